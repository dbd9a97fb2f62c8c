import { cached } from "../../../cached.ts";
import type { Files } from "../files.ts";
import { ODDS } from "../limits.ts";
import { PROTOTYPE } from "../platform.ts";
import type { Contact, Invocation, Shape, Step, Trace } from "../queries.ts";
import { construct, invoke } from "./calls.ts";
import { instanceOf } from "./classes.ts";
import { renderedIn } from "./hooks.ts";
import { compiledDefaultOf } from "./imports.ts";
import { argumentsKept, callbacksHeldBy, markOfArgument } from "./kept.ts";
import type { Items } from "./lists.ts";
import { loadFile } from "./modules.ts";
import { Notes } from "./notes.ts";
import { awaited } from "./promises.ts";
import { findCell, get, present, put } from "./properties.ts";
import {
  atomsOf,
  Host,
  isFunction,
  isPrimitive,
  readingsWithin,
  Thing,
  Unknown,
  type Atom,
  type JsValue,
  type TrackedContact,
} from "./values.ts";
import { Exhausted, Walk } from "./walk.ts";

const CONSTANTS = { undefined, null: null, true: true, false: false };

function valueOf(walk: Walk, shape: Shape, mark?: TrackedContact): JsValue {
  switch (shape.is) {
    case "function":
      return new Unknown({ type: "function", callback: walk.era === "call" ? shape.callback : -1 });
    case "data":
      return new Unknown({ type: "object", isGiven: true, isData: true });
    case "made":
      return arrive(walk, shape.file, shape.steps)[0];
    case "record": {
      const record = new Thing("Object", { time: walk.tick(), era: "given" });
      for (const [key, field] of Object.entries(shape.fields)) put(record, key, valueOf(walk, field, mark));
      return record;
    }
    case "undefined":
    case "null":
    case "true":
    case "false":
      return CONSTANTS[shape.is];
    default: {
      const isGiven = shape.is !== "string" && shape.is !== "number";
      const type = shape.is === "unknown" ? undefined : shape.is;
      return new Unknown({ type, chance: 1 - ODDS.rare, isGiven, readings: mark && [mark] });
    }
  }
}

const isSeen = (atom: Atom): boolean => atom instanceof Thing || atom instanceof Host;

/** A value, and the object that it was taken from. */
type Position = readonly [value: JsValue, holder?: JsValue];

function call(
  walk: Walk,
  [callee, self]: Position,
  { step, args, isOpen }: Invocation,
  marks: readonly TrackedContact[] = [],
): JsValue {
  const items: Items = {
    args: args.map((shape, index) => valueOf(walk, shape, marks[index])),
    more: isOpen ? new Unknown({ isGiven: true }) : undefined,
  };
  walk.chance = 1;
  return step === "new" ? construct(walk, callee, items) : invoke(walk, callee, { ...items, self });
}

/** An object of a class, made from arguments about which nothing is known. */
function someInstance(walk: Walk, type: JsValue): JsValue {
  if (type instanceof Host) return call(walk, [type], { step: "new", args: [], isOpen: true });
  if (!isFunction(type)) return type;
  const built = present(call(walk, [type], { step: "new", args: [], isOpen: true }));
  if (walk.chance > 0 && atomsOf(built).some((atom) => atom instanceof Thing)) return built;
  const bare = instanceOf(walk, type);
  bare.fallback = (): JsValue => new Unknown();
  return bare;
}

function take(walk: Walk, position: Position, step: Step): Position {
  const [value] = position;
  walk.chance = 1;
  if (step.step === "instance") return [someInstance(walk, value)];
  if (step.step !== "get") return [call(walk, position, step)];
  // The steps leave out `await`.
  const isAwaited = value instanceof Thing && value.type === "Promise" && step.key !== "then";
  const holder = isAwaited ? awaited(walk, value) : value;
  return [get(walk, holder, step.key), holder];
}

/** Declarations and code often disagree on whether the default export is the module or a member of it. */
function start(walk: Walk, exports: JsValue, steps: readonly Step[]): [Position, readonly Step[]] {
  const [first, second] = steps;
  const main = compiledDefaultOf(walk, exports);
  const has = (holder: JsValue, key: string): boolean => get(walk, holder, key) !== undefined;
  if (first?.step !== "get") return [[isFunction(exports) ? exports : main], steps];
  if (first.key !== "default") return [[has(exports, first.key) ? exports : main], steps];
  return [[second?.step === "get" && !has(main, second.key) ? exports : main], steps.slice(1)];
}

/**
 * Takes the steps that lead to a call or to one of its arguments. What they do is not the call's. `dependsOn` is told
 * how many of them have a bearing on the work that comes next.
 */
function arrive(walk: Walk, file: string, steps: readonly Step[], dependsOn?: (count: number) => void): Position {
  const { era, notes, watch } = walk;
  const exports = loadFile(walk, file);
  const goOnFrom = (position: Position): Position => {
    if (dependsOn && !atomsOf(position[0]).some(isSeen)) throw new Exhausted();
    return position;
  };
  goOnFrom([exports]);
  const opening = steps[0]?.step === "get" && steps[0].key === "default" ? 2 : 1;
  dependsOn?.(opening);
  const [first, rest] = start(walk, exports, steps);
  Object.assign(walk, { era: "setup", notes: new Notes(), watch: undefined });
  const position = rest.reduce((each, step, index) => {
    dependsOn?.(steps.length - rest.length + index + 1);
    return goOnFrom(take(walk, each, step));
  }, first);
  Object.assign(walk, { era, notes, watch });
  return position;
}

/** The likeliest contact of each sort. */
function contactsIn({ contacts }: Notes): Contact[] {
  const sorted = contacts.toSorted((a, b) => b.chance - a.chance || a.path.length - b.path.length);
  const bySort = new Map<string, Contact>();
  // The parts of the DOM have many names, and must not crowd the other kinds out.
  for (const each of sorted)
    cached(bySort, [each.kind, each.kind === "dom" ? each.writes : each.api, each.use].join(), () => each);
  return [...bySort.values()];
}

function traceOf({ filesRun }: Walk, notes: Notes, derives: boolean, isStub = false): Trace {
  const { [-1]: earlier, ...runs } = notes.runs;
  const { lost, isThorough, changesInput, changesPackage, throws } = notes;
  return {
    contacts: contactsIn(notes),
    refusal: notes.refusals[0],
    files: [...filesRun].sort(),
    delegates: notes.delegates,
    lost,
    losesWork: notes.losesWork,
    isThorough,
    runs,
    stores: notes.stores,
    kept: notes.kept,
    rendered: notes.rendered,
    runsEarlier: earlier !== undefined,
    changesInput,
    changesPackage,
    throws,
    derives,
    isStub,
  };
}

/** The code was lost sight of, or the budget spent, within so many steps, whatever comes after them. */
export interface DeadEnd {
  readonly after: number;
}

/** What the last of some steps from a module does, or nothing if they lead to no code. Each call has a heap of its own. */
export function follow(
  files: Files,
  entry: string,
  steps: readonly Step[],
  last: Invocation,
): Trace | DeadEnd | undefined {
  const walk = new Walk(files);
  const notes = new Notes();
  const marks = last.asks === "kept" ? last.args.map(markOfArgument) : [];
  let hasBegun = false;
  let after = 0;
  try {
    const position = arrive(walk, entry, steps, (count) => (after = count));
    const [callee, self] = position;
    if (!atomsOf(callee).some((atom) => (atom instanceof Host && atom.chance > ODDS.even) || isFunction(atom)))
      return undefined;
    Object.assign(walk, { era: "call", notes });
    walk.watch = files.runtime && { found: notes.refusals, files: [], chance: 1 };
    hasBegun = true;
    if (last.asks === "kept") notes.assigned = new Map();
    notes.isFirstRender = last.asks === "rendered";
    const result = call(walk, position, last, marks);
    // A call that can only throw is abstract, or was given the wrong arguments here.
    if (walk.chance === 0) Object.assign(notes, { lost: 1, losesWork: true });
    walk.chance = 1;
    if (result instanceof Thing && result.type === "Promise") awaited(walk, result);
    // A lazy query does its work when it is awaited.
    else if (atomsOf(result).some((atom) => atom instanceof Thing && findCell(atom, "then"))) notes.lost ||= ODDS.rare;
    // Chance is drawn for a purpose, unless it is for an id that the package keeps to itself.
    if (!notes.changesPackage) for (const each of notes.contacts) if (each.kind === "random") each.use = "used";
    for (const reading of readingsWithin(result)) reading.use = "returned";
    if (notes.changesInput) notes.stores = callbacksHeldBy(self);
    if (notes.isFirstRender) notes.rendered = renderedIn(result);
    notes.kept = notes.assigned && argumentsKept(notes.assigned, marks);
    const classOf = (value: JsValue): JsValue[] =>
      atomsOf(value).flatMap((atom) => (atom instanceof Thing && atom.prototype ? [atom.prototype] : []));
    const isKin = classOf(result).some((each) => classOf(self).includes(each) || each === get(walk, self, PROTOTYPE));
    return traceOf(
      walk,
      notes,
      isKin && atomsOf(result).some((atom) => atom instanceof Thing && atom.birth.era === "call"),
      isPrimitive(result) || result === self,
    );
  } catch (error) {
    // The stack may have been deep already when the question was asked.
    if (!(error instanceof Exhausted || error instanceof RangeError)) throw error;
    for (const contact of notes.contacts) contact.use = "used";
    return hasBegun
      ? traceOf(walk, Object.assign(notes, { lost: 1, losesWork: true, isThorough: false }), false)
      : { after };
  }
}

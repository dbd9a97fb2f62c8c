// Calls of what is not the package's own code: the caller's callbacks, and values of unknown origin.
import { findBuiltInMethod } from "../../../catalog/lookup.ts";
import type { Behaviour, Flow } from "../../../catalog/types.ts";
import { ODDS } from "../limits.ts";
import { behaviourOf, PROTOTYPE } from "../platform.ts";
import { invoke } from "./calls.ts";
import { NOTHING } from "./hosts.ts";
import { listOf } from "./lists.ts";
import { repeatedly } from "./loops.ts";
import { modelOf } from "./models.ts";
import { anyPartOf, store } from "./properties.ts";
import {
  anyOf,
  atomsOf,
  derived,
  Host,
  isData,
  isFunction,
  isGiven,
  mix,
  optionsOf,
  OTHER,
  readingsWithin,
  Thing,
  typeOf,
  Unknown,
  type Atom,
  type Call,
  type JsValue,
} from "./values.ts";
import type { Walk } from "./walk.ts";

const isCallback = (atom: Atom): atom is Unknown => atom instanceof Unknown && atom.traits.callback !== undefined;

export function later(walk: Walk, work: () => JsValue): JsValue {
  const { isLater } = walk;
  walk.isLater = true;
  const value = work();
  walk.isLater = isLater;
  return value;
}

/** Calls a function as the platform would. It does not end the path of its caller by throwing. */
export function callBack(walk: Walk, callee: JsValue, argument: JsValue, self: JsValue = derived([])): JsValue {
  const { chance } = walk;
  const result = invoke(walk, callee, { self, args: [], more: argument ?? derived([]) });
  walk.chance = chance;
  return result;
}

export function callUnknown(walk: Walk, callee: Atom, call: Call): JsValue {
  const inputs = [call.self, ...call.args, call.more];
  walk.use(inputs);
  if (isCallback(callee)) {
    const { callback = 0 } = callee.traits;
    if (!walk.isLater || !(callback in walk.notes.runs)) walk.notes.runs[callback] = walk.isLater ? "later" : "now";
    return new Unknown({ isGiven: true });
  }
  const isOnData = isData(call.self) && isData(callee);
  // What such a method changes is not known, but it leads nowhere.
  walk.lose(isOnData ? ODDS.negligible : 1);
  if (isGiven(call.self) && !isOnData) walk.notes.delegates = Math.max(walk.notes.delegates, walk.chance);
  // What the package hands to code of its own is likely to be called there. Of the caller's callbacks that is not known.
  // Of several, as the helpers that a compiled template gets, each is less likely to be.
  const handed = call.args.filter((each) => atomsOf(each).some(isFunction));
  const odds = typeof call.args[0] === "string" ? ODDS.event : ODDS.even / handed.length;
  for (const passed of handed.flatMap(atomsOf).filter(isFunction))
    walk.perhaps(odds, () => later(walk, () => callBack(walk, passed, undefined)));
  return derived([callee, ...inputs], call.target === undefined ? undefined : "object");
}

/** Of the platform's names, a module, an instance and a part of the world are no functions. */
export function isCallable(atom: Atom): boolean {
  if (!(atom instanceof Host)) return isFunction(atom) || isCallback(atom);
  return !atom.world && (atom.name.path.at(-1) ?? PROTOTYPE) !== PROTOTYPE;
}

function valuesAt(flow: Flow, { self, args }: Call): readonly JsValue[] {
  if (flow.from === "argument") return [args.at(flow.index)];
  return flow.from === "arguments" ? args.slice(flow.start) : flow.from === "receiver" ? [self] : [];
}

/** Does what the catalog says, apart from contact with the world: the changes, and the calls of what is passed. */
export function applyBehaviour(
  walk: Walk,
  { calls = [], mutates = [], acts, returns }: Behaviour,
  call: Call,
  type?: string,
): JsValue {
  const inputs = [call.self, ...call.args];
  const held = walk.notes.contacts.length > 0 ? call.args.flatMap((each) => readingsWithin(each)) : [];
  const results: JsValue[] = [new Unknown({ readings: held })];
  // A listener comes after the name of its event.
  const isListening = call.args.length <= 3 && typeof call.args[0] === "string" && /^[a-z]+$/i.test(call.args[0]);
  if (acts) walk.notes.throws = true;
  for (const target of mutates.flatMap((each) => valuesAt(each.target, call)).flatMap(atomsOf)) {
    if (target instanceof Thing) store(walk, target, OTHER, anyOf([derived([]), ...call.args]));
    else walk.use(call.args);
    if (target instanceof Host) walk.notes.changesPackage = true;
    if (isGiven(target)) walk.notes.changesInput = true;
  }
  for (const { fn, when, receiver } of calls) {
    for (const passed of valuesAt(fn, call)) {
      const callee = mix(optionsOf(passed).filter(([atom]) => isCallable(atom)));
      const run = (): JsValue =>
        callBack(
          walk,
          callee,
          call.self instanceof Host ? undefined : anyPartOf(walk, call.self),
          receiver && valuesAt(receiver, call)[0],
        );
      if (callee && when === "now") repeatedly(walk, () => results.push(run()));
      else if (callee && when === "later") walk.perhaps(isListening ? ODDS.event : ODDS.usual, () => later(walk, run));
    }
  }
  if (returns?.from === "receiver") return call.self;
  const isList = returns?.from === "fresh" && returns.type === "Array";
  // A primitive holds nothing of the caller's, whatever its type.
  const isPlain = returns?.from === "primitive" || returns?.from === "deep-fresh";
  const result = derived([...inputs, ...results], isList ? "list" : type);
  return isPlain ? new Unknown({ ...result.traits, isGiven: false }) : result;
}

/** The built-in types that an unknown value with a method of some name is taken for, the commonest first. */
const LIKELY_TYPES =
  "Array String Map Set RegExp Promise Date Number Object Function IteratorObject DataView Uint8Array".split(" ");
const NODE_TYPES = ["Buffer", "TextEncoder", "TextDecoder", "URLSearchParams"];

const TEXT_METHODS: ReadonlySet<string> = new Set(
  `charAt concat join normalize padEnd padStart repeat replace replaceAll slice substr substring toFixed toISOString
   toLowerCase toString toUpperCase trim trimEnd trimStart`.split(/\s+/),
);

/** Names that collections share with clients, so that they only suggest a built-in type. */
const AMBIGUOUS: ReadonlySet<string> = new Set("get getAll set delete add exec write next find".split(" "));

/** The built-in type that a value with a method of this name most likely has, and what that method does. */
function likelyMethod(self: Atom, key: string): [type: string, behaviour: Behaviour] | undefined {
  for (const type of typeOf(self) === "string" ? ["String", "Object"] : LIKELY_TYPES) {
    const behaviour = findBuiltInMethod(type, key);
    if (behaviour) return [type, behaviour];
  }
  for (const type of NODE_TYPES) {
    const behaviour = behaviourOf({ path: [type, PROTOTYPE, key] });
    if (behaviour && !behaviour.assumed) return [type, behaviour];
  }
  return undefined;
}

export function callUnknownMethod(walk: Walk, self: Atom, key: string | undefined, call: Call): JsValue {
  const [type, behaviour] = (key === undefined ? undefined : likelyMethod(self, key)) ?? [];
  if (key === undefined || type === undefined || !behaviour) return callUnknown(walk, derived([self]), call);
  // An unset list of switches stays empty, however it is tidied and split.
  if (self === "" && /^(trim|replace)/.test(key)) return self;
  if (self === "" && key === "split") return listOf(walk, { args: [self] });
  // Any type has a `toString` of its own, which is not that of `Object`.
  const modelled = key === "toString" ? undefined : modelOf(`${type}.${PROTOTYPE}.${key}`)?.(walk, call);
  if (modelled !== undefined) return modelled === NOTHING ? undefined : modelled;
  const known = typeOf(self);
  if (known === undefined && AMBIGUOUS.has(key) && !isData(self)) walk.lose(ODDS.equal);
  const isOfEither = key === "slice" || key === "concat";
  const isText = TEXT_METHODS.has(key) && (known === "string" || !isOfEither);
  const result = applyBehaviour(walk, behaviour, call, isText ? "string" : undefined);
  // Without a type, `slice` may as well be a string's.
  return isOfEither && !isText && known !== "list" ? derived([result], undefined, ODDS.usual) : result;
}

import ts from "typescript";
import { cached } from "../../../cached.ts";
import { ANY } from "../../../catalog/flows.ts";
import { WAYS } from "../../../settings/layers.ts";
import { witnessAt, type Keeping, type Operand, type PendingCall } from "../../facts/summary.ts";
import { termOf } from "../../logic/places.ts";
import { isLength, lengthTerm, nameTerm } from "../../logic/terms.ts";
import { operandsIn, questionsIn, readTest } from "../../logic/tests.ts";
import { LIMITS } from "../../model/limits.ts";
import {
  isObj,
  isRef,
  NOTHING,
  Obj,
  OPAQUE,
  OWNED_REF,
  Ref,
  Slot,
  union,
  type Atom,
  type Value,
} from "../../model/values.ts";
import { matchesSpecifier } from "../../resolve/specifiers.ts";
import { withWrappers } from "../../syntax/expressions.ts";
import { namesWithin } from "../../syntax/file-index.ts";
import { codeOf, enclosingFunction, holderOf, parametersOf, type FunctionNode } from "../../syntax/functions.ts";
import { someNode } from "../../syntax/search.ts";
import { isParameter } from "../../syntax/variables.ts";
import { callbackEffectsOfValue } from "../callback-effects.ts";
import { capturedCellsOf } from "../closures.ts";
import { mergeOperands, partsOf } from "../operands.ts";
import { leadToPort, trailOf, wayOfTask } from "../reach/leads.ts";
import { handOver, lookAhead } from "../reach/look-ahead.ts";
import type { Call, Run } from "../run.ts";
import { resolveStatics } from "../statics.ts";
import { throughPort } from "../throws/ports.ts";
import { raisePending } from "../throws/summaries.ts";

const isSanctioning = ({ timing }: Keeping): boolean => timing === "deferred" || timing === "handler";

const isTracking = ({ passed }: Call): boolean => passed?.callback?.tracks === true;

const arityGuards = new WeakMap<ts.Node, boolean>();

/** `given.length >= arity`, `arguments.length === 2` or `isDataFirst(arguments)`. */
function isArityTest(node: ts.Node): boolean {
  if (ts.isCallExpression(node))
    return node.arguments.length === 1 && node.arguments.map(termOf).includes(nameTerm("arguments"));
  const [question] = ts.isBinaryExpression(node) ? questionsIn(readTest(node)) : [];
  const sides = question && "operand" in question ? operandsIn(question).map(termOf) : [];
  const isWithArity =
    question?.kind === "less" && sides.some(isLength) && sides.every(({ kind }) => kind !== "constant");
  return isWithArity || sides.includes(lengthTerm(nameTerm("arguments")));
}

/** Whether a function tests how many arguments it got, as `curry` and `dual` do before they call anything. */
function countsArguments(host: FunctionNode): boolean {
  return cached(arityGuards, host, () => {
    const rest = parametersOf(host).find(({ dotDotDotToken }) => dotDotDotToken);
    if (!rest && namesWithin(host, "arguments").length === 0) return false;
    return someNode(host.body, isArityTest);
  });
}

/** Whether a call is one arm of such a test, the other arm giving a function that waits for more. */
function isGuardedByArity(site: ts.Node): boolean {
  const { parent } = withWrappers(site);
  const host = ts.isReturnStatement(parent) || ts.isConditionalExpression(parent) ? enclosingFunction(site) : undefined;
  return host !== undefined && countsArguments(host);
}

/** Leaves a call, or with `keeping` another use, of what the caller supplies for the caller to settle. */
export function postpone(run: Run, target: Ref, method: string | undefined, call: Call, keeping?: Keeping): Value {
  const result = addPending(run, target, method, call, keeping);
  if (keeping || !run.engine.followsThrows) return result;
  for (const each of result.filter(isRef)) if (each.isSymbolic) raisePending(run, each, call);
  return union(throughPort(run, call), result);
}

function addPending(run: Run, target: Ref, method: string | undefined, call: Call, keeping?: Keeping): Value {
  const { pending } = run.facts;
  const { site, args } = call;
  const receiver = call.receiver.value;
  if (!keeping && !call.mode.overrides) {
    run.findings?.addTarget(site, { kind: "supplied", callee: target, method, isPassed: call.via !== undefined });
    run.activity += 1;
    handOver(run, call);
    if (call.mode.runsEffect)
      run.record({ kind: "io", writes: true, witness: witnessAt(call), provisional: true, ways: wayOfTask(run, call) });
  }
  const isSame = (each: PendingCall): boolean =>
    each.target === target &&
    each.method === method &&
    each.mode.overrides === call.mode.overrides &&
    each.keeping?.timing === keeping?.timing &&
    each.keeping?.demand === keeping?.demand &&
    (each.site === site || keeping !== undefined || pending.length >= LIMITS.summaryPendingCalls / 2);
  const index = pending.findIndex(isSame);
  const known = index < 0 ? undefined : pending[index];
  const isRoundabout = target.repeats || target.path.filter((key) => key === ANY).length > 1;
  // Widening: the first level of a recursive structure stands for the deeper ones.
  const standsFor = ({ target: { root, path } }: PendingCall): boolean =>
    root === target.root && (target.repeats || (path[0] === target.path[0] && path.includes(ANY)));
  const isWidened = isRoundabout && pending.some(standsFor);
  const isTooDeep = !keeping && run.isTooDeep(target);
  const isDropped =
    isTooDeep || (target.root.kind === "result" && target.depth > 1) || pending.length >= LIMITS.summaryPendingCalls;
  if (!keeping) leadToPort(run, call, known !== undefined || !(isWidened || isDropped));
  if (known) {
    pending[index] = { ...known, args: mergeOperands(known.args, args), receiver: union(known.receiver, receiver) };
    return [known.result];
  }
  if (isWidened || isDropped) {
    if (isTooDeep || (!keeping && !isWidened && !call.mode.overrides)) run.recordGap(call);
    return call.mode.overrides ? NOTHING : OPAQUE;
  }
  const result = new Ref({ kind: "result" });
  // `f.apply(this, args)` is the call of `f` that stands at the site.
  const isDirect = call.via === undefined || call.passed?.callback?.fn.from === "receiver";
  const mode = !keeping && isDirect && isGuardedByArity(site) ? { ...call.mode, staged: true } : call.mode;
  pending.push({ site, trail: trailOf(call), target, method, mode, keeping, result, args, receiver });
  return [result];
}

/** The functions in a value, with those that a wrapper or a bound method stands for. */
function functionsBehind(run: Run, value: Value): Value {
  const atoms = new Set(run.findings ? resolveStatics(run, value) : value);
  const isFunction = (atom: Atom): boolean =>
    atom instanceof Obj
      ? atom.isCallable
      : run.resolver.declaredTypes.of(atom).some((type) => type.getCallSignatures().length > 0);
  for (const atom of atoms) {
    if (atom instanceof Obj && atom.shape.described) {
      const held = atom
        .slot(Slot.arguments)
        .filter(isObj)
        .flatMap((list) => [...list.slot("0"), ...list.slot(ANY)]);
      for (const each of resolveStatics(run, [...held, ...atom.slot(Slot.receiver)])) atoms.add(each);
    } else if (atom instanceof Obj && atom.shape.code && !atom.owner) {
      // What it was made from. The local functions that it names are judged by their other uses too.
      for (const [variable, cell] of capturedCellsOf(atom, atom.shape.code)) {
        if (!atom.scope || isParameter(variable)) for (const each of cell.value.filter(isFunction)) atoms.add(each);
      }
    } else if (atom instanceof Ref && atom.root.kind === "receiver" && atom.depth === 1) {
      const owner = holderOf(atom.root.code).parent;
      const members = ts.isClassLike(owner) ? run.resolver.members.inClass(owner, atom.key, false) : [];
      for (const code of members.flatMap((member) => codeOf(member) ?? [])) atoms.add(run.engine.roots.function(code));
    }
  }
  return [...atoms];
}

function noteKept(run: Run, kept: Obj, call: Call, keeping: Keeping): void {
  const { findings } = run;
  const { code } = kept.shape;
  if (!findings || !code) return;
  const drafts = parametersOf(code).filter((_, index) => call.args[index]?.value.includes(OWNED_REF));
  findings.addCallback(call.site, { code, timing: keeping.timing, tracks: isTracking(call), drafts });
}

/**
 * A function that hands its parameter to `map` does not become a `map` itself, nor is a method that caches what a
 * collaborator of its object gives a memoizer to those who call it.
 */
const demandsOfCaller = ({ root }: Ref, demand: Keeping["demand"]): boolean =>
  demand !== "collection" && (demand !== "memoizer" || root.kind !== "receiver");

/** Passes a function to something that keeps it, or that needs it to be pure. `call` has what it will be given. */
export function keep(run: Run, operand: Operand, call: Call, keeping: Keeping): void {
  const { demand, timing } = keeping;
  const isDrafted = run.findings !== undefined && call.args.some(({ value }) => value.includes(OWNED_REF));
  const kept = isDrafted ? resolveStatics(run, operand.value) : operand.value;
  for (const atom of isSanctioning(keeping) || (run.findings && isTracking(call)) ? functionsBehind(run, kept) : kept) {
    if (atom instanceof Obj) noteKept(run, atom, call, keeping);
    else if (atom.isSymbolic && demandsOfCaller(atom, demand)) postpone(run, atom, undefined, call, keeping);
  }
  if (timing !== "now") run.escape(operand.value, "outside", call.args);
  if (timing !== "now" && timing !== "later")
    lookAhead(run, operand.value, call, timing === "deferred" ? WAYS.deferred : WAYS.handlers);
  if (!demand || !run.findings) return;
  const node = operand.node ?? call.site;
  const outcome = callbackEffectsOfValue(run, operand, { ...call, site: node }, demand, timing);
  run.findings.demands.push({ demand, node, taker: call.via ?? call.name, site: call.site, outcome });
}

/** The arguments of a function named in `effectCallbacks` are handlers: it may call them, and is not charged. */
export function withHandlersKept(run: Run, declarations: readonly ts.Node[], call: Call): Call {
  const isNamed = run.resolver.settings.effectCallbacks.some((specifier) =>
    declarations.some((declaration) => matchesSpecifier(specifier, declaration, run.resolver.program)),
  );
  if (!isNamed) return call;
  const args = call.args.map((operand) => {
    const isLiteral = operand.value.some((atom) => atom instanceof Obj && !atom.isCallable);
    for (const part of isLiteral ? partsOf(run, operand, ANY) : [operand]) {
      keep(run, part, { ...call, args: [] }, { timing: "handler" });
    }
    const holdsFunction = resolveStatics(run, operand.value).some((atom) => !(atom instanceof Obj) || atom.isCallable);
    return holdsFunction || isLiteral ? { value: operand.value.length > 0 ? OPAQUE : NOTHING } : operand;
  });
  run.act();
  return { ...call, args };
}

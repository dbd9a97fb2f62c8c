import ts from "typescript";
import { ANY } from "../../../catalog/flows.ts";
import type { Operand, PendingCall, Summary, Trail } from "../../facts/summary.ts";
import { termOf } from "../../logic/places.ts";
import { isLength, mentions } from "../../logic/terms.ts";
import { LIMITS } from "../../model/limits.ts";
import { isObj, isRef, NOTHING, OPAQUE, sole, type Value } from "../../model/values.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import { isAssignment, isUpdate } from "../../syntax/expressions.ts";
import { enclosingFunction, parametersOf } from "../../syntax/functions.ts";
import { someNode } from "../../syntax/search.ts";
import { spreadOut } from "../operands.ts";
import { passesPort } from "../reach/leads.ts";
import type { Call, Passing, Run } from "../run.ts";
import { resolveStatics } from "../statics.ts";
import { catching, raise } from "../throws/flight.ts";
import { keepingThrows } from "../throws/summaries.ts";
import { onBehalfOf } from "./callbacks.ts";
import { callUnknown, invoke } from "./dispatch.ts";
import type { Instance } from "./instantiate.ts";
import { keep } from "./keeping.ts";
import { callMethod } from "./methods.ts";

const isSameValue = (a: Value, b: Value | undefined): boolean =>
  a.length === b?.length && a.every((atom) => b.includes(atom));

/** A call that is in progress or done is not followed again, which ends the recursion of combinators. */
function followOnce(run: Run, passing: Passing, target: Value, method: string | undefined, call: Call): Value {
  const inputs = [target, call.receiver.value, ...call.args.map(({ value }) => value)];
  const isLive = target.some((atom) => isObj(atom) && atom.scope);
  const known = passing.followed.find(
    (each) =>
      each.method === method &&
      each.inputs.length === inputs.length &&
      inputs.every((value, index) => isSameValue(value, each.inputs[index])),
  );
  if (known && !isLive) {
    raise(run, known.throws);
    return known.result;
  }
  if (run.work > run.deadline || passing.depth >= LIMITS.passedCallDepth) {
    return callUnknown(run, call);
  }
  const entry: Passing["followed"][number] = { inputs, method, result: NOTHING, throws: [] };
  passing.followed.push(entry);
  passing.depth += 1;
  run.engine.solver.nesting += 2;
  const follow = (): Value => (method === undefined ? invoke(run, target, call) : callMethod(run, method, call));
  if (run.engine.followsThrows) [entry.result, entry.throws] = catching(run, follow);
  else entry.result = follow();
  raise(run, entry.throws);
  run.engine.solver.nesting -= 2;
  passing.depth -= 1;
  return entry.result;
}

const trailThrough = (
  { call: { site, name, via }, code }: Instance,
  { trail }: PendingCall,
  passed?: Operand,
): Trail => ({
  step: { site, name, via },
  node: passed?.node,
  keys: passed?.path ?? [],
  callee: code,
  next: trail,
});

function settle(instance: Instance, passing: Passing, pending: PendingCall, target: Operand, args: Operand[]): Value {
  const { run, call, substitution } = instance;
  const { method, mode, keeping } = pending;
  if (target.value.length === 0) return NOTHING;
  const receiver = method === undefined ? substitution.operand({ value: pending.receiver }) : target;
  const passed =
    method === undefined ? target : { value: NOTHING, node: target.node, path: [...(target.path ?? []), method] };
  const trail = trailThrough(instance, pending, passed);
  const inner = onBehalfOf(call, passed, { args, receiver, mode: mode.staged ? {} : mode, trail }, method);
  if (keeping) {
    keep(run, target, inner, keeping);
    return NOTHING;
  }
  const { isBehindPort } = run;
  let answer: boolean | undefined;
  if (run.engine.marksPorts)
    run.isBehindPort = () => (answer ??= isBehindPort?.() === true || passesPort(run.resolver, trail));
  const result = followOnce(run, passing, target.value, method, inner);
  run.isBehindPort = isBehindPort;
  return result;
}

/** Whether a loop counts down, or a library's function starts from the end of a list. */
function goesBackward({ calls }: Resolver, node: ts.Node): boolean {
  if (isUpdate(node)) return node.operator === ts.SyntaxKind.MinusMinusToken;
  if (isAssignment(node)) return node.operatorToken.kind === ts.SyntaxKind.MinusEqualsToken;
  // `steps[steps.length - 1 - index]`
  if (ts.isElementAccessExpression(node)) return mentions(termOf(node.argumentExpression), isLength);
  return ts.isCallExpression(node) && calls.goesBackward(node);
}

/** The steps of a hand-written `pipe` in their order, where the caller lists them and the callee goes forwards. */
function stepsOf({ run, substitution }: Instance, { target, site }: PendingCall): Operand[] | undefined {
  if (target.key !== ANY || !target.parent) return undefined;
  const steps = spreadOut(run, substitution.operandOf(target.parent));
  const host = ts.findAncestor(site, (node) => ts.isFunctionLike(node) && !enclosingFunction(node)) ?? site;
  const isBackward = someNode(host, (node) => goesBackward(run.resolver, node));
  return steps.some(({ spread }) => spread) || isBackward ? undefined : steps;
}

/** Settles a call that is fed its own result, so that each step gets only what the one before gave. */
function thread(instance: Instance, passing: Passing, pending: PendingCall, fed: number): Value {
  const { substitution } = instance;
  const args = pending.args.map((each) => substitution.operand(each));
  const steps = stepsOf(instance, pending);
  const isList = pending.target.key === ANY;
  if (!steps && isList) args[fed] = { value: OPAQUE };
  let result = args[fed]?.value ?? NOTHING;
  for (const step of steps ?? [substitution.operandOf(pending.target)]) {
    result = settle(instance, passing, pending, step, args);
    args[fed] = { value: result };
  }
  return result;
}

/** The arguments that are really there. */
function given(args: readonly Operand[]): Operand[] {
  return args.slice(0, args.findLastIndex(({ omitted }) => !omitted) + 1);
}

/** Whether a curried function has all its arguments. Nothing, where that cannot be told. */
function isSaturated(run: Run, target: Value, { args }: Call): boolean | undefined {
  const only = sole(resolveStatics(run, target));
  const code = only && isObj(only) ? only.shape.code : undefined;
  if (!code || args.some(({ spread }) => spread)) return undefined;
  const isRequired = ({ initializer, dotDotDotToken, questionToken }: ts.ParameterDeclaration): boolean =>
    !initializer && !dotDotDotToken && !questionToken;
  return args.length >= parametersOf(code).filter(isRequired).length;
}

/** Makes the calls that a callee left to its caller, and gives what is left of the callee's result. */
export function replayPending(instance: Instance, { pending: calls, result: all }: Summary): Value {
  const { run, call, substitution } = instance;
  const { passing: outer } = run;
  let remaining = all;
  if (calls.length === 0) return remaining;
  const passing = (run.passing ??= { followed: [], depth: 0 });
  for (const pending of calls) {
    const { result, args, target, keeping, mode } = pending;
    if (run.work > run.deadline && !keeping) {
      const unknown = { ...call, args: [], trail: trailThrough(instance, pending) };
      substitution.settled.set(result, { value: keepingThrows(instance, pending, () => callUnknown(run, unknown)) });
      continue;
    }
    const isMuted = call.mode.isTrusted && !keeping && target.root.kind !== "parameter";
    const callee = isMuted ? NOTHING : substitution.valueOf(target);
    const isReady = mode.staged && isSaturated(run, callee, call);
    let value = isMuted ? OPAQUE : NOTHING;
    if (callee.length > 0 && (!mode.staged || isReady !== false)) {
      const fed = args.findIndex((each) => each.value.includes(result));
      value = keepingThrows(instance, pending, () => {
        if (fed >= 0) return thread(instance, passing, pending, fed);
        const operands = given(args.map((each) => substitution.operand(each)));
        return settle(instance, passing, pending, substitution.operandOf(target), operands);
      });
      // With all its arguments, `curry` gives no function that waits. The last step of a pipeline replaces its seed.
      if (isReady) remaining = remaining.filter(isRef);
      const seed = fed >= 0 && target.key === ANY && remaining.includes(result) ? args[fed]?.value : undefined;
      if (seed) remaining = remaining.filter((atom) => atom === result || !seed.includes(atom));
    }
    substitution.settled.set(result, { value });
  }
  run.passing = outer;
  return remaining;
}

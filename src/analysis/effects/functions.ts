import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import type { Operand } from "../facts/summary.ts";
import { Slot, union, type Obj, type Value } from "../model/values.ts";
import { parametersOf, type Code, type FunctionNode } from "../syntax/functions.ts";
import { tagsOf } from "../syntax/tags.ts";
import { keep } from "./calls/keeping.ts";
import { returned } from "./calls/queries.ts";
import { evaluate } from "./expressions.ts";
import { collectionOf } from "./heap.ts";
import { argumentAt, below, restOf } from "./operands.ts";
import { bind } from "./patterns.ts";
import { NO_OPERAND, type Call, type Run } from "./run.ts";
import { lentTo } from "./sources.ts";
import { executeAll } from "./statements.ts";
import { leavingBody, leavingCall } from "./throws/bodies.ts";
import { declare } from "./variables.ts";

const ignoreDefault = (_run: Run, value: Value): Value => value;

/** The arguments of a call about which nothing is known. */
export function symbolicArguments(run: Run, code: Code): Operand[] {
  return run.engine.roots
    .parameters(code)
    .map((ref) => ({ value: [ref], spread: ref.root.kind === "parameter" && ref.root.rest }));
}

/** A parameter that is tagged `@pure`, or that the function memoizes, asks for a pure argument. */
function demandPurity(run: Run, parameter: ts.ParameterDeclaration, operand: Operand, call: Call | undefined): void {
  const memoized = run.engine.memoizers.pathOf(parameter);
  if (!memoized && !tagsOf(parameter).pure) return;
  const demanded = (memoized ?? (parameter.dotDotDotToken ? [ANY] : [])).reduce(
    (holder, key) => below(run, holder, key),
    operand,
  );
  const taker = call ?? { site: parameter, name: "", receiver: NO_OPERAND, mode: {} };
  keep(run, demanded, { ...taker, args: [] }, { timing: "now", demand: memoized ? "memoizer" : "tagged" });
}

/** Declares a function's parameters. Defaults apply only in a call that is seen: otherwise they are the caller's. */
export function bindParameters(run: Run, code: Code, args: readonly Operand[], call?: Call): void {
  parametersOf(code).forEach((parameter, index) => {
    let operand = index === 0 ? lentTo(run, code, argumentAt(run, args, 0)) : argumentAt(run, args, index);
    if (parameter.dotDotDotToken) operand = { value: [restOf(run, args, index)] };
    else if (call && operand.omitted && parameter.initializer)
      operand = { value: evaluate(run, parameter.initializer) };
    demandPurity(run, parameter, operand, call);
    bind(run, parameter, operand, call ? undefined : ignoreDefault);
  });
}

/** Walks a body in the current frame, and leaves the state that holds after any of its exits. */
export function walkBody(run: Run, code: FunctionNode): Value {
  return run.engine.followsThrows ? leavingBody(run, code, () => walkStatements(run, code)) : walkStatements(run, code);
}

function walkStatements(run: Run, { body, asteriskToken }: FunctionNode): Value {
  const { frame } = run;
  if (ts.isBlock(body)) executeAll(run, body.statements);
  else frame.returned = returned(run, body, evaluate(run, body));
  run.arriveAt(frame.mark, frame.exits);
  if (frame.exits.length > 1 || (frame.exits.length === 1 && frame.isUnreachable)) run.resume(frame.mark, frame.exits);
  return asteriskToken ? [collectionOf(run, union(frame.yielded, frame.returned), "IteratorObject")] : frame.returned;
}

/** Opens a frame for a closure of this run. Without `call`, what happens in it is charged to no caller. */
export function enter(run: Run, closure: Obj, code: FunctionNode, self: Value, call?: Call): void {
  const own = ts.isArrowFunction(code) ? closure.fields.get(Slot.receiver)?.value : self;
  run.store.tick();
  run.frame = run.newFrame(run.newScope(code, closure.scope, own), run.frame, call);
  run.findings?.walked.add(code);
  if (ts.isFunctionExpression(code) && code.name) declare(run, code, [closure]);
}

/** Walks a closure in place of a call, so that it shares the caller's variables and ownership. */
export function walkFunction(run: Run, closure: Obj, code: FunctionNode, call: Call): Value {
  return run.engine.followsThrows
    ? leavingCall(run, call, code, () => walkInPlace(run, closure, code, call))
    : walkInPlace(run, closure, code, call);
}

function walkInPlace(run: Run, closure: Obj, code: FunctionNode, call: Call): Value {
  const { frame, passing, isBehindPort } = run;
  run.passing = undefined;
  // A port that runs this code's own callback does not make the callback's effects its own.
  run.isBehindPort = undefined;
  enter(run, closure, code, call.receiver.value, call);
  bindParameters(run, code, call.args, call);
  const result = walkBody(run, code);
  run.frame = frame;
  run.passing = passing;
  run.isBehindPort = isBehindPort;
  return result;
}

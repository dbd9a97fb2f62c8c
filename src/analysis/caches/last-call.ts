import ts from "typescript";
import { isWritten } from "../resolve/references.ts";
import { contains, walk } from "../syntax/expressions.ts";
import { containerOf, type Variable } from "../syntax/variables.ts";
import { sliceOf, type Resolvers, type Slice } from "./slices.ts";
import { isTested, useOf } from "./uses.ts";

interface Slot {
  readonly variable: Variable;
  readonly given: Slice;
  readonly reads: readonly ts.Node[];
}

/** The outer variables that a function assigns. Nothing, unless all are plainly assigned and declared beside `one`. */
function slotsOf(resolvers: Resolvers, host: ts.Node, one: Variable): Slot[] | undefined {
  const { bindings, references } = resolvers;
  const written: ts.Identifier[] = [];
  walk(host, (node) => {
    if (ts.isIdentifier(node) && isWritten(node)) written.push(node);
    return true;
  });
  const slots: Slot[] = [];
  for (const name of written) {
    const variable = bindings.variableOf(name);
    if (!variable || contains(host, variable)) continue;
    const use = useOf(name);
    if (use.role !== "fill" || containerOf(variable) !== containerOf(one)) return undefined;
    const reads = references.to(variable).filter((each) => !isWritten(each));
    slots.push({ variable, given: sliceOf(resolvers, use.value, host), reads });
  }
  return slots;
}

const isKey = ({ given, reads }: Slot): boolean =>
  given.inputs.length > 0 && given.calls.length <= 1 && reads.some(isTested);

const isResult = ({ given, reads }: Slot): boolean =>
  given.inputs.length > 0 &&
  given.calls.length > 0 &&
  reads.some(({ parent }) => ts.isReturnStatement(parent) || ts.isConditionalExpression(parent));

/** `if (input !== lastInput) { lastInput = input; lastResult = compute(input); } return lastResult;` */
export function remembersLastCall(resolvers: Resolvers, host: ts.Node, declaration: ts.Declaration): boolean {
  const slots = (ts.isVariableDeclaration(declaration) ? slotsOf(resolvers, host, declaration) : undefined) ?? [];
  const isPrivate = ({ given, reads }: Slot): boolean =>
    reads.every((read) => contains(host, read)) && !slots.some(({ variable }) => given.variables.has(variable));
  return (
    slots.every(isPrivate) && slots.some((key) => isKey(key) && slots.some((each) => each !== key && isResult(each)))
  );
}

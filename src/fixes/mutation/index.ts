import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { usageOf, type Usage } from "../../analysis/facts/usage.ts";
import { dottedName, isAssignment, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { isParameter, type Variable } from "../../analysis/syntax/variables.ts";
import type { MutationFault } from "../../checks/readonly-mutation/readonly-mutation.ts";
import { isWritable } from "../assign-back.ts";
import type { Edit } from "../edit.ts";
import { isLive, isLiveAfter } from "../liveness.ts";
import type { Repair } from "../repair.ts";
import { insert, replace } from "../text.ts";
import { appendedCopy } from "./append.ts";
import { assignedCopy, copyingFormOf, reorderedCopy, spreadsExactly, type Copy, type MethodCall } from "./copies.ts";
import { describeDifference } from "./differences.ts";
import { dropExpectedError } from "./expected-errors.ts";
import { mayBeInstance } from "./plain-data.ts";
import { isThis, traceAliases } from "./reads/aliases.ts";
import { traceCallers, type Reader } from "./reads/callers.ts";
import { isLastingState, isOnlyAccess, type FaultKind, type MutatingCall } from "./reads/state.ts";
import { runtimeTypesOf } from "./runtime-types.ts";

export const COPY_MESSAGES = {
  changeCopy: "Change a copy, and leave the original as it is. {{difference}}",
  assignCopy: "Give `{{name}}` a changed copy, and leave the original as it is. {{difference}}",
} as const;

type CopyRepair = Repair<keyof typeof COPY_MESSAGES>;

const REPAIRABLE: ReadonlySet<string> = new Set(["sort", "reverse", "splice", "push", "unshift", "Object.assign"]);

/** A call that changes its subject itself, and not through some function of the project. */
interface DirectChange extends MutatingCall {
  readonly fault: MutationFault;
  readonly call: MethodCall;
}

function directChangeOf(analysis: FileAnalysis, fault: MutationFault): DirectChange | undefined {
  const { site, change } = fault;
  if (!ts.isCallExpression(site) || !ts.isPropertyAccessExpression(site.expression)) return undefined;
  if (change.inCallee || change.witness.next || change.path.length > 0 || !change.subject) return undefined;
  const isAssign = dottedName(site.expression) === "Object.assign";
  const subject = isAssign ? site.arguments[0] : site.expression.expression;
  if (!subject || unwrap(subject) !== unwrap(change.subject as ts.Expression)) return undefined;
  if (subject.kind === ts.SyntaxKind.SuperKeyword) return undefined;
  return {
    analysis,
    fault,
    call: site as MethodCall,
    subject,
    method: isAssign ? "Object.assign" : site.expression.name.text,
  };
}

/** A copy for the calls that give back what they change. */
function copyFor({ analysis: { resolver }, fault, call, subject, method }: DirectChange): Copy | undefined {
  if (method === "Object.assign") return assignedCopy(resolver, subject, fault);
  return method === "sort" || method === "reverse" ? reorderedCopy(resolver, call, fault) : undefined;
}

/** `xs` in `xs = xs.sort()`. */
function variableGivenResult({ analysis, call }: DirectChange): Variable | undefined {
  const { parent } = withWrappers(call);
  if (!isAssignment(parent) || parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
  return ts.isIdentifier(parent.left) ? analysis.resolver.bindings.variableOf(parent.left) : undefined;
}

/** A copy that is `meant` may be made without asking, unless it would show. `rebound` is a variable that gets it. */
interface Proposal {
  readonly isMeant: boolean;
  readonly isExact: boolean;
  readonly rebound: Variable | undefined;
}

/** A repair is automatic where no code could tell that the original has stayed as it was. Else it says who could. */
function judged(
  change: DirectChange,
  faultKind: FaultKind,
  { isMeant, isExact, rebound }: Proposal,
): { readonly isAutomatic: boolean; readonly difference: string } {
  const { analysis, fault, call, subject, method } = change;
  const suggested = (reader?: Reader, isWhole = isExact): ReturnType<typeof judged> => ({
    isAutomatic: false,
    difference: describeDifference(call, reader, isWhole),
  });
  const { read, aliases } = traceAliases(analysis, call, { node: subject, path: [] }, rebound);
  if (read) return suggested({ who: "later", at: read });
  if (fault.change.targets.some((target) => isLastingState(change, faultKind, target)))
    return suggested({ who: "state" });
  // The callers are in other files, which are only walked where they decide.
  if (!isMeant || !isExact) return suggested();
  const given = isOnlyAccess(analysis, subject) ? aliases.filter(({ node }) => !isThis(node)) : aliases;
  const found = traceCallers({ analysis, site: call, aliases: given }, method === "sort");
  if (!Array.isArray(found)) return suggested(found);
  const isInstance = method === "Object.assign" && found.some((alias) => mayBeInstance(analysis.resolver, alias));
  return isInstance ? suggested(undefined, false) : { isAutomatic: true, difference: "" };
}

function changeCopy(change: DirectChange, faultKind: FaultKind, usage: Usage): CopyRepair | undefined {
  const { analysis, call } = change;
  const copy = copyFor(change);
  if (!copy || !isLive(analysis.resolver, call)) return undefined;
  const { isAutomatic, difference } = judged(change, faultKind, {
    isMeant: usage === "consumed" || (usage === "kept" && faultKind === "readonly"),
    isExact: copy.isExact,
    rebound: variableGivenResult(change),
  });
  const edits = [...dropExpectedError(analysis.resolver.checker, call), ...copy.edits];
  return { messageId: "changeCopy", data: { difference }, edits, isAutomatic };
}

/** `[...xs, f()]` copies the list before it calls `f`, where `xs.push(f())` adds to the list as `f` leaves it. */
function mayInterfere({ analysis: { findings }, call }: DirectChange): boolean {
  const mayChangeList = (node: ts.Node): boolean =>
    findings.changes.has(node) || isAssignment(node) || ts.isAwaitExpression(node) || ts.isYieldExpression(node);
  return call.arguments.some((item) => someNode(item, mayChangeList));
}

function reassignment(change: DirectChange, name: ts.Identifier): readonly Edit[] | undefined {
  const { analysis, fault, call, subject, method } = change;
  const { resolver } = analysis;
  const { checker } = resolver;
  if (method === "push" || method === "unshift") return appendedCopy(checker, call, name);
  const type = checker.getTypeAtLocation(name);
  const seen = checker.getTypeAtLocation(subject);
  const isList = method !== "Object.assign";
  const fits = checker.isTypeAssignableTo(isList ? seen : checker.getTypeAtLocation(call), type);
  if (!fits || ts.isOptionalChain(call) || (isList && !checker.isArrayType(type))) return undefined;
  const form =
    method === "splice" ? copyingFormOf(resolver, method, runtimeTypesOf(resolver, subject, fault)) : undefined;
  const edits = form === undefined ? copyFor(change)?.edits : [replace(call.expression.name, form)];
  // With the assignment in front, the statement needs no semicolon to guard it.
  const unguarded = edits?.map((edit) => ({ ...edit, text: edit.text.replace(/^;/, "") }));
  return unguarded && [insert(call.getStart(), `${name.text} = `), ...unguarded];
}

/** Where a statement changes what a local variable holds, gives the variable a copy for the code after it to read. */
function assignCopy(change: DirectChange, faultKind: FaultKind): CopyRepair | undefined {
  const { analysis, fault, call, subject, method } = change;
  const { resolver } = analysis;
  const name = unwrap(subject);
  if (!ts.isIdentifier(name) || !ts.isExpressionStatement(call.parent)) return undefined;
  const variable = resolver.bindings.variableOf(name);
  if (!variable || !enclosingFunction(variable) || !isWritable(resolver, name)) return undefined;
  const edits = isLiveAfter(resolver, call, variable) ? reassignment(change, name) : undefined;
  if (!edits) return undefined;
  const { isAutomatic, difference } = judged(change, faultKind, {
    isMeant: faultKind === "readonly" && method === "push" && !isParameter(variable) && !mayInterfere(change),
    isExact: method === "Object.assign" ? copyFor(change)?.isExact === true : spreadsExactly(resolver, subject, fault),
    rebound: variable,
  });
  return {
    messageId: "assignCopy",
    data: { name: name.text, difference },
    edits: [...dropExpectedError(resolver.checker, call), ...edits],
    isAutomatic,
  };
}

/** Turns a change to a value into a change to a copy of it. */
export function copyRepair(analysis: FileAnalysis, fault: MutationFault, faultKind: FaultKind): CopyRepair | undefined {
  const change = directChangeOf(analysis, fault);
  if (!change || !REPAIRABLE.has(change.method)) return undefined;
  const usage = usageOf(analysis.resolver.checker, analysis.findings, change.call);
  return usage === "dropped" ? assignCopy(change, faultKind) : changeCopy(change, faultKind, usage);
}

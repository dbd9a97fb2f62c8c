// A call whose result is what the code wants gets its copy where it stands: `[...xs].sort()`.
import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Change } from "../../analysis/facts/findings.ts";
import { isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { operationAt } from "../../checks/accidental-mutation/operations.ts";
import { FreshNames } from "../names.ts";
import { wrap } from "../text.ts";
import { assignedCopy, reorderedCopy, type Copy, type MethodCall } from "./copies.ts";
import { mayBeEmpty } from "./forms.ts";
import { mayHaveHoles } from "./holes.ts";
import { copyText } from "./working/copy-text.ts";
import { isDeep } from "./working/writes.ts";

/** Whether a call's result tells of the changed value. That of `push` or `delete` is only a receipt. */
function tellsOfSubject({ resolver }: FileAnalysis, call: ts.CallExpression, subject: ts.Expression): boolean {
  const { checker, calls } = resolver;
  const { behaviour } = calls.at(call);
  if (behaviour) return behaviour.returns?.from !== "primitive" || operationAt(resolver, call)?.material === "value";
  const result = checker.getTypeAtLocation(call);
  return !(result.flags & ts.TypeFlags.Any) && checker.isTypeAssignableTo(result, checker.getTypeAtLocation(subject));
}

/** Whether a call sorts, reverses or assigns, which people take for making a copy. */
export function looksLikeCopy({ resolver }: FileAnalysis, { witness, path, inCallee, subject }: Change): boolean {
  const { site } = witness;
  if (!ts.isCallExpression(site) || !ts.isPropertyAccessExpression(site.expression)) return false;
  if (inCallee || witness.next || path.length > 0 || !subject) return false;
  const isAssign = resolver.calls.standardNameAt(site) === "Object.assign";
  const given = isAssign ? site.arguments[0] : site.expression.expression;
  const isSubject = !!given && unwrap(given) === unwrap(subject as ts.Expression);
  return isSubject && (isAssign || ["sort", "reverse"].includes(site.expression.name.text));
}

export function copyInExpression(analysis: FileAnalysis, change: Change): Copy | undefined {
  const { resolver } = analysis;
  const { checker } = resolver;
  const { site: call } = change.witness;
  if (!ts.isCallExpression(call) || !change.subject || change.path.length > 0) return undefined;
  const callee = unwrap(call.expression);
  const operands = [...(isAccess(callee) ? [callee.expression] : []), ...call.arguments];
  const subject = operands.find((each) => unwrap(each) === unwrap(change.subject as ts.Expression));
  if (!subject || subject.kind === ts.SyntaxKind.SuperKeyword) return undefined;
  if (looksLikeCopy(analysis, change))
    return subject === call.arguments[0]
      ? assignedCopy(resolver, subject, change)
      : reorderedCopy(resolver, call as MethodCall, change);

  const types = [checker.getTypeAtLocation(subject)];
  const isOnlyChange = analysis.findings.changes
    .get(call)
    ?.every((each) => each.subject === change.subject && each.path.length === 0);
  if (!isOnlyChange || mayBeEmpty(types) || !tellsOfSubject(analysis, call, subject)) return undefined;
  const setting = {
    resolver,
    names: new FreshNames(checker, call),
    at: call,
    mayHaveHoles: () => mayHaveHoles(checker, subject),
  };
  const HOLE = "\0";
  const [before, after] = copyText(setting, HOLE, { types, isDeep: isDeep(change), parts: [] })?.text.split(HOLE) ?? [];
  if (before === undefined || after === undefined || (before === "" && !ts.isLeftHandSideExpression(subject)))
    return undefined;
  return { edits: wrap(subject, before, after), isExact: !before.startsWith("{") && !isDeep(change) };
}

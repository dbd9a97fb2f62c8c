import ts from "typescript";
import type { FileAnalysis } from "../analysis/analysis.ts";
import { isPlace } from "../analysis/logic/places.ts";
import { isAccess } from "../analysis/syntax/expressions.ts";
import type { Accident } from "../checks/accidental-mutation/accident.ts";
import { isUsedForValue } from "../checks/accidental-mutation/copy-meant.ts";
import { operationAt, type Operation } from "../checks/accidental-mutation/operations.ts";
import type { Walk } from "../checks/accidental-mutation/walks.ts";
import type { Edit } from "./edit.ts";
import { isLive } from "./liveness.ts";
import { describeDifference } from "./mutation/differences.ts";
import { COPY_MESSAGES, copyRepairs } from "./mutation/index.ts";
import type { Repair } from "./repair.ts";
import { insert, wrap } from "./text.ts";

export const ACCIDENT_REPAIRS = {
  ...COPY_MESSAGES,
  walkCopy: "Go through a copy of the list. The loop will no longer see later changes to it.",
  collectCopy: "Collect a copy. Later code will see each value as it was when it was collected.",
  testCopy: "Test a copy of the pattern. Later calls will no longer go on from the last match.",
  fillEach: "Make a new object for each place.",
} as const;

type AccidentRepair = Repair<keyof typeof ACCIDENT_REPAIRS>;

/** A copy for the operations that the other rules' repairs do not know: on dates, and the merges of libraries. */
function copyOfSubject(
  { resolver }: FileAnalysis,
  { subject, material }: Pick<Operation, "subject" | "material">,
): Edit[] | undefined {
  const types = resolver.expressionTypes.of(subject);
  if (material === "list") return wrap(subject, "[...", "]");
  if (material === "record")
    return (
      resolver.checker.resolveName("structuredClone", subject, ts.SymbolFlags.Value, false) &&
      wrap(subject, "structuredClone(", ")")
    );
  if (ts.isOptionalChain(subject.parent)) return undefined;
  if (types.every((type) => type.getProperty("clone"))) return [insert(subject.end, ".clone()")];
  return wrap(subject, types.every((type) => type.getProperty("getTime")) ? "new Date(" : "new URLSearchParams(", ")");
}

function changeCopy(analysis: FileAnalysis, accident: Accident): AccidentRepair | undefined {
  const { site } = accident.change.witness;
  const operation = operationAt(analysis.resolver, site);
  const isForValue = operation !== undefined && isUsedForValue(analysis, site);
  const isShallow = accident.change.path.length === 0;
  // Code that takes an operation for a copy does not rely on the change.
  const faultKind = isForValue ? "readonly" : "accident";
  const [known] = copyRepairs(analysis, accident.change, faultKind, isForValue || accident.reason !== "kept");
  if (known || !isForValue) return known;
  // Of these, the other rules' repairs have turned down what they cannot copy.
  const isBuiltIn =
    operation.material !== "value" && analysis.resolver.calls.standardNameAt(operation.call) !== undefined;
  const edits =
    (isBuiltIn && isShallow) || !isLive(analysis.resolver, site) ? undefined : copyOfSubject(analysis, operation);
  const read = "read" in accident ? accident.read : undefined;
  const difference = describeDifference(site, read && { who: "later", at: read }, true);
  return edits && { messageId: "changeCopy", data: { difference }, edits };
}

/** An index into a copy would be stale once the list has lost an element. */
function walkCopy({ node, list, index }: Walk): AccidentRepair | undefined {
  const walked = ts.isForOfStatement(node) ? node.expression : list;
  const isOptional = isAccess(walked.parent) && walked.parent.questionDotToken !== undefined;
  const edits = isOptional ? [insert(walked.end, "?.slice()")] : wrap(walked, "[...", "]");
  return index ? undefined : { messageId: "walkCopy", edits };
}

/** `Array(n).fill([])` to `Array.from(Array(n), () => [])`. */
function fillEach(fill: ts.Node): AccidentRepair | undefined {
  if (!ts.isCallExpression(fill) || !isAccess(fill.expression)) return undefined;
  const list = fill.expression.expression;
  const [filler, start] = fill.arguments;
  if (!filler || start || !ts.isCallOrNewExpression(list) || isPlace(filler)) return undefined;
  const isBraced = filler.getFirstToken()?.kind === ts.SyntaxKind.OpenBraceToken;
  const edits = [
    insert(list.getStart(), "Array.from("),
    { start: list.end, end: fill.arguments.pos, text: ", () => " },
    ...(isBraced ? wrap(filler, "(", ")") : []),
  ];
  return { messageId: "fillEach", edits };
}

function collectCopy(analysis: FileAnalysis, date: ts.Identifier): AccidentRepair | undefined {
  const edits = copyOfSubject(analysis, { subject: date, material: "value" });
  const label = ts.isShorthandPropertyAssignment(date.parent) ? `${date.text}: ` : "";
  const [first, ...rest] = edits ?? [];
  if (!first) return undefined;
  const isInFront = first.start === date.getStart();
  const head = isInFront ? [{ ...first, text: label + first.text }] : [insert(date.getStart(), label), first];
  return { messageId: "collectCopy", edits: [...head, ...rest] };
}

function testCopy(pattern: ts.Node | undefined): AccidentRepair | undefined {
  if (!pattern || ts.isOptionalChain(pattern.parent)) return undefined;
  return { messageId: "testCopy", edits: wrap(pattern, "new RegExp(", ")") };
}

export function accidentRepair(analysis: FileAnalysis, accident: Accident): AccidentRepair | undefined {
  if (accident.reason === "walked" || accident.reason === "notified") return walkCopy(accident.walk);
  if (accident.reason === "resumed") return testCopy(accident.change.subject);
  if (accident.reason === "stepped") return collectCopy(analysis, accident.site as ts.Identifier);
  return accident.reason === "filled" ? fillEach(accident.site) : changeCopy(analysis, accident);
}

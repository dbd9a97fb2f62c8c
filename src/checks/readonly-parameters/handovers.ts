import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { isKnown, type Summary } from "../../analysis/facts/summary.ts";
import { codesRunBy } from "../../analysis/resolve/call-sites.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { isLoose, OUTERMOST, toleratesAll, toleratesGiven, type Levels } from "./collections.ts";
import { destinationOf } from "./destinations.ts";

/** Whether a call is known to change nothing, and to hand nothing to code that cannot be followed. */
function onlyLooks({ resolver, program }: FileAnalysis, call: ts.CallExpression | ts.NewExpression): boolean {
  const { behaviour } = resolver.calls.at(call);
  if (behaviour) return !behaviour.mutates && !behaviour.assumed;
  const codes = ts.isNewExpression(call) ? [] : codesRunBy(resolver, call);
  const isSeenInFull = ({ effects, mutations, pending, assumes }: Summary): boolean =>
    effects.every(isKnown) && mutations.length + pending.length === 0 && !assumes;
  return codes.length > 0 && codes.every((code) => isSeenInFull(program.summaryOf(code)));
}

/** A guard such as `Array.isArray` narrows a readonly array to `any[]`, and leaves it in the other branch. */
function narrows(checker: ts.TypeChecker, call: ts.CallLikeExpression): boolean {
  const signature = checker.getResolvedSignature(call);
  return signature !== undefined && checker.getTypePredicateOfSignature(signature)?.type !== undefined;
}

/** Whether a type is used for its elements alone: `T[number]`, or `{ -readonly [K in keyof T]: … }`. */
const ignoresReadonly = (use: ts.Node): boolean =>
  (ts.isIndexedAccessTypeNode(use.parent) && use.parent.indexType.kind === ts.SyntaxKind.NumberKeyword) ||
  ts.findAncestor(use, ts.isMappedTypeNode)?.readonlyToken?.kind === ts.SyntaxKind.MinusToken;

/** `readonly T[]` infers the same `T` from both forms. A bare `T` differs, which a signature like `Promise.all`'s hides. */
function infersTheSame(checker: ts.TypeChecker, parameter: ts.ParameterDeclaration, given: ts.Type): boolean {
  const declared = checker.getTypeAtLocation(parameter);
  const expected = parameter.dotDotDotToken ? declared.getNumberIndexType() : declared;
  if (!expected || toleratesAll(checker, expected, OUTERMOST)) return expected !== undefined;
  const constraint = expected.flags & ts.TypeFlags.TypeParameter ? expected.getConstraint() : undefined;
  const showsIt = (node: ts.Node): boolean =>
    ts.isTypeReferenceNode(node) &&
    node !== parameter.type &&
    checker.getTypeFromTypeNode(node) === expected &&
    !ignoresReadonly(node);
  return (
    !!constraint &&
    !!parameter.parent.type &&
    toleratesGiven(checker, constraint, given, OUTERMOST) &&
    !someNode(parameter.parent, showsIt)
  );
}

/**
 * Whether a value may go where it does with these levels readonly. `own` is the parameter that is being changed, which
 * takes whatever it had when its function calls itself.
 */
export function mayHandOver(
  analysis: FileAnalysis,
  value: ts.Expression,
  levels: Levels,
  own: { readonly parameter: ts.ParameterDeclaration; readonly levels: Levels },
): boolean {
  const { checker } = analysis.resolver;
  const destination = destinationOf(checker, value);
  if (!destination) return false;
  const { type, isNested, call, parameter, isInferredFrom } = destination;
  if (call && narrows(checker, call)) return false;
  if (parameter === own.parameter && !isNested) return (levels & ~own.levels) === 0;
  if (isInferredFrom && parameter)
    return !isNested && levels === OUTERMOST && infersTheSame(checker, parameter, checker.getTypeAtLocation(value));
  if (unionConstituents(type).some((each) => isLoose(checker, each)))
    return !!call && ts.isCallOrNewExpression(call) && onlyLooks(analysis, call);
  // The context of a member is that of every alternative of its holder, and it is not known which of those applies.
  return isNested
    ? toleratesAll(checker, type, levels)
    : toleratesGiven(checker, type, checker.getTypeAtLocation(value), levels);
}

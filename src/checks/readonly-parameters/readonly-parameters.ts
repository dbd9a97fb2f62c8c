import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { Ref, type Atom } from "../../analysis/model/values.ts";
import { isPublic } from "../../analysis/resolve/entry-points.ts";
import { indexOf, namesWithin } from "../../analysis/syntax/file-index.ts";
import {
  hasModifier,
  isDecorated,
  isFunctionLiteral,
  isFunctionNode,
  isPrivateMember,
  parametersOf,
  type FunctionNode,
} from "../../analysis/syntax/functions.ts";
import { tagsOf } from "../../analysis/syntax/tags.ts";
import { annotationOf, spotsByLevel, type Spot } from "./annotations.ts";
import { levelsTo } from "./collections.ts";
import { dependentsAllow, namedDeclarationOf } from "./dependents.ts";
import { allowsReadonly } from "./uses.ts";

/** A parameter that may be readonly, and the parts of its annotation to make so, outermost first. */
export interface NeedlesslyMutable {
  readonly code: FunctionNode;
  readonly parameter: ts.ParameterDeclaration;
  readonly annotation: ts.TypeNode;
  readonly spots: readonly Spot[];
  /** Whether other packages see the signature, and may take a type from it. */
  readonly isPublic: boolean;
}

function hasContext(checker: ts.TypeChecker, code: FunctionNode): boolean {
  const value = isFunctionLiteral(code) ? code : code.parent;
  return (value === code || ts.isObjectLiteralExpression(value)) && !!checker.getContextualType(value as ts.Expression);
}

/** Whether the function alone says what its parameters are, and nothing but its callers depends on that. */
function ownsSignature(checker: ts.TypeChecker, code: FunctionNode): boolean {
  const isOverloaded =
    checker.isImplementationOfOverload(code) === true || ts.getJSDocTags(code).some(ts.isJSDocOverloadTag);
  // A decorator is given the function's type, and may be given the parameters' types at run time.
  const decorated = [ts.isConstructorDeclaration(code) ? code.parent : code, ...code.parameters];
  if (isOverloaded || ts.isAccessor(code) || decorated.some(isDecorated) || hasContext(checker, code)) return false;
  const signature = annotationOf(code) ? undefined : checker.getSignatureFromDeclaration(code);
  const infersGuard = signature !== undefined && checker.getTypePredicateOfSignature(signature) !== undefined;
  return !infersGuard && namesWithin(code, "arguments").length === 0;
}

/** A rest parameter is the function's own, a property is other code's too, and an unused one is there to fit something. */
function isCandidate({ resolver }: FileAnalysis, parameter: ts.ParameterDeclaration): boolean {
  const isSharedProperty =
    hasModifier(parameter, ts.ModifierFlags.ParameterPropertyModifier) && !isPrivateMember(parameter);
  if (parameter.dotDotDotToken || isSharedProperty) return false;
  return !ts.isIdentifier(parameter.name) || resolver.references.inProgram(parameter).length > 0;
}

/** How many levels of a parameter stay as they are, in the function, its callees and the closures that it makes. */
function unchangedDepth({ program, findings }: FileAnalysis, code: FunctionNode, parameter: ts.Node): number {
  if (tagsOf(code).impure?.words.some(({ text }) => text === "mutation")) return 0;
  const { mutations } = program.summaryOf(ts.isConstructorDeclaration(code) ? code.parent : code);
  const changed: (Atom | undefined)[] = [
    ...mutations.filter(({ rebinds }) => !rebinds).map(({ target }) => target),
    ...[...findings.changes.values()]
      .flat()
      .flatMap(({ targets, rebinds }) => (rebinds ? [] : targets.map(({ atom }) => atom))),
  ];
  const depthOf = (atom: Atom | undefined): number =>
    atom instanceof Ref && "variable" in atom.root && atom.root.variable === parameter ? atom.depth : Infinity;
  return changed.reduce((least, atom) => Math.min(least, depthOf(atom)), Infinity);
}

function judge(
  analysis: FileAnalysis,
  code: FunctionNode,
  parameter: ts.ParameterDeclaration,
  index: number,
): NeedlesslyMutable[] {
  const { resolver } = analysis;
  const annotation = annotationOf(parameter);
  const byLevel = annotation ? spotsByLevel(resolver.checker, annotation) : [];
  const declaration = namedDeclarationOf(code);
  if (!annotation || !declaration || byLevel.length === 0) return [];
  if (!isCandidate(analysis, parameter) || !ownsSignature(resolver.checker, code)) return [];
  for (let depth = byLevel.length; depth > 0; depth -= 1) {
    const levels = levelsTo(depth);
    const isProven =
      allowsReadonly(analysis, parameter, levels) &&
      unchangedDepth(analysis, code, parameter) >= depth &&
      dependentsAllow(resolver, declaration, { code, index, levels });
    const spots = byLevel.slice(0, depth).flat();
    if (isProven) return [{ code, parameter, annotation, spots, isPublic: isPublic(resolver, declaration) }];
  }
  return [];
}

/** The parameters of a file that are never changed, and whose readonly type is known to compile. */
export function needlesslyMutableParameters(analysis: FileAnalysis): NeedlesslyMutable[] {
  return indexOf(analysis.file)
    .code.filter(isFunctionNode)
    .flatMap((code) => parametersOf(code).flatMap((parameter, index) => judge(analysis, code, parameter, index)));
}

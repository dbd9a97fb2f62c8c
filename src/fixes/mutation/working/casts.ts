// The casts that only took `readonly` away, which a copy has no need of.
import ts from "typescript";
import { mentionsIn } from "../../../analysis/resolve/mentions.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { builtInNameOf, stepTypesOf } from "../../../analysis/resolve/type-paths.ts";
import { accessedKey, accessOn, contains, isAssignment, isWrapper } from "../../../analysis/syntax/expressions.ts";
import { nodesIn } from "../../../analysis/syntax/search.ts";
import { ANY } from "../../../catalog/flows.ts";
import { commentsIn } from "../../text.ts";
import { isUntyped } from "../runtime-types.ts";

const areSame = (checker: ts.TypeChecker, a: ts.Type | undefined, b: ts.Type | undefined): boolean =>
  !!a && !!b && checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a) && isUntyped(a) === isUntyped(b);

/** Whether a cast says nothing new about the part of the value that is used. */
function onlyUnlocks(checker: ts.TypeChecker, value: ts.Expression, cast: ts.Expression): boolean {
  const [own, claimed] = [checker.getTypeAtLocation(value), checker.getTypeAtLocation(cast)];
  const access = accessOn(cast);
  const family = builtInNameOf(checker, own);
  const partOf = (type: ts.Type): ts.Type | undefined =>
    stepTypesOf(checker, type, family === undefined && access ? (accessedKey(access) ?? ANY) : ANY)[0];
  if (own.isUnion() || checker.isTupleType(own) || checker.isTupleType(claimed)) return false;
  if (family !== undefined)
    return family === builtInNameOf(checker, claimed) && areSame(checker, partOf(own), partOf(claimed));
  // A cast may also be what lets a property be deleted.
  if (!access || (ts.isDeleteExpression(access.parent) && own.getProperties().length > 0)) return false;
  const stored = isAssignment(access.parent) && access.parent.left === access ? access.parent.right : undefined;
  const wanted = accessedKey(access) === undefined && own.getProperties().length > 0 ? undefined : partOf(own);
  return stored && wanted && isUntyped(claimed)
    ? checker.isTypeAssignableTo(checker.getTypeAtLocation(stored), wanted)
    : areSame(checker, wanted, partOf(claimed));
}

/** A value with the casts and the parentheses around it, if it has a cast. */
export function castAround(value: ts.Expression): ts.Expression | undefined {
  let outer = value;
  let isCast = false;
  while (
    isWrapper(outer.parent) &&
    (ts.isAssertionExpression(outer.parent) || ts.isParenthesizedExpression(outer.parent))
  ) {
    outer = outer.parent;
    isCast ||= ts.isAssertionExpression(outer);
  }
  return isCast ? outer : undefined;
}

/** Of some values that will be copies, those whose casts can go, each with its cast. No type is left unused by that. */
export function needlessCasts(
  { checker }: Resolver,
  values: readonly ts.Expression[],
): Map<ts.Expression, ts.Expression> {
  const found = values.flatMap((value) => {
    const cast = castAround(value);
    return cast && commentsIn(cast).length === 0 && onlyUnlocks(checker, value, cast) ? [[value, cast] as const] : [];
  });
  const isNeededElsewhere = (name: ts.Node): boolean => {
    const file = name.getSourceFile();
    const declarations = checker.getSymbolAtLocation(name)?.declarations ?? [];
    const own = declarations.filter((each) => each.getSourceFile() === file);
    const isOther = (mention: ts.Node): boolean =>
      ![...own, ...found.map(([, cast]) => cast)].some((each) => contains(each, mention));
    return own.length === 0 || mentionsIn(file, name.getText()).some(isOther);
  };
  const typeNamesIn = (cast: ts.Node): ts.Node[] =>
    nodesIn(
      cast,
      (node) => ts.isIdentifier(node) && (ts.isTypeReferenceNode(node.parent) || ts.isQualifiedName(node.parent)),
    );
  return new Map(found.filter(([, cast]) => typeNamesIn(cast).every(isNeededElsewhere)));
}

import ts from "typescript";
import { DATA_TYPES } from "../../../catalog/by-name.ts";
import { arg, member } from "../../../catalog/flows.ts";
import type { Flow } from "../../../catalog/types.ts";
import { PACKAGE_LIMITS } from "../../packages/limits.ts";
import type { Invocation, Shape } from "../../packages/queries.ts";
import { declaredKey, isUndefined, unwrap } from "../../syntax/expressions.ts";
import { isFunctionLiteral } from "../../syntax/functions.ts";
import { isPlatform } from "../imported-packages.ts";
import { homeOf } from "../origins.ts";
import type { Resolver } from "../resolver.ts";
import { alternativesOf } from "../type-paths.ts";

type Services = Pick<Resolver, "checker" | "expressionTypes">;
type Plain = Exclude<Shape["is"], "record" | "made">;

export type WrittenCall = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

export const calleeOf = (call: WrittenCall): ts.Expression =>
  unwrap(ts.isTaggedTemplateExpression(call) ? call.tag : call.expression);

function isData(type: ts.Type): boolean {
  const { name = "", declarations = [] } = type.getSymbol() ?? {};
  return DATA_TYPES.has(name) && declarations.some((each) => isPlatform(homeOf(each.getSourceFile())?.package ?? ""));
}

function shapeOfType(checker: ts.TypeChecker, type: ts.Type): Plain {
  if (type.flags & ts.TypeFlags.StringLike) return "string";
  if (type.flags & ts.TypeFlags.NumberLike) return "number";
  if (!(type.flags & ts.TypeFlags.Object)) return "unknown";
  if (type.getCallSignatures().length > 0) return "function";
  if (type.getConstructSignatures().length > 0) return "unknown";
  if (isData(type)) return "data";
  return checker.isArrayType(type) || checker.isTupleType(type) ? "list" : "object";
}

function plainShapeOf({ checker, expressionTypes }: Services, node: ts.Node): Plain {
  if (isFunctionLiteral(node) || ts.isMethodDeclaration(node)) return "function";
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return "string";
  if (ts.isNumericLiteral(node)) return "number";
  if (ts.isArrayLiteralExpression(node)) return "list";
  if (ts.isObjectLiteralExpression(node)) return "object";
  if (ts.isNewExpression(node))
    return DATA_TYPES.has(declaredKey(node.expression) ?? "") && expressionTypes.likely(node).some(isData)
      ? "data"
      : "object";
  if (node.kind === ts.SyntaxKind.TrueKeyword) return "true";
  if (node.kind === ts.SyntaxKind.FalseKeyword) return "false";
  if (node.kind === ts.SyntaxKind.NullKeyword) return "null";
  if (!ts.isExpression(node)) return "unknown";
  if (isUndefined(node)) return "undefined";
  const types = expressionTypes.likely(node);
  // An untyped argument is taken to be what its place asks for.
  const expected = types.some(({ flags }) => flags & ts.TypeFlags.Any) ? checker.getContextualType(node) : undefined;
  const shapes = new Set(
    (expected ? alternativesOf(checker, expected) : types).map((type) => shapeOfType(checker, type)),
  );
  const [only = "unknown"] = shapes;
  return shapes.has("function") ? "function" : shapes.size === 1 ? only : "unknown";
}

export interface Described {
  readonly invocation: Invocation;
  /** Where its callbacks are, in the order of their numbers. */
  readonly callbacks: readonly Flow[];
}

/** What a call's source shows of its arguments. `madeOf` tells which of them are instances of a package's classes. */
export function invocationOf(
  services: Services,
  call: WrittenCall,
  madeOf: (node: ts.Expression) => Shape | undefined,
): Described {
  const callbacks: Flow[] = [];
  const shapeOf = (written: ts.Node, place: Flow, depth: number): Shape => {
    const node = ts.isExpression(written) ? unwrap(written) : written;
    const properties =
      ts.isObjectLiteralExpression(node) && depth < PACKAGE_LIMITS.shapeDepth ? node.properties : undefined;
    if (properties?.every(({ name }) => declaredKey(name) !== undefined)) {
      const fields = properties.map((each): [string, Shape] => {
        const key = declaredKey(each.name) ?? "";
        const value = ts.isPropertyAssignment(each)
          ? each.initializer
          : ts.isShorthandPropertyAssignment(each)
            ? each.name
            : each;
        return [key, shapeOf(value, member(place, key), depth + 1)];
      });
      return { is: "record", fields: Object.fromEntries(fields) };
    }
    const is = plainShapeOf(services, node);
    if (is === "function") return { is, callback: callbacks.push(place) - 1 };
    return (is === "object" && ts.isExpression(node) ? madeOf(node) : undefined) ?? { is };
  };
  if (ts.isTaggedTemplateExpression(call)) {
    return {
      invocation: { step: "call", args: [{ is: "list" }], isOpen: ts.isTemplateExpression(call.template) },
      callbacks,
    };
  }
  const all = call.arguments ?? [];
  const spread = all.findIndex(ts.isSpreadElement);
  const args = (spread < 0 ? all : all.slice(0, spread)).map((each, index) => shapeOf(each, arg(index), 0));
  return { invocation: { step: ts.isNewExpression(call) ? "new" : "call", args, isOpen: spread >= 0 }, callbacks };
}

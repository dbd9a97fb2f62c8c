import ts from "typescript";
import { alternativesOf } from "../../analysis/resolve/type-paths.ts";
import { declaredKey } from "../../analysis/syntax/expressions.ts";
import type { Edit } from "../edit.ts";
import { startsLine } from "../style.ts";
import type { MethodCall } from "./copies.ts";

function accepts(checker: ts.TypeChecker, list: ts.Type, item: ts.Expression): boolean {
  const given = ts.isSpreadElement(item)
    ? (checker.getTypeAtLocation(item.expression).getNumberIndexType() ?? checker.getTypeAtLocation(item))
    : checker.getTypeAtLocation(item);
  const element = list.getNumberIndexType();
  if (element === undefined) return false;
  if (checker.isTypeAssignableTo(given, element)) return true;
  // A call that the compiler rejects gives a literal no context, so `{ kind: "a" }` has been widened to a string.
  const fits = (property: ts.ObjectLiteralElementLike, type: ts.Type): boolean => {
    const wanted = type.getProperty(declaredKey(property.name) ?? "");
    const value = ts.isPropertyAssignment(property) ? property.initializer : property.name;
    return (
      !!wanted &&
      !!value &&
      checker.isTypeAssignableTo(checker.getTypeAtLocation(value), checker.getTypeOfSymbol(wanted))
    );
  };
  const isComplete = (type: ts.Type): boolean =>
    type.getProperties().every(({ name, flags }) => flags & ts.SymbolFlags.Optional || given.getProperty(name));
  return (
    ts.isObjectLiteralExpression(item) &&
    alternativesOf(checker, element).some(
      (type) => isComplete(type) && item.properties.every((each) => fits(each, type)),
    )
  );
}

/** `xs.push(x)` to `xs = [...xs, x]`, and `xs.unshift(x)` to `xs = [x, ...xs]`, where that compiles. */
export function appendedCopy(checker: ts.TypeChecker, call: MethodCall, list: ts.Identifier): Edit[] | undefined {
  const type = checker.getTypeAtLocation(list);
  const { arguments: items } = call;
  const [first] = items;
  const last = items.at(-1);
  const isAny = (type.flags & ts.TypeFlags.Any) !== 0;
  const fits = isAny || (checker.isArrayType(type) && items.every((item) => accepts(checker, type, item)));
  if (!first || !last || !fits || ts.isOptionalChain(call)) return undefined;

  const source = call.getSourceFile();
  const head = { start: call.getStart(), end: items.pos };
  const comments = source.text.slice(head.start, head.end).match(/\/\*[^]*?\*\/|\/\/.*\r?\n/g) ?? [];
  const opening = `${list.text} = [${comments.map((comment) => `${comment} `).join("")}`;
  const closing = { start: call.end - 1, end: call.end, text: "]" };
  if (call.expression.name.text === "unshift") {
    return [{ ...head, text: opening }, { start: last.end, end: last.end, text: `, ...${list.text}` }, closing];
  }
  const gap = startsLine(source, first.getStart()) || /\s/.test(source.text[items.pos] ?? "") ? "" : " ";
  return [{ ...head, text: `${opening}...${list.text},${gap}` }, closing];
}

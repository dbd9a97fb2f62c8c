import ts from "typescript";
import type { Cell, Obj } from "../model/values.ts";
import { namesWithin } from "../syntax/file-index.ts";
import { codeOf } from "../syntax/functions.ts";
import { variableName, type Variable } from "../syntax/variables.ts";

/** The variables that a closure holds, live or copied, and that `code` may reach: also through the functions it names. */
export function capturedCellsOf(closure: Obj, code: ts.Node): [Variable, Cell][] {
  const cells = [...closure.fields].filter((entry): entry is [Variable, Cell] => typeof entry[0] !== "string");
  for (let { scope } = closure; scope; scope = scope.parent) cells.push(...scope.cells);
  if (cells.length === 0) return cells;

  const isNamedIn = (node: ts.Node, variable: Variable): boolean =>
    namesWithin(node, variableName(variable)).length > 0;
  const self = ts.findAncestor(code.parent, (node) => ts.isFunctionExpression(node) && isNamedIn(code, node));
  const codes = new Set(self ? [code, self] : [code]);
  const reached = new Set<[Variable, Cell]>();
  for (const each of codes) {
    for (const entry of cells) {
      if (reached.has(entry) || !isNamedIn(each, entry[0])) continue;
      reached.add(entry);
      codes.add(codeOf(entry[0]) ?? code);
    }
  }
  return [...reached];
}

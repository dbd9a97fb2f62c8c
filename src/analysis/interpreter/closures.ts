import type ts from "typescript";
import type { Cell, Obj } from "../model/values.ts";
import { namesWithin } from "../syntax/file-index.ts";
import { variableName, type Variable } from "../syntax/variables.ts";

/** The variables that a closure holds, live or copied, and that `code` may name. */
export function capturedCellsOf(closure: Obj, code: ts.Node): [Variable, Cell][] {
  const cells = [...closure.fields].filter((entry): entry is [Variable, Cell] => typeof entry[0] !== "string");
  for (let { scope } = closure; scope; scope = scope.parent) cells.push(...scope.cells);
  return cells.filter(([variable]) => namesWithin(code, variableName(variable)).length > 0);
}

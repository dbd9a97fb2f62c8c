import ts from "typescript";
import { dottedName } from "./expressions.ts";
import { enclosingFunction } from "./functions.ts";

const EXPORTS = new Set(["module", "module.exports", "exports"]);

/** Whether a change to this value, or to this name, is how a CommonJS module says `export`. */
export function isCommonJsExport(changed: ts.Node): boolean {
  const isInJavaScript = (changed.flags & ts.NodeFlags.JavaScriptFile) !== 0;
  if (!isInJavaScript || !ts.isExpression(changed)) return false;
  return EXPORTS.has(dottedName(changed) ?? "") && !enclosingFunction(changed);
}

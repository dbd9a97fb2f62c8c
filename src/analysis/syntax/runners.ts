import ts from "typescript";
import { isFunctionNode, isStatic, type Code } from "./functions.ts";

export const isInstanceField = (node: ts.Node): node is ts.PropertyDeclaration =>
  ts.isPropertyDeclaration(node) && !isStatic(node);

/** The function whose call runs a site. A default belongs to the callers, and so to no one here. */
export function runnerOf(site: ts.Node): Code | undefined {
  for (let node = site; !ts.isSourceFile(node); node = node.parent) {
    const { parent } = node;
    if (ts.isParameter(parent) && parent.initializer === node) return undefined;
    if (isInstanceField(parent) && parent.initializer === node) return parent.parent;
    if (node === site && ts.isHeritageClause(parent) && ts.isClassLike(parent.parent)) return parent.parent;
    if (isFunctionNode(parent) && (parent.body === node || ts.isParameter(node))) {
      return ts.isConstructorDeclaration(parent) ? parent.parent : parent;
    }
  }
  return undefined;
}

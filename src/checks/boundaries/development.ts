import ts from "typescript";
import { passesThrough, type Witness } from "../../analysis/model/summary.ts";
import { dottedName } from "../../analysis/syntax/expressions.ts";
import { someNode } from "../../analysis/syntax/search.ts";

const BUILD_FLAG = /(^|\.)(NODE_ENV|__DEV__)$|^import\.meta\.env\.(DEV|PROD|MODE)$/;

const isBuildFlag = (node: ts.Node): boolean => ts.isExpression(node) && BUILD_FLAG.test(dottedName(node) ?? "");

function isUnderBuildFlag({ site }: Witness): boolean {
  const isGuard = (node: ts.Node): boolean => {
    if (ts.isIfStatement(node)) return someNode(node.expression, isBuildFlag);
    return ts.isBinaryExpression(node) && node.left.end <= site.pos && someNode(node.left, isBuildFlag);
  };
  return ts.findAncestor(site, isGuard) !== undefined;
}

/** Whether a path goes through a check that only development builds make, such as a warning to the programmer. */
export const isDevelopmentOnly = (witness: Witness): boolean => passesThrough(witness, isUnderBuildFlag);

import ts from "typescript";
import type { Witness } from "../model/summary.ts";

const BUILD_FLAG = /\bNODE_ENV\b|import\.meta\.env\.(DEV|PROD|MODE)\b|\b__DEV__\b/;

function isUnderBuildFlag(site: ts.Node): boolean {
  const guardOf = (node: ts.Node): ts.Node | undefined =>
    ts.isIfStatement(node)
      ? node.expression
      : ts.isBinaryExpression(node) && node.left.end <= site.pos
        ? node.left
        : undefined;
  return ts.findAncestor(site, (node) => BUILD_FLAG.test(guardOf(node)?.getText() ?? "")) !== undefined;
}

/** Whether a path goes through a check that only development builds make, such as a warning to the programmer. */
export function isDevelopmentOnly(witness: Witness): boolean {
  for (let step: Witness | undefined = witness; step; step = step.next) if (isUnderBuildFlag(step.site)) return true;
  return false;
}

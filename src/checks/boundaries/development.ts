import ts from "typescript";
import { passesThrough, type Witness } from "../../analysis/facts/summary.ts";
import { guardsOf, type Guard } from "../../analysis/logic/guards.ts";
import { operandsIn, readTest, type Test } from "../../analysis/logic/tests.ts";
import { contains, dottedName } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { BUILD_FLAGS } from "../../catalog/by-name.ts";

function isBuildFlag(node: ts.Node): boolean {
  const name = ts.isExpression(node) ? (dottedName(node) ?? "") : "";
  return BUILD_FLAGS.some((flag) => name === flag || name.endsWith(`.${flag}`));
}

function isUnderBuildFlag({ site }: Witness): boolean {
  const asksForFlag = (test: Test): boolean => operandsIn(test).some((operand) => someNode(operand, isBuildFlag));
  const own = ts.findAncestor(site, ts.isIfStatement);
  if (own && contains(own.expression, site) && asksForFlag(readTest(own.expression))) return true;
  for (let node: ts.Node | undefined = site; node; node = enclosingFunction(node)?.parent) {
    // What follows a check that throws runs in every build.
    const isBranch = ({ otherwise }: Guard): boolean => !otherwise.some((each) => someNode(each, ts.isThrowStatement));
    if (guardsOf(node).some((guard) => asksForFlag(guard.test) && isBranch(guard))) return true;
  }
  return false;
}

/** Whether a path goes through a check that only development builds make, such as a warning to the programmer. */
export const isDevelopmentOnly = (witness: Witness): boolean => passesThrough(witness, isUnderBuildFlag);

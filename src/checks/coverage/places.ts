import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { isWritten } from "../../analysis/syntax/expressions.ts";
import { isSwitchOnTrue } from "../exhaustiveness/chains.ts";
import { coverageOfSwitch } from "./branches.ts";
import { coverageOfLadder } from "./chains.ts";
import { coveragesOfLiteral } from "./collections.ts";
import { laddersAt, type Ladder } from "./ladders.ts";
import { coverageOfMatch } from "./matchers.ts";
import type { Coverage } from "./model.ts";
import type { Written } from "./written.ts";

/** Most ladders and literals are of no interest, and a caller can tell by their syntax, before any type is asked for. */
export interface Sieve {
  readonly ladder: (ladder: Ladder) => boolean;
  readonly literal: (literal: Written["literal"]) => boolean;
}

/** The places that a node is, or that its children make up. */
export function coveragesAt(resolver: Resolver, node: ts.Node, sieve: Sieve): Coverage[] {
  if (ts.isSwitchStatement(node)) return isSwitchOnTrue(node) ? [] : [coverageOfSwitch(resolver, node) ?? []].flat();
  if (ts.isCallExpression(node)) return [coverageOfMatch(resolver, node) ?? []].flat();
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node))
    return sieve.literal(node) && !isWritten(node) ? coveragesOfLiteral(resolver, node) : [];
  return laddersAt(node)
    .filter(sieve.ladder)
    .flatMap((ladder) => coverageOfLadder(resolver, ladder) ?? []);
}

// Chains and matchers whose remaining members get no answer.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { siblingsOf } from "../../analysis/syntax/exits.ts";
import { unwrap, walk } from "../../analysis/syntax/expressions.ts";
import { gapInChain, type ChainGap } from "../exhaustiveness/chain-gaps.ts";
import { chainOfIf, chainOfSwitch } from "../exhaustiveness/chains.ts";
import { isAssertedNever, leavesMost } from "../exhaustiveness/endings.ts";
import { coverageOfLadder } from "./chains.ts";
import { without } from "./finite-types.ts";
import { laddersAt, type Ladder } from "./ladders.ts";
import { coverageOfMatch } from "./matchers.ts";
import type { ChainCoverage, Gap, MatchCoverage } from "./model.ts";
import { endsInThrow, handlerThrows, throwsWhatIsLeft } from "./throws.ts";
import { assignsNothing, hidesUndefined, returnsNothing } from "./unanswered.ts";

export interface Fall extends Gap<ChainCoverage | MatchCoverage> {
  /** What the missing members get. */
  readonly fate: "undefined" | "throw";
}

/** What `exhaustive-switch` finds in a ladder. */
export function gapsSeenIn(resolver: Resolver, { hosts }: Ladder): ChainGap[] {
  return hosts.flatMap((host) => {
    const chain = ts.isIfStatement(host)
      ? chainOfIf(host)
      : ts.isSwitchStatement(host)
        ? chainOfSwitch(host)
        : undefined;
    return (chain && gapInChain(resolver, chain)) ?? [];
  });
}

/** Any other statement between two tests may deal with a member. */
function isUnbroken({ hosts }: Ladder): boolean {
  const [first, last] = [hosts[0], hosts.at(-1)];
  const between = first && last ? (siblingsOf(first) ?? []).filter(({ pos }) => pos > first.pos && pos < last.pos) : [];
  return between.every((each) => hosts.includes(each) || ts.isVariableStatement(each));
}

function fateOf(resolver: Resolver, ladder: Ladder): Fall["fate"] | undefined {
  const { rungs, rest } = ladder;
  const answers = rungs.filter(({ body }) => !ts.isThrowStatement(body.at(-1) ?? ladder.subject));
  if (answers.length === 0 || !isUnbroken(ladder)) return undefined;
  if (answers.length < 2) {
    // One test before a throw is a precondition, unless the rest is said to be impossible.
    const isAsserted = (node: ts.Node): boolean => ts.isIdentifier(node) && isAssertedNever(resolver.checker, node);
    const [only] = rest;
    return only && ts.isCallExpression(only) && only.arguments.map(unwrap).some(isAsserted) ? "throw" : undefined;
  }
  if (rest.length === 0)
    return returnsNothing(resolver, ladder) || assignsNothing(resolver, ladder) ? "undefined" : undefined;
  if (hidesUndefined(rest)) return "undefined";
  return endsInThrow(resolver, rest) && gapsSeenIn(resolver, ladder).length === 0 ? "throw" : undefined;
}

/** Without types: whether two rungs compare one value, or one comes before a call. */
const mayFall = ({ rungs, rest }: Ladder): boolean =>
  !ts.isBinaryExpression(rungs[0].node) && (rungs.length > 1 || (!!rest[0] && ts.isCallExpression(rest[0])));

function fallOfLadder(resolver: Resolver, ladder: Ladder): Fall | undefined {
  const fate = mayFall(ladder) ? fateOf(resolver, ladder) : undefined;
  const place = fate && coverageOfLadder(resolver, ladder);
  const missing = place ? without(place.untaken, place.named) : [];
  if (!fate || !place?.type || place.isOpen || missing.length === 0) return undefined;
  // To answer for a few members and give the many nothing is to pick those out.
  const isDeliberate =
    fate === "undefined"
      ? missing.length > place.named.length
      : leavesMost(missing.length, place.type.members.length) || throwsWhatIsLeft(resolver, place);
  return isDeliberate ? undefined : { place, missing, fate };
}

function fallOfMatch(resolver: Resolver, end: ts.CallExpression): Fall | undefined {
  const place = coverageOfMatch(resolver, end);
  const missing = place?.type ? without(place.type.members, place.named) : [];
  if (!place?.type || missing.length === 0) return undefined;
  const [handler] = end.arguments;
  const isDeliberate =
    handler &&
    (!handlerThrows(resolver, handler) ||
      leavesMost(missing.length, place.type.members.length) ||
      throwsWhatIsLeft(resolver, place));
  return isDeliberate ? undefined : { place, missing, fate: "throw" };
}

export function fallsIn(resolver: Resolver, file: ts.SourceFile): Fall[] {
  const falls: (Fall | undefined)[] = [];
  walk(file, (node) => {
    if (ts.isCallExpression(node)) falls.push(fallOfMatch(resolver, node));
    else falls.push(...laddersAt(node).map((ladder) => fallOfLadder(resolver, ladder)));
    return !ts.isTypeNode(node);
  });
  return falls.filter((fall) => fall !== undefined);
}

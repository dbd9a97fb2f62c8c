// `match(value).with(pattern, handler)…`, as a place that names members.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { accessedKey, declaredKey, isAccess, methodCallOf, unwrap } from "../../analysis/syntax/expressions.ts";
import { MATCHERS, type MatcherWords } from "../../catalog/matchers.ts";
import type { Member } from "../exhaustiveness/members.ts";
import { finiteTypeAt } from "./branches.ts";
import { finiteTypeAlong, memberAt, present } from "./finite-types.ts";
import type { MatchCoverage } from "./model.ts";
import { fieldOf } from "./written.ts";

export interface Matcher {
  readonly words: MatcherWords;
  readonly subject: ts.Expression;
  readonly arms: readonly ts.CallExpression[];
  /** The last call, which takes what is left. */
  readonly end: ts.CallExpression;
}

function matcherEndingAt({ calls }: Resolver, end: ts.CallExpression): Matcher | undefined {
  const last = methodCallOf(end);
  const words = last && MATCHERS.find(({ unchecked, fallback }) => [unchecked, fallback].includes(last.name));
  if (!words) return undefined;
  const arms: ts.CallExpression[] = [];
  let node = unwrap(last.receiver);
  for (let link; ts.isCallExpression(node) && (link = methodCallOf(node)); node = unwrap(link.receiver)) {
    if (link.name === words.arm) arms.unshift(node);
    else if (!words.neutral.includes(link.name)) break;
  }
  const subject = arms.length > 0 && ts.isCallExpression(node) ? node.arguments[0] : undefined;
  const isStart =
    subject && calls.at(node).origins.some((each) => each.package === words.package && each.name === words.start);
  return isStart ? { words, subject, arms, end } : undefined;
}

/** An arm's last argument is its handler, and a function before that is a guard. */
function patternsOf({ checker }: Resolver, arm: ts.CallExpression): ts.Expression[] {
  const isGuard = (node: ts.Expression, index: number): boolean =>
    index === 1 && checker.getTypeAtLocation(node).getCallSignatures().length > 0;
  return arm.arguments.slice(0, -1).filter((each, index) => !isGuard(each, index));
}

/** The patterns that one stands for at a path: itself, or those in `P.union(…)`. One that does not go there has none. */
function labelsAt(words: MatcherWords, pattern: ts.Expression, path: readonly string[]): (ts.Expression | undefined)[] {
  const node = unwrap(pattern);
  const call = methodCallOf(node);
  if (call?.name === words.union) return call.args.flatMap((each) => labelsAt(words, each, path));
  if (isAccess(node) && accessedKey(node) === words.nullish) return [];
  const [key, ...rest] = path;
  if (key === undefined || !ts.isObjectLiteralExpression(node)) return [node];
  const field = fieldOf(node, key);
  return field ? labelsAt(words, field, rest) : [undefined];
}

/** The ways into a pattern that may end at a tag. */
function pathsIn(words: MatcherWords, pattern: ts.Expression): string[][] {
  const [node] = labelsAt(words, pattern, []);
  if (!node || !ts.isObjectLiteralExpression(node)) return [[]];
  return node.properties.filter(ts.isPropertyAssignment).flatMap(({ name, initializer }) => {
    const key = declaredKey(name);
    return key === undefined ? [] : pathsIn(words, initializer).map((path) => [key, ...path]);
  });
}

/** Nothing, unless every pattern names members of the subject, or of one tag in it. */
export function coverageOfMatch(resolver: Resolver, end: ts.CallExpression): MatchCoverage | undefined {
  const { checker } = resolver;
  const matcher = matcherEndingAt(resolver, end);
  if (!matcher) return undefined;
  const { words, subject, arms } = matcher;
  const patterns = arms.flatMap((arm) => patternsOf(resolver, arm));
  const paths = patterns.flatMap((pattern) => pathsIn(words, pattern));
  for (const path of new Map(paths.map((each) => [each.join("."), each])).values()) {
    const labels = patterns.flatMap((pattern) => labelsAt(words, pattern, path));
    const members = labels.map((label) => label && memberAt(checker, label));
    if (!members.every((each): each is Member => each !== undefined)) continue;
    const type =
      path.length > 0
        ? finiteTypeAlong(checker, checker.getTypeAtLocation(subject), path)
        : finiteTypeAt(resolver, subject);
    const named = present(members);
    return {
      form: "match",
      node: end,
      matcher,
      subject,
      path,
      labels: labels.flatMap((each) => each ?? []),
      named,
      rest: end.arguments,
      type,
    };
  }
  return undefined;
}

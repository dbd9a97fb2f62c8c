import { globMatcher, type Matcher } from "./globs.ts";
import { relative } from "./paths.ts";

const DEFAULT_BOUNDARY = /\.(test|spec|config)\.[^/]+$|(^|\/)__tests__\//;

/** An entry of `boundaries`. One that starts with `!` takes files back out. */
export function readBoundary(root: string, glob: string): { isNegated: boolean; matches: Matcher } {
  const isNegated = /^!(?!\()/.test(glob);
  return { isNegated, matches: globMatcher(root, isNegated ? glob.slice(1) : glob) };
}

/** Tells boundary files. The last glob that matches decides. */
export function boundaryTest(
  root: string,
  globs: readonly string[],
  withDefaults: boolean,
): (fileName: string) => boolean {
  const entries = globs.map((glob) => readBoundary(root, glob));
  const answers = new Map<string, boolean>();
  function decide(name: string): boolean {
    const entry = entries.findLast(({ matches }) => matches(name));
    return entry ? !entry.isNegated : withDefaults && DEFAULT_BOUNDARY.test(name);
  }
  return (fileName) => {
    const answer = answers.get(fileName) ?? decide(relative(root, fileName));
    answers.set(fileName, answer);
    return answer;
  };
}

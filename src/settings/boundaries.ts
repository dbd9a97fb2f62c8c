import path from "node:path";
import { globMatcher, type Matcher } from "./globs.ts";
import { relative } from "./paths.ts";

const TEST_FILE = /\.(test|spec)\.[^/]+$|(^|\/)__tests__\//;
const CONFIG_FILE = /\.config\.[^/]+$/;
/** Where test doubles are kept, beside the tests themselves. */
const DOUBLES =
  /[.-](spec|test|mocks?|fakes?|stubs?|fixtures?|stories)\.[^/]+$|(^|\/)(__\w+__|tests?|specs?|e2e|testing|test-\w+|mocks?|fakes?|stubs|fixtures)\//;

/** Whether a file has stand-ins for tests. Folders that it shares with the code that it stands in for say nothing. */
export function holdsDoubles(fileName: string, beside: string): boolean {
  return TEST_FILE.test(fileName.replace(/.*\//, "")) || DOUBLES.test(relative(path.posix.dirname(beside), fileName));
}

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
  isInLayer: (fileName: string) => boolean = () => false,
): (fileName: string) => boolean {
  const entries = globs.map((glob) => readBoundary(root, glob));
  const answers = new Map<string, boolean>();
  function decide(fileName: string): boolean {
    const name = relative(root, fileName);
    const entry = entries.findLast(({ matches }) => matches(name));
    return entry
      ? !entry.isNegated
      : withDefaults && (TEST_FILE.test(name) || (CONFIG_FILE.test(name) && !isInLayer(fileName)));
  }
  return (fileName) => {
    const answer = answers.get(fileName) ?? decide(fileName);
    answers.set(fileName, answer);
    return answer;
  };
}

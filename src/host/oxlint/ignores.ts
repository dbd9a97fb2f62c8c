import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import ts from "typescript";
import { once } from "../../cached.ts";
import { relative } from "../../settings/paths.ts";
import { foldersAbove } from "../programs/disk.ts";

/** Whether some patterns ignore a path or take it back, if any of them matches it. */
type Verdict = (name: string, isFolder: boolean) => boolean | undefined;

const GLOB_OPTIONS = { dot: true, posix: true, noextglob: true, nonegate: true, literalBrackets: false };
const MINIFIED = /[.\-_]min\./;

/** Takes a relative path. A glob with no slash in it matches at any depth, and parentheses are plain characters. */
export const globTest = once((glob: string): ((name: string) => boolean) => {
  const anchored = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
  // To picomatch, `a/**` is also `a` itself.
  const source = anchored.replace(/\/\*\*$/, "/**/*").replace(/(?<!\\)[()|+"]/g, "\\$&");
  return source === "" ? () => false : picomatch(source, GLOB_OPTIONS);
});

/** Lines in the syntax of a .gitignore. The last that matches decides. */
function verdictOf(folder: string, lines: readonly string[]): Verdict {
  const patterns = lines
    .map((line) => line.trimEnd())
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((line) => ({
      ignores: !line.startsWith("!"),
      needsFolder: line.endsWith("/"),
      matches: globTest(line.replace(/^!|\/$/g, "")),
    }));
  return (name, isFolder) => {
    const inside = patterns.length > 0 ? relative(folder, name) : "";
    if (inside === "" || inside.split("/", 1)[0] === "..") return undefined;
    return patterns.findLast(({ needsFolder, matches }) => (isFolder || !needsFolder) && matches(inside))?.ignores;
  };
}

const fileIn = (name: string): ((folder: string) => Verdict) =>
  once((folder) => verdictOf(folder, ts.sys.readFile(path.join(folder, name))?.split("\n") ?? []));

const eslintignoreIn = fileIn(".eslintignore");
const gitignoreIn = fileIn(".gitignore");
const exclusionsIn = fileIn(".git/info/exclude");

/** The ignore files that count for what is in a folder, the strongest first. Git's end at the top of the repository. */
const verdictsIn = once((folder: string): Verdict[] => {
  const folders = [folder, ...foldersAbove(folder)];
  const top = folders.findIndex((each) => fs.existsSync(path.join(each, ".git")));
  const tracked = top < 0 ? folders : folders.slice(0, top + 1);
  return [...folders.map(eslintignoreIn), ...tracked.map(gitignoreIn), ...tracked.map(exclusionsIn)];
});

const firstOf = (verdicts: readonly (boolean | undefined)[]): boolean =>
  verdicts.find((each) => each !== undefined) ?? false;

/** By a config's `ignorePatterns`. Unlike git, they can take a file back from an ignored folder. */
export function isIgnoredByPatterns(folder: string, patterns: readonly string[], fileName: string): boolean {
  const verdict = verdictOf(folder, patterns);
  return firstOf([fileName, ...foldersAbove(fileName)].map((name) => verdict(name, name !== fileName)));
}

/** Whether oxlint passes over a file, or a folder on the way to it. For a file that it is given by name, git has no say. */
export function isPassedOver(fileName: string, isNamed = false): boolean {
  const steps = [fileName, ...foldersAbove(fileName)];
  if (MINIFIED.test(path.basename(fileName))) return true;
  if (isNamed) return steps.some((name) => eslintignoreIn(process.cwd())(name, name !== fileName));
  return steps.some((name) => firstOf(verdictsIn(path.dirname(name)).map((each) => each(name, name !== fileName))));
}

// Runs that follow an edit to one file, beside those that start from nothing.
import fs from "node:fs";
import path from "node:path";
import { commandOnce } from "./diff.ts";
import { median } from "./figures.ts";
import { forgetResults, lintOnce, OXLINT, type Figures, type Target, type Trial } from "./runs.ts";

/** Of the files with a function that only barrels import, the one of median length. */
export function leafOf({ folder, paths }: Target): string {
  const names = paths.flatMap((each) =>
    fs.readdirSync(path.join(folder, each), { recursive: true, encoding: "utf8" }).map((name) => path.join(each, name)),
  );
  const files = names
    .filter((name) => /(?<!\.(d|test|spec))\.tsx?$/.test(name))
    .sort()
    .map((name) => ({ name, stem: path.parse(name).name, text: fs.readFileSync(path.join(folder, name), "utf8") }))
    .filter(({ stem }) => stem !== "index");
  const imported = new Set(
    files.flatMap(({ text }) => text.match(/(?<=from ["'].*\/)[^/"']+?(?=(\.[jt]sx?)?["'])/g) ?? []),
  );
  const leaves = files.filter(({ stem, text }) => !imported.has(stem) && /=>|\) \{/.test(text));
  const length = median(leaves.map(({ text }) => text.length));
  const leaf = leaves.find(({ text }) => text.length === length);
  if (!leaf) throw new Error(`Every file of ${folder} is imported by another.`);
  return leaf.name;
}

/** Each edit adds one fault to the committed text. `release` is the folder of another build of the plugin. */
export function warmTrials(target: Target, leaf: string, text: string, release: string | undefined): Trial[] {
  let edits = 0;
  const afterEdit = (run: () => Figures) => (): Figures => {
    const added = `export const isLate = (due: number) => due + ${++edits} < Date.now();`;
    fs.writeFileSync(path.join(target.folder, leaf), `${text}\n${added}\n`);
    return run();
  };
  const pair = (name: string, contender: "recommended" | "oxlint"): Trial[] => [
    { name: `${name} cold`, run: () => forgetResults(target, () => lintOnce(target, contender)) },
    { name: `${name} again`, run: afterEdit(() => lintOnce(target, contender)), baseline: `${name} cold` },
  ];
  const [cold, again] = pair("eslint", "recommended") as [Trial, Trial];
  const diff = afterEdit(() => commandOnce(target, "diff"));
  diff();
  return [
    { name: "parse", run: () => lintOnce(target, "parse") },
    ...(release === undefined ? [] : [{ name: "release", run: () => lintOnce({ ...target, release }, "recommended") }]),
    { ...cold, baseline: release === undefined ? "parse" : "release" },
    { ...again, baseline: "parse" },
    ...(fs.existsSync(OXLINT) ? pair("oxlint", "oxlint") : []),
    { name: "report", run: () => commandOnce(target, "report") },
    { name: "diff again", run: diff, baseline: "report" },
  ];
}

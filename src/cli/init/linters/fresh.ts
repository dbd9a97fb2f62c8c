import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { isJavaScriptFile } from "../../../host/file-kinds.ts";
import { relative } from "../../../settings/paths.ts";
import { CommandError, messageOf } from "../../exit.ts";
import { OUTPUT_FOLDERS, outputFolderOf, sourceFilesBelow } from "../../project/files.ts";
import { manifestIn } from "../manifest.ts";
import type { Plan } from "../plan.ts";
import { coverageAt, separateNotes, type Setup } from "../setup.ts";
import { Code, Comment, contentLines, indented, type Item } from "../syntax.ts";
import { listing } from "../text.ts";
import { coverageOf, entriesOf, importsOf, waitingText } from "./flat-entries.ts";
import { separateConfigs } from "./flat.ts";

/** Yarn keeps its own code in a project. */
const YARN_FILES = [".pnp.cjs", ".pnp.loader.mjs", ".yarn/"];
const MOST_NAMED = 5;

/** ESLint fails on a comment that names a rule it does not have, and its `--fix` removes one that silences nothing. */
const FOREIGN_COMMENTS: readonly Item[] = [
  new Comment("The source has comments about rules that this config does not load."),
  {
    linterOptions: { reportUnusedDisableDirectives: "off" },
    processor: {
      meta: { name: "known-rules" },
      preprocess: new Code("(text) => [text]"),
      postprocess: new Code("([all]) => all.filter(({ message }) => !/^Definition for rule|eslint-env/.test(message))"),
      supportsAutofix: true,
    },
  },
];

const textOf = (file: string): string => ts.sys.readFile(file) ?? "";

/** An entry of `ignores` for one path. */
const escaped = (name: string): string => name.replace(/[*?()[\]{}\\]|^[!#]/g, "\\$&");

/** Build output that holds files now or that git is told of, and Yarn's files. A folder ends in a slash. */
function notSource(root: string, onDisk: readonly string[]): string[] {
  const lines = textOf(path.join(root, ".gitignore")).split("\n");
  const foreseen = lines
    .map((line) => line.trim().replace(/^\/|\/$/g, ""))
    .filter((each) => OUTPUT_FOLDERS.includes(each));
  const present = onDisk.flatMap((file) => outputFolderOf(root, file) ?? []).map((folder) => relative(root, folder));
  const folders = [...new Set([...foreseen, ...present])].sort().map((folder) => `${folder}/`);
  return [...folders, ...YARN_FILES.filter((name) => fs.existsSync(path.join(root, name)))];
}

/** ESLint parses all JavaScript, with rules or without, and fails on JSX, on templates and the like. */
async function unparsableAmong(root: string, fileNames: readonly string[]): Promise<string[]> {
  const eslint = await import("eslint").catch(() => undefined);
  if (!eslint) return [];
  const linter = new eslint.Linter({ cwd: root, configType: "flat" });
  const fails = (filename: string): boolean =>
    linter.verify(textOf(filename), [], { filename, allowInlineConfig: false }).some(({ fatal }) => fatal);
  const names = fileNames.filter(fails).map((each) => relative(root, each));
  return names.length > MOST_NAMED
    ? [...new Set(names.map((each) => `**/*${path.extname(each)}`))]
    : names.map(escaped);
}

function write(file: string, lines: readonly string[]): void {
  try {
    fs.writeFileSync(file, `${lines.join("\n")}\n`, { flag: "wx" });
  } catch (error) {
    throw new CommandError(`${path.basename(file)} could not be written: ${messageOf(error)}`);
  }
}

/** For a project with no config: a flat one, under which ESLint has nothing to say but the reports. */
export async function freshSetup(root: string, isDryRun: boolean): Promise<Setup> {
  const onDisk = sourceFilesBelow(root);
  const ignored = notSource(root, onDisk);
  const kept = onDisk.filter((file) => !ignored.some((each) => relative(root, file).startsWith(each)));
  const separateOf = separateConfigs(root, undefined);
  const own = kept.filter((each) => separateOf(each) === undefined);
  const isCovered = coverageAt(root);
  const coverage = coverageOf(root, false, own.filter(isCovered), () => false);
  const scripts = own.filter((each) => isJavaScriptFile(each) && !isCovered(each));
  const unparsable = await unparsableAmong(root, scripts);
  const hasComments = [...coverage.files, ...scripts].some((each) => /\/[/*]\s*eslint[\s-]/.test(textOf(each)));

  function apply(plan: Plan): string[] {
    const reason = new Comment("ESLint cannot parse this JavaScript, and the preset does not cover it");
    const ignores = [...ignored.map(escaped), ...(unparsable.length > 0 ? [reason, ...unparsable] : [])];
    const entries = [
      ...(ignores.length > 0 ? [{ ignores }] : []),
      ...(hasComments ? FOREIGN_COMMENTS : []),
      ...entriesOf(coverage, plan),
    ];
    const lines = [...importsOf(coverage), "", "export default [", ...indented(contentLines(entries, "js")), "];"];
    const name = manifestIn(root).isModule ? "eslint.config.js" : "eslint.config.mjs";
    if (!isDryRun) write(path.join(root, name), lines);
    return [`${isDryRun ? "Would write" : "Wrote"} ${name}:\n\n${listing(lines)}`, ...waitingText(coverage, plan)];
  }
  const notes = separateNotes(kept.flatMap((each) => separateOf(each) ?? []));
  return { linter: "eslint", root, files: coverage.files, paths: ["."], packages: [], layers: [], apply, notes };
}

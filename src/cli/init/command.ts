import fs from "node:fs";
import path from "node:path";
import { isDeclarationFile, isTypeScriptFile } from "../../host/file-kinds.ts";
import { absolute, relative } from "../../settings/paths.ts";
import { resolveSettings } from "../../settings/resolve.ts";
import { CONFIG_FORMATS, configAbove } from "../../settings/root.ts";
import type { InitRequest } from "../arguments.ts";
import { CommandError, EXIT, messageOf, type ExitCode } from "../exit.ts";
import { filesIn, readDirectly } from "../project/direct.ts";
import { OUTPUT_FOLDERS, outputFolderOf, sourceFilesBelow } from "../project/files.ts";
import { withProgress, type Progress } from "../terminal.ts";
import { COMPONENT_PARSERS, flatConfig, type Dialect, type Plan } from "./configs.ts";
import { CONVENTIONS } from "./conventions.ts";
import { literalGlob } from "./groups.ts";
import { installed, manifestIn } from "./manifest.ts";
import { measure, type Measure } from "./measure.ts";
import { proposeBoundaries } from "./proposal.ts";
import { additionsText, countsText, creationText, parserText, type Existing } from "./text.ts";
import { countReports } from "./trial.ts";

/** Those that hold files now, and those that git is told a build will make. */
function outputGlobs(root: string, onDisk: readonly string[]): string[] {
  const gitignore = absolute(root, ".gitignore");
  const lines = fs.existsSync(gitignore) ? fs.readFileSync(gitignore, "utf8").split("\n") : [];
  const foreseen = lines
    .map((line) => line.trim().replace(/^\/|\/$/g, ""))
    .filter((each) => OUTPUT_FOLDERS.includes(each));
  const present = onDisk.flatMap((file) => outputFolderOf(root, file) ?? []).map((folder) => relative(root, folder));
  return [...new Set([...foreseen, ...present])].sort().map((folder) => `${literalGlob(folder)}/`);
}

function study(root: string, { preset }: InitRequest, progress: Progress): { plan: Plan; counts: Map<string, number> } {
  const cwd = process.cwd();
  const included = filesIn(cwd);
  const onDisk = sourceFilesBelow(absolute(cwd, "."));
  const others = onDisk.filter(
    (file) => isTypeScriptFile(file) && !isDeclarationFile(file) && !outputFolderOf(root, file),
  );
  const fileNames = [...new Set([...included, ...others])];

  // What is a boundary in any project need not be analysed.
  const certain = CONVENTIONS.flatMap(({ signs, globs }) => (signs ? [] : globs));
  const settings = resolveSettings({ root, boundaries: certain }, "", cwd);
  const measures: Measure[] = [];
  const covered = fileNames.map((fileName) => ({ fileName, settings }));
  const unread = readDirectly(covered, progress, (file) => measures.push(measure(file)));
  if (measures.length === 0) {
    throw new CommandError("No tsconfig.json here includes a source file. Run `purity init` in your project's folder.");
  }
  const listed = new Set(included);
  const strays = unread.flatMap(({ fileName }) => (listed.has(fileName) ? [] : relative(root, fileName)));
  const boundaries = proposeBoundaries({ root, measures, strays, dependencies: manifestIn(cwd).dependencies });

  const written = { root, boundaries: boundaries.map(({ glob }) => glob), reportAt: "cause" };
  const dialects = (Object.keys(COMPONENT_PARSERS) as Dialect[]).filter((dialect) =>
    fileNames.some((file) => file.endsWith(`.${dialect}`)),
  );
  const plan = { preset, boundaries, dialects, ignores: outputGlobs(root, onDisk) };
  return { plan, counts: countReports(fileNames, preset, written, progress) };
}

function create(root: string, plan: Plan, isDryRun: boolean): string {
  const name = manifestIn(root).isModule ? "eslint.config.js" : "eslint.config.mjs";
  const lines = flatConfig(plan);
  try {
    if (!isDryRun) fs.writeFileSync(path.join(root, name), `${lines.join("\n")}\n`, { flag: "wx" });
  } catch (error) {
    throw new CommandError(`${name} could not be written: ${messageOf(error)}`);
  }
  const missing = ["eslint", "eslint-plugin-purity"].filter((each) => !installed(root, each));
  return creationText(name, lines, isDryRun, missing);
}

function existingConfig(cwd: string): Existing | undefined {
  const readsEslintrc = !(parseInt(installed(cwd, "eslint")?.version ?? "") >= 10);
  const formats = CONFIG_FORMATS.filter((format) => format !== "eslintrc" || readsEslintrc);
  return formats.flatMap((format): Existing[] => {
    const isInManifest = format === "eslintrc" && manifestIn(cwd).hasEslintConfig;
    const file = isInManifest ? path.join(cwd, "package.json") : configAbove(cwd, format);
    return file === undefined ? [] : [{ format, file }];
  })[0];
}

export async function init(request: InitRequest): Promise<ExitCode> {
  const cwd = process.cwd();
  const existing = existingConfig(cwd);
  const format = existing?.format ?? "flat";
  const root = absolute(cwd, existing ? path.dirname(existing.file) : ".");
  const { plan, counts } = await withProgress((progress) => Promise.resolve(study(root, request, progress)));
  // ESLint would fail on an entry for components whose parser is missing.
  const waiting = plan.dialects.filter((each) => format === "flat" && !installed(root, COMPONENT_PARSERS[each]));
  const ready = { ...plan, dialects: plan.dialects.filter((each) => !waiting.includes(each)) };
  const texts = [
    existing ? additionsText(existing, ready) : create(root, ready, request.isDryRun),
    ...waiting.map((dialect) => parserText(dialect, plan)),
    countsText(counts, plan, format),
  ];
  process.stdout.write(`${texts.join("\n\n")}\n`);
  return EXIT.clean;
}

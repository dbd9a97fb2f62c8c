import fs from "node:fs";
import path from "node:path";
import { isDeclarationFile, isTypeScriptFile } from "../../host/file-kinds.ts";
import { absolute, relative } from "../../settings/paths.ts";
import { resolveSettings } from "../../settings/resolve.ts";
import { CONFIG_FORMATS, configAbove, configFolderOf } from "../../settings/root.ts";
import type { InitRequest } from "../arguments.ts";
import { CommandError, EXIT, messageOf, type ExitCode } from "../exit.ts";
import { filesIn, readDirectly } from "../project/direct.ts";
import { OUTPUT_FOLDERS, outputFolderOf, sourceFilesBelow } from "../project/files.ts";
import { withProgress, type Progress } from "../terminal.ts";
import { COMPONENT_PARSERS, flatConfig, type Dialect, type Plan } from "./configs.ts";
import { CONVENTIONS } from "./conventions.ts";
import { literalGlob } from "./groups.ts";
import { isInstalled, manifestIn } from "./manifest.ts";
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
  if (included.length === 0) {
    throw new CommandError("No tsconfig.json here includes a source file. Run `purity init` in your project's folder.");
  }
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
  // A config that imports a missing parser would not load at all.
  const waiting = plan.dialects.filter((dialect) => !isInstalled(root, COMPONENT_PARSERS[dialect]));
  const lines = flatConfig({ ...plan, dialects: plan.dialects.filter((dialect) => !waiting.includes(dialect)) });
  try {
    if (!isDryRun) fs.writeFileSync(path.join(root, name), `${lines.join("\n")}\n`, { flag: "wx" });
  } catch (error) {
    throw new CommandError(`${name} could not be written: ${messageOf(error)}`);
  }
  const missing = ["eslint", "eslint-plugin-purity"].filter((each) => !isInstalled(root, each));
  const parsers = waiting.map((dialect) => parserText(dialect, plan));
  return [creationText(name, lines, isDryRun, missing), ...parsers].join("\n\n");
}

export async function init(request: InitRequest): Promise<ExitCode> {
  const cwd = process.cwd();
  const [existing] = CONFIG_FORMATS.flatMap((format): Existing[] => {
    const isInManifest = format === "eslintrc" && manifestIn(cwd).hasEslintConfig;
    const file = isInManifest ? path.join(cwd, "package.json") : configAbove(cwd, format);
    return file === undefined ? [] : [{ format, file }];
  });
  const root = absolute(cwd, configFolderOf(path.join(cwd, "file")) ?? ".");
  const { plan, counts } = await withProgress((progress) => Promise.resolve(study(root, request, progress)));
  const config = existing ? additionsText(existing, plan) : create(root, plan, request.isDryRun);
  process.stdout.write(`${config}\n\n${countsText(counts, plan, existing?.format ?? "flat")}\n`);
  return EXIT.clean;
}

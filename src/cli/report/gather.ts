import path from "node:path";
import { analysisOf, programAnalysisOf } from "../../analysis/analysis.ts";
import { isComponentFile, isDeclarationFile, isTypeScriptFile } from "../../host/file-kinds.ts";
import { workspaceOf } from "../../host/programs/workspace.ts";
import type { ReportRequest } from "../arguments.ts";
import { folderOf, packed } from "../diff/snapshot/saved.ts";
import { SnapshotTaker } from "../diff/snapshot/take.ts";
import { CommandError } from "../exit.ts";
import { isSourceFile } from "../project/files.ts";
import { openProject } from "../project/open.ts";
import { ADD_A_PRESET, NO_RULE, type Candidate, type Covered } from "../project/project.ts";
import { Survey, type Routine } from "../survey/survey.ts";
import { counted, printable, shownPath, type Progress } from "../terminal.ts";
import { buildReport } from "./build.ts";
import { LayerSurvey } from "./layers.ts";
import type { FileNote, Report } from "./model.ts";
import { SettingsInUse } from "./unmatched.ts";

/** Tests and tool configs would swamp the share, so they count only where they are named or are no boundaries. */
export function sortOut(
  candidates: readonly Candidate[],
  paths: readonly string[],
): { wanted: Covered[]; skipped: FileNote[] } {
  const named = new Set(paths.map((each) => path.resolve(each)));
  const wanted: Covered[] = [];
  const skipped: FileNote[] = [];
  for (const candidate of candidates.filter(({ fileName }) => !isDeclarationFile(fileName))) {
    const { fileName } = candidate;
    const file = shownPath(fileName);
    if ("leftOut" in candidate) {
      const isExpected = named.has(fileName) || isTypeScriptFile(fileName) || isComponentFile(fileName);
      if (isExpected) skipped.push({ file, reason: candidate.leftOut });
    } else if (!isSourceFile(fileName)) skipped.push({ file, reason: "it is not a script or a component" });
    else if (named.has(fileName) || !candidate.settings.isTestFile(fileName)) wanted.push(candidate);
    else skipped.push({ file, reason: "it is a test or a config file" });
  }
  return { wanted, skipped };
}

export function noticeOfComponents(skipped: readonly FileNote[]): string[] {
  const { length } = skipped.filter(({ file, reason }) => reason === NO_RULE && isComponentFile(file));
  const entry = `{ files: ["**/*.{vue,svelte}"], plugins: { purity }, rules: purity.configs.recommended.rules }`;
  return length > 0
    ? [`No purity rule is on for ${counted(length, "component")}. Add \`${entry}\` to the config.`]
    : [];
}

export const noteLines = (notes: readonly FileNote[]): string =>
  notes.map(({ file, reason }) => `\n  ${printable(file)}: ${printable(reason)}`).join("");

export function nothingToReport(paths: readonly string[], notes: readonly FileNote[], advice = ""): CommandError {
  const shown = notes.slice(0, 10);
  const rest = notes.length > shown.length ? `\n  and ${counted(notes.length - shown.length, "more file")}` : "";
  return new CommandError(`No file in "${paths.join(" ")}" could be checked.${advice}${noteLines(shown)}${rest}`);
}

/** A JSON report also has the snapshot that `purity diff` compares. */
export async function gather(
  { paths, config, top, format }: Pick<ReportRequest, "paths" | "config" | "top" | "format">,
  progress: Progress,
): Promise<Report> {
  progress.begin("Reading the config");
  const project = await openProject(paths, config);
  const { candidates } = project;
  const { wanted, skipped } = sortOut(candidates, paths);
  if (wanted.length === 0) {
    throw nothingToReport(paths, skipped, candidates.some((each) => "settings" in each) ? "" : ` ${ADD_A_PRESET}`);
  }

  const survey = new Survey();
  const routines: Routine[][] = [];
  const inUse = new SettingsInUse();
  const layers = new LayerSurvey();
  const taker = format === "json" ? new SnapshotTaker() : undefined;
  const policies = new Map(wanted.map(({ fileName, policy }) => [path.resolve(fileName), policy]));
  const unread = await project.read(wanted, progress, (file) => {
    inUse.add(file);
    routines.push(survey.add(programAnalysisOf({ ...file, workspace: workspaceOf(file.settings) }), file.source));
    layers.add(analysisOf(file));
    const policy = policies.get(path.resolve(file.source.fileName));
    if (policy) taker?.add(file, policy);
  });
  const unchecked: FileNote[] = [];
  for (const { fileName, reason, isExcused } of unread) {
    (isExcused ? skipped : unchecked).push({ file: shownPath(fileName), reason });
  }
  if (routines.length === 0) throw nothingToReport(paths, [...unchecked, ...skipped]);

  progress.begin("Tracing effects to their sources");
  const functions = routines.flat().filter(({ isCounted }) => isCounted);
  const notices = [project.notice ?? [], noticeOfComponents(skipped), inUse.unmatched()].flat();
  const report = buildReport(survey, functions, { unchecked, skipped, notices }, top, layers);
  if (!taker) return report;
  const folder = folderOf(wanted);
  return { ...report, snapshot: packed({ ...taker.finish(unread), paths: paths.map(shownPath), folder }) };
}

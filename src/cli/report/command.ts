import fs from "node:fs";
import path from "node:path";
import { analysisOf, programAnalysisOf } from "../../analysis/analysis.ts";
import { isComponentFile, isDeclarationFile, isTypeScriptFile } from "../../host/file-kinds.ts";
import { workspaceOf } from "../../host/programs/workspace.ts";
import type { ReportRequest } from "../arguments.ts";
import { CommandError, EXIT, messageOf, type ExitCode } from "../exit.ts";
import { isSourceFile } from "../project/files.ts";
import { openProject } from "../project/open.ts";
import { ADD_A_PRESET, NO_RULE, type Candidate, type Covered } from "../project/project.ts";
import { Survey, type Routine } from "../survey/survey.ts";
import { counted, paintFor, plain, printable, shownPath, withProgress, type Progress } from "../terminal.ts";
import { buildReport } from "./build.ts";
import { formatHtml } from "./html/page.ts";
import { LayerSurvey } from "./layers.ts";
import { percent, type FileNote, type Report } from "./model.ts";
import { formatText } from "./text.ts";
import { SettingsInUse } from "./unmatched.ts";

/** Tests and tool configs would swamp the share, so they count only where they are named or are no boundaries. */
function sortOut(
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

function noticeOfComponents(skipped: readonly FileNote[]): string[] {
  const { length } = skipped.filter(({ file, reason }) => reason === NO_RULE && isComponentFile(file));
  const entry = `{ files: ["**/*.{vue,svelte}"], plugins: { purity }, rules: purity.configs.recommended.rules }`;
  return length > 0
    ? [`No purity rule is on for ${counted(length, "component")}. Add \`${entry}\` to the config.`]
    : [];
}

const noteLines = (notes: readonly FileNote[]): string =>
  notes.map(({ file, reason }) => `\n  ${printable(file)}: ${printable(reason)}`).join("");

function nothingToReport(paths: readonly string[], notes: readonly FileNote[], advice = ""): CommandError {
  const shown = notes.slice(0, 10);
  const rest = notes.length > shown.length ? `\n  and ${counted(notes.length - shown.length, "more file")}` : "";
  return new CommandError(`No file in "${paths.join(" ")}" could be checked.${advice}${noteLines(shown)}${rest}`);
}

async function gather({ paths, config, top }: ReportRequest, progress: Progress): Promise<Report> {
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
  const unread = await project.read(wanted, progress, (file) => {
    inUse.add(file);
    routines.push(survey.add(programAnalysisOf({ ...file, workspace: workspaceOf(file.settings) }), file.source));
    layers.add(analysisOf(file));
  });
  const unchecked: FileNote[] = [];
  for (const { fileName, reason, isExcused } of unread) {
    (isExcused ? skipped : unchecked).push({ file: shownPath(fileName), reason });
  }
  if (routines.length === 0) throw nothingToReport(paths, [...unchecked, ...skipped]);

  progress.begin("Tracing effects to their sources");
  const functions = routines.flat().filter(({ isCounted }) => isCounted);
  const notices = [project.notice ?? [], noticeOfComponents(skipped), inUse.unmatched()].flat();
  return buildReport(survey, functions, { unchecked, skipped, notices }, top, layers);
}

function render(found: Report, { format, outputFile, top }: ReportRequest): string {
  switch (format) {
    case "text":
      return formatText(found, top, outputFile === undefined ? paintFor(process.stdout) : plain);
    case "html":
      return formatHtml(found, path.basename(process.cwd()), top);
    case "json":
      return `${JSON.stringify(found, undefined, 2)}\n`;
  }
}

function save(file: string, text: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new CommandError(`The report could not be written to ${file}: ${messageOf(error)}`);
  }
}

function failuresOf({ summary: { pure, functions }, unchecked }: Report, minPure: number | undefined): string[] {
  const failures: string[] = [];
  if (unchecked.length > 0) {
    failures.push(`${counted(unchecked.length, "file")} could not be checked:${noteLines(unchecked)}`);
  }
  if (minPure !== undefined && functions > 0 && (pure * 100) / functions < minPure) {
    failures.push(`${percent(pure, functions)} of the functions are pure, which is below --min-pure ${minPure}.`);
  }
  return failures;
}

export async function report(request: ReportRequest): Promise<ExitCode> {
  const found = await withProgress((progress) => gather(request, progress));
  const text = render(found, request);
  if (request.outputFile === undefined) process.stdout.write(text);
  else save(request.outputFile, text);
  // On standard error, so that they are seen whatever the format, and wherever the report goes.
  const failures = failuresOf(found, request.minPure);
  const isShown = request.format === "text" && request.outputFile === undefined;
  const notices = [...(request.notice === undefined ? [] : [request.notice]), ...(isShown ? [] : found.notices)];
  for (const line of [...notices.map(printable), ...failures]) console.error(`purity: ${line}`);
  return failures.length > 0 ? EXIT.findings : EXIT.clean;
}

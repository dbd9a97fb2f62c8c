import { cached } from "../../cached.ts";
import { DATABASE, KINDS } from "../../catalog/kinds.ts";
import { PASSED_KINDS } from "../../catalog/passing.ts";
import { programAnalysisOf } from "../../analysis/analysis.ts";
import { configOfProgram, type Config } from "../../host/programs/configs.ts";
import type { Settings } from "../../settings/types.ts";
import { oneOf, type FixRequest } from "../arguments.ts";
import { CommandError, EXIT, type ExitCode } from "../exit.ts";
import { readDirectly } from "../project/direct.ts";
import { openProject } from "../project/open.ts";
import { ADD_A_PRESET, type Covered } from "../project/project.ts";
import { noteLines, nothingToReport, sortOut } from "../report/gather.ts";
import type { FileNote } from "../report/model.ts";
import { shownPath, withProgress, type Progress } from "../terminal.ts";
import { writeAll } from "./disk.ts";
import { Drafts } from "./drafts.ts";
import type { Job, Outcome } from "./job.ts";
import { passReadings, RULE } from "./passing.ts";
import { Selection } from "./selection.ts";
import { writeTags } from "./tagging.ts";
import { patchOf, summaryOf } from "./text.ts";
import { Workbench } from "./workbench.ts";

function wishOf({ kinds, wantsTags }: FixRequest, settings: Settings): Job["wants"] {
  const others = kinds.find((kind) => settings.kinds.has(kind) && !PASSED_KINDS.some((each) => each === kind));
  if (!wantsTags && others !== undefined)
    throw new CommandError(
      `Only ${PASSED_KINDS.join(", ")} can be passed in, and not ${others}. --tag takes any kind.`,
    );
  for (const kind of kinds)
    if (!settings.kinds.has(kind)) oneOf("kind", kind, wantsTags ? [...KINDS, DATABASE] : PASSED_KINDS);
  return (effect) => kinds.length === 0 || settings.kinds.covers(kinds, effect);
}

function expectRules({ wantsTags }: FixRequest, files: readonly Covered[]): void {
  const rules = wantsTags ? [RULE, "no-shared-mutation"] : [RULE];
  const isOn = ({ policy }: Covered): boolean =>
    Object.keys(policy.rules).some((id) => rules.some((rule) => id.endsWith(`/${rule}`)));
  if (!files.some(isOn))
    throw new CommandError(
      `${RULE} is off for these files, so nothing says where effects are allowed. ${ADD_A_PRESET}`,
    );
}

async function draft(
  request: FixRequest,
  drafts: Drafts,
  progress: Progress,
): Promise<{ outcomes: Outcome[]; unchecked: FileNote[] }> {
  const paths = request.targets.map(({ path }) => path);
  progress.begin("Reading the config");
  const project = await openProject(paths, request.config);
  const { wanted, skipped } = sortOut(project.candidates, paths);
  if (wanted.length === 0) throw nothingToReport(paths, skipped, ` ${ADD_A_PRESET}`);
  expectRules(request, wanted);
  const selection = new Selection(
    request.targets,
    wanted.map(({ fileName }) => fileName),
  );

  const configs = new Map<Config, Settings>();
  const unread = readDirectly(wanted, progress, ({ program, settings }) => {
    const config = configOfProgram(program);
    if (config) cached(configs, config, () => settings);
  });
  const unchecked = unread.flatMap(({ fileName, reason, isExcused }) =>
    isExcused ? [] : { file: shownPath(fileName), reason },
  );
  if (configs.size === 0) throw nothingToReport(paths, unchecked);

  const outcomes: Outcome[] = [];
  for (const [config, settings] of configs) {
    const wants = wishOf(request, settings);
    const workbench = await Workbench.open(project, config, settings);
    const job = { workbench, drafts, selection, wants, progress };
    outcomes.push(
      request.wantsTags
        ? writeTags(job)
        : passReadings(job, programAnalysisOf({ program: workbench.program, settings }).resolver),
    );
  }
  return { outcomes, unchecked };
}

export async function fix(request: FixRequest): Promise<ExitCode> {
  const drafts = new Drafts();
  const { outcomes, unchecked } = await withProgress((progress) => draft(request, drafts, progress));
  const files = drafts.all;
  if (request.isDryRun) process.stdout.write(files.map(patchOf).join(""));
  else writeAll(files);

  const held = outcomes.flatMap((each) => each.held);
  const done = outcomes.reduce((sum, each) => sum + each.done, 0);
  const notes = unchecked.length > 0 ? `\nNot checked:${noteLines(unchecked)}\n` : "";
  // The output of a dry run is the patch alone.
  (request.isDryRun ? process.stderr : process.stdout).write(summaryOf(request, done, files.length, held) + notes);
  return held.length + unchecked.length > 0 ? EXIT.findings : EXIT.clean;
}

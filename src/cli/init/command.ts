import path from "node:path";
import { foldersAbove } from "../../host/programs/disk.ts";
import { absolute } from "../../settings/paths.ts";
import { configAbove } from "../../settings/root.ts";
import type { InitRequest } from "../arguments.ts";
import { EXIT, type ExitCode } from "../exit.ts";
import { withProgress } from "../terminal.ts";
import { eslintrcIn, eslintrcSetup } from "./linters/eslintrc.ts";
import { flatSetup } from "./linters/flat.ts";
import { freshSetup } from "./linters/fresh.ts";
import { oxlintSetup } from "./linters/oxlint.ts";
import { installed, hasEslintSince } from "./manifest.ts";
import { planFor, writtenSettings } from "./plan.ts";
import type { Setup } from "./setup.ts";
import { studyOf } from "./study.ts";
import { countsText, layersText, packagesText } from "./text.ts";
import { countReports } from "./trial.ts";

function setupIn(cwd: string, { isDryRun }: InitRequest): Promise<Setup> {
  const flat = configAbove(cwd, "flat");
  if (flat !== undefined) return flatSetup(cwd, flat);
  const oxlint = configAbove(cwd, "oxlint");
  if (oxlint !== undefined) return oxlintSetup(cwd, oxlint);
  const readsEslintrc = !installed(cwd, "eslint") || !hasEslintSince(cwd, "10");
  const folders = readsEslintrc ? foldersAbove(path.join(cwd, "file")) : [];
  for (const folder of folders) {
    const eslintrc = eslintrcIn(folder);
    if (eslintrc !== undefined) return eslintrcSetup(cwd, eslintrc);
  }
  return freshSetup(cwd, isDryRun);
}

export async function init(request: InitRequest): Promise<ExitCode> {
  const { preset } = request;
  const { setup, plan, counts } = await withProgress(async (progress) => {
    progress.begin("Reading the config");
    const setup = await setupIn(absolute(process.cwd(), "."), request);
    const plan = planFor(studyOf(setup, preset, progress), request);
    return { setup, plan, counts: countReports(setup, preset, writtenSettings(plan, setup.root), progress) };
  });
  const texts = [
    ...setup.apply(plan),
    ...layersText(plan, request, setup),
    ...packagesText(setup),
    ...setup.notes,
    countsText(counts, preset, setup),
  ];
  process.stdout.write(`${texts.join("\n\n")}\n`);
  return EXIT.clean;
}

import fs from "node:fs";
import type { ExplainRequest } from "../arguments.ts";
import { CommandError, EXIT, type ExitCode } from "../exit.ts";
import { openProject } from "../project/open.ts";
import { ADD_A_PRESET } from "../project/project.ts";
import { Survey } from "../survey/survey.ts";
import { paintFor, withProgress, type Progress } from "../terminal.ts";
import { choicesIn, select, type Choices } from "./target.ts";
import { explanationOf } from "./text.ts";

async function load(
  { target: { file }, config }: ExplainRequest,
  survey: Survey,
  progress: Progress,
): Promise<Choices> {
  const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
  if (!stats?.isFile()) throw new CommandError(`${file} ${stats ? "is not a file" : "does not exist"}.`);
  progress.begin("Reading the config");
  const project = await openProject([file], config);
  const [candidate] = project.candidates;
  if (!candidate || "leftOut" in candidate) {
    throw new CommandError(`${file} was not checked: ${candidate?.leftOut ?? "ESLint ignores it"}. ${ADD_A_PRESET}`);
  }
  const loaded: Choices[] = [];
  const [unread] = await project.read([candidate], progress, (typed) => loaded.push(choicesIn(survey, typed)));
  if (loaded[0]) return loaded[0];
  const cure = unread?.isExcused ? ". Add it to the `include` of a tsconfig.json." : "";
  throw new CommandError(`${file} was not checked: ${unread?.reason ?? "ESLint passed over it"}${cure}`);
}

export async function explain(request: ExplainRequest): Promise<ExitCode> {
  const paint = paintFor(process.stdout);
  const texts = await withProgress(async (progress) => {
    const survey = new Survey();
    const choices = await load(request, survey, progress);
    progress.begin("Tracing effects to their sources");
    return select(choices, request.target).map((each) => explanationOf(survey, each, choices.routines, paint));
  });
  process.stdout.write(`${texts.join("\n\n")}\n`);
  return EXIT.clean;
}

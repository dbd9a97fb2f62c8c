import path from "node:path";
import type { ESLint, Linter } from "eslint";
import { UNREPEATABLE } from "../../analysis/resolve/queries.ts";
import { createRule } from "../../host/create-rule.ts";
import { COMPONENT_EXTENSIONS } from "../../host/file-kinds.ts";
import { meta } from "../../host/meta.ts";
import { checkTypedFile, UNCHECKED_MESSAGES } from "../../host/typed-file.ts";
import { configAbove } from "../../settings/root.ts";
import { dependOn } from "../../tracking.ts";
import { CommandError, messageOf } from "../exit.ts";
import { counted, shownPath, type Progress } from "../terminal.ts";
import { directProject } from "./direct.ts";
import { coveredBy, optionsByRule, tsconfigsNamedIn } from "./policy.ts";
import {
  NO_RULE,
  UNTYPED_BOUNDARY,
  type Candidate,
  type Covered,
  type Policy,
  type Project,
  type ReadFile,
  type Unread,
} from "./project.ts";

export type ResolvedConfig = Pick<Linter.Config, "plugins" | "rules" | "settings" | "languageOptions">;

const READER = { plugin: "purity-command", rule: "read" };

/** Gives ESLint nothing to parse, so that a run only lists its files. */
export const LIST_ONLY: Linter.Processor = { preprocess: () => [], postprocess: () => [] };

/** ESLint passes over components that no entry names, and the user should hear of them. */
const LIST_COMPONENTS: Linter.Config = { files: COMPONENT_EXTENSIONS.map((extension) => `**/*${extension}`) };

/** ESLint is an optional peer, and before version 10 has a class for each format of config. */
export async function loadEslint(useFlatConfig: boolean): Promise<typeof ESLint> {
  const loaded = (await import("eslint").catch(() => ({}))) as {
    loadESLint?: (options: object) => Promise<typeof ESLint>;
  };
  const found = await loaded.loadESLint?.({ useFlatConfig });
  if (!found) throw new CommandError("The project has an ESLint config, but ESLint 8.57 or later is not installed.");
  return found;
}

function explained(error: unknown): CommandError {
  if (error instanceof CommandError) return error;
  const { messageTemplate, messageData } = Object(error) as { messageTemplate?: string; messageData?: object };
  const { pattern = "" } = { ...messageData } as { pattern?: string };
  switch (messageTemplate) {
    case "config-file-missing":
      return new CommandError(
        "No eslint.config.* was found. Create one with `purity init`, or name one with --config.",
      );
    case "file-not-found":
      return new CommandError(`No files match "${pattern}".`);
    case "all-matched-files-ignored":
      return new CommandError(`ESLint ignores all the files that match "${pattern}".`);
    default:
      return new CommandError(`The ESLint config could not be used: ${messageOf(error).trim()}`);
  }
}

/** In an `.eslintrc`, a plugin's prefix is its name, and a severity may still be a word. */
function purityRulesOf({ plugins = {}, rules = {} }: ResolvedConfig): Policy["rules"] {
  const isOurs = (prefix: string): boolean => plugins[prefix]?.meta?.name === meta.name;
  const prefixes = Array.isArray(plugins) ? [meta.namespace] : Object.keys(plugins).filter(isOurs);
  const isOn = (entry: unknown): boolean => ![0, "off"].includes([entry].flat()[0] as string);
  return optionsByRule(
    Object.entries(rules).filter(
      ([id, entry]) => isOn(entry) && prefixes.some((prefix) => id.startsWith(`${prefix}/`)),
    ),
  );
}

export const hasPurityRule = (config: ResolvedConfig): boolean => Object.keys(purityRulesOf(config)).length > 0;

function policyOf(config: ResolvedConfig & { parserOptions?: unknown }, fileName: string): Policy {
  const tsconfigs = tsconfigsNamedIn(config.languageOptions?.parserOptions ?? config.parserOptions, fileName);
  return { linter: "eslint", written: config.settings?.purity, rules: purityRulesOf(config), tsconfigs };
}

async function candidatesAmong(eslint: ESLint, fileNames: readonly string[]): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const fileName of fileNames) {
    const isIgnored = await eslint.isPathIgnored(fileName);
    const config = isIgnored ? undefined : ((await eslint.calculateConfigForFile(fileName)) as ResolvedConfig);
    if (!config) candidates.push({ fileName, leftOut: "ESLint ignores it" });
    else if (!hasPurityRule(config)) candidates.push({ fileName, leftOut: NO_RULE });
    else candidates.push(coveredBy(policyOf(config, fileName), fileName));
  }
  return candidates;
}

export async function eslintrcCandidates(fileNames: readonly string[], configFile?: string): Promise<Candidate[]> {
  try {
    const Eslint = await loadEslint(false);
    if (parseInt(Eslint.version) >= 10)
      throw new CommandError(`ESLint ${Eslint.version} does not read .eslintrc files.`);
    return await candidatesAmong(new Eslint({ overrideConfigFile: configFile }), fileNames);
  } catch (error) {
    throw explained(error);
  }
}

/** The files that `eslint <patterns>` would visit. */
export async function flatProject(patterns: readonly string[], configFile: string | undefined): Promise<Project> {
  try {
    const Eslint = await loadEslint(true);
    const eslint = new Eslint({
      overrideConfigFile: configFile,
      overrideConfig: [LIST_COMPONENTS, { processor: LIST_ONLY }],
    });
    const fileNames = (await eslint.lintFiles([...patterns])).map(({ filePath }) => filePath).sort();
    const candidates = await candidatesAmong(eslint, fileNames);
    const consider: Project["consider"] = (names) =>
      // With no config above a file, ESLint throws.
      candidatesAmong(
        eslint,
        names.filter((each) => configFile ?? configAbove(path.dirname(each), "flat")),
      );
    // ESLint 8 cannot be told to leave the other rules out.
    if (Eslint.version.startsWith("8.")) return directProject(candidates, consider);
    return { candidates, consider, read: (...args) => readFiles(Eslint, configFile, ...args) };
  } catch (error) {
    throw explained(error);
  }
}

/** Hands over each file exactly as a rule would get it, by being the only rule of an ESLint run. */
async function readFiles(
  Eslint: typeof ESLint,
  configFile: string | undefined,
  files: readonly Covered[],
  progress: Progress,
  read: (file: ReadFile) => void,
): Promise<Unread[]> {
  const fileNames = files.map(({ fileName }) => fileName);
  const done = new Set<string>();
  const seen = new Set<string>();
  const rule = createRule({
    name: READER.rule,
    meta: {
      type: "problem",
      docs: { description: "Hand each file to the purity command" },
      messages: { ...UNCHECKED_MESSAGES, unchecked: "{{cause}}. {{cure}}" },
      schema: [],
    },
    create(context) {
      seen.add(context.physicalFilename);
      progress.advance(`Analysing ${seen.size}/${fileNames.length} ${shownPath(context.physicalFilename)}`);
      return checkTypedFile(context, (file) => {
        // What it does is not in its reports, so no earlier run can stand in for it.
        dependOn(UNREPEATABLE);
        read(file);
        done.add(context.physicalFilename);
      });
    },
  });
  const id = `${READER.plugin}/${READER.rule}`;
  const eslint = new Eslint({
    overrideConfigFile: configFile,
    overrideConfig: { plugins: { [READER.plugin]: { rules: { [READER.rule]: rule } } }, rules: { [id]: "error" } },
    ruleFilter: ({ ruleId }) => ruleId === id,
    // A comment that silences a report does not make a function pure.
    allowInlineConfig: false,
    globInputPaths: false,
  });
  progress.begin(`Loading the types of ${counted(fileNames.length, "file")}`);
  // Given several, ESLint takes each as its text arrives, and the output would be in another order each time.
  const results: ESLint.LintResult[] = [];
  for (const fileName of fileNames) results.push(...(await eslint.lintFiles([fileName])));
  return results.flatMap(({ filePath: fileName, messages }): Unread[] => {
    const fault = messages.find(({ fatal, ruleId }) => fatal === true || ruleId === id);
    if (!fault) {
      return done.has(fileName) ? [] : [{ fileName, reason: UNTYPED_BOUNDARY, isExcused: true }];
    }
    const place = fault.fatal && fault.line ? ` (line ${fault.line})` : "";
    return [{ fileName, reason: fault.message.trim() + place, isExcused: false }];
  });
}

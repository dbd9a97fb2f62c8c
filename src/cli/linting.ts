import fs from "node:fs";
import { ESLint, type Linter } from "eslint";
import { createRule } from "../host/create-rule.ts";
import { meta } from "../host/meta.ts";
import { checkTypedFile, UNCHECKED_MESSAGES, type TypedFile } from "../host/typed-file.ts";
import { resolveSettings } from "../settings/resolve.ts";
import type { Settings } from "../settings/types.ts";
import { CommandError, messageOf } from "./exit.ts";
import { counted, shownPath, type Progress } from "./terminal.ts";

/** A file that the user's paths match, with its settings if the rules apply to it. */
export type Candidate = { readonly fileName: string } & (
  { readonly settings: Settings } | { readonly leftOut: "ESLint ignores it" | "no purity rule is on for it" }
);

export interface Unread {
  readonly fileName: string;
  readonly reason: string;
  /** The rules, too, pass over a boundary that has no types. */
  readonly isExcused: boolean;
}

export const ADD_A_PRESET =
  "Add `purity.configs.recommended` to the ESLint config, and check its `files` and `ignores`.";

const READER = { plugin: "purity-command", rule: "read" };

/** Gives ESLint nothing to parse, so that a run only lists its files. */
const LIST_ONLY: Linter.Processor = { preprocess: () => [], postprocess: () => [] };

function explained(error: unknown): CommandError {
  const { messageTemplate, messageData } = Object(error) as { messageTemplate?: string; messageData?: object };
  const { pattern = "" } = { ...messageData } as { pattern?: string };
  switch (messageTemplate) {
    case "config-file-missing":
      return new CommandError(
        "No eslint.config.* was found. Create one with `purity.configs.recommended`, or name one with --config.",
      );
    case "file-not-found":
      return new CommandError(`No files match "${pattern}".`);
    case "all-matched-files-ignored":
      return new CommandError(`ESLint ignores all the files that match "${pattern}".`);
    default:
      return new CommandError(`The ESLint config could not be used: ${messageOf(error).trim()}`);
  }
}

function hasPurityRule({ plugins = {}, rules = {} }: Linter.Config): boolean {
  const prefixes = Object.keys(plugins).filter((prefix) => plugins[prefix]?.meta?.name === meta.name);
  return Object.entries(rules).some(
    ([id, entry]) => [entry].flat()[0] !== 0 && prefixes.some((prefix) => id.startsWith(`${prefix}/`)),
  );
}

/** The files that `eslint <patterns>` would visit. */
export async function findFiles(patterns: readonly string[], configFile: string | undefined): Promise<Candidate[]> {
  if (configFile !== undefined && !fs.existsSync(configFile)) {
    throw new CommandError(`The config file ${configFile} does not exist.`);
  }
  try {
    const eslint = new ESLint({ overrideConfigFile: configFile, overrideConfig: { processor: LIST_ONLY } });
    const fileNames = (await eslint.lintFiles([...patterns])).map(({ filePath }) => filePath).sort();
    const candidates: Candidate[] = [];
    for (const fileName of fileNames) {
      const config = (await eslint.calculateConfigForFile(fileName)) as Linter.Config | undefined;
      if (!config) candidates.push({ fileName, leftOut: "ESLint ignores it" });
      else if (!hasPurityRule(config)) candidates.push({ fileName, leftOut: "no purity rule is on for it" });
      else candidates.push({ fileName, settings: resolveSettings(config.settings?.purity, fileName, process.cwd()) });
    }
    return candidates;
  } catch (error) {
    throw explained(error);
  }
}

/** Hands over each file exactly as a rule would get it, by being the only rule of an ESLint run. */
export async function readFiles(
  fileNames: readonly string[],
  configFile: string | undefined,
  progress: Progress,
  read: (file: TypedFile) => void,
): Promise<Unread[]> {
  const done = new Set<string>();
  let seen = 0;
  const rule = createRule({
    name: READER.rule,
    meta: {
      type: "problem",
      docs: { description: "Hand each file to the purity command" },
      messages: { ...UNCHECKED_MESSAGES, unchecked: "{{cause}}. {{cure}}" },
      schema: [],
    },
    create(context) {
      seen += 1;
      progress.advance(`Analysing ${seen}/${fileNames.length} ${shownPath(context.physicalFilename)}`);
      return checkTypedFile(context, (file) => {
        read(file);
        done.add(context.physicalFilename);
      });
    },
  });
  const id = `${READER.plugin}/${READER.rule}`;
  const eslint = new ESLint({
    overrideConfigFile: configFile,
    overrideConfig: { plugins: { [READER.plugin]: { rules: { [READER.rule]: rule } } }, rules: { [id]: "error" } },
    ruleFilter: ({ ruleId }) => ruleId === id,
    // A comment that silences a report does not make a function pure.
    allowInlineConfig: false,
    globInputPaths: false,
  });
  progress.begin(`Loading the types of ${counted(fileNames.length, "file")}`);
  const results = await eslint.lintFiles([...fileNames]);
  return results.flatMap(({ filePath: fileName, messages }): Unread[] => {
    const fault = messages.find(({ fatal, ruleId }) => fatal === true || ruleId === id);
    if (!fault) {
      return done.has(fileName) ? [] : [{ fileName, reason: "it is a boundary with no types", isExcused: true }];
    }
    const place = fault.fatal && fault.line ? ` (line ${fault.line})` : "";
    return [{ fileName, reason: fault.message.trim() + place, isExcused: false }];
  });
}

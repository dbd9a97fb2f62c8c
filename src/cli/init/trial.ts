import type { Rule } from "eslint";
import ts from "typescript";
import { rules } from "../../../rules/index.ts";
import { rulesOfPresets, withContracts, type PresetName } from "../../host/preset-rules.ts";
import { ownProgramFor } from "../../host/programs/own-program.ts";
import { syntaxErrorIn } from "../project/direct.ts";
import { shownPath, type Progress } from "../terminal.ts";
import { silenceIn } from "./directives.ts";
import type { Setup } from "./setup.ts";

const modules: Readonly<Record<string, Rule.RuleModule>> = rules;

/** A place that remembers its offset. A report about the whole file has none. */
interface Place {
  readonly index?: number;
  readonly start?: Place;
}

/** The rules that report on a file, once for each report. They bring their own types, so they need only its text. */
function lint(filename: string, { linter }: Setup, preset: PresetName, purity: object): string[] {
  const text = ts.sys.readFile(filename) ?? "";
  const types = ownProgramFor(filename);
  if ("source" in types && syntaxErrorIn(types) !== undefined) return ["(parsing error)"];
  const source = "source" in types ? types.source : ts.createSourceFile(filename, text, ts.ScriptTarget.Latest, true);
  const isSilenced = silenceIn(source, linter);

  const reported: string[] = [];
  const sourceCode = { text, getLocFromIndex: (index: number) => ({ line: 1, column: 0, index }) };
  const shared = { filename, physicalFilename: filename, cwd: process.cwd(), sourceCode, settings: { purity } };
  const listeners = Object.entries(rulesOfPresets(withContracts(preset))).map(([id, entry]) => {
    const name = id.replace("purity/", "");
    const report = ({ loc }: { loc?: Place }): void => {
      if (!isSilenced(id, (loc?.start ?? loc)?.index ?? 0)) reported.push(name);
    };
    const context = { ...shared, id, options: [entry].flat().slice(1), languageOptions: {}, report };
    return modules[name]?.create(context as unknown as Rule.RuleContext);
  });
  for (const listener of listeners) (listener?.Program as (() => void) | undefined)?.();
  return reported;
}

/** How often each rule of a preset would report, whichever linter is installed, if any. */
export function countReports(
  setup: Setup,
  preset: PresetName,
  settings: object,
  progress: Progress,
): Map<string, number> {
  const counts = new Map<string, number>();
  setup.files.forEach((fileName, index) => {
    progress.advance(`Trying the config ${index + 1}/${setup.files.length} ${shownPath(fileName)}`);
    for (const rule of lint(fileName, setup, preset, settings)) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  });
  return counts;
}

import type { Rule } from "eslint";
import ts from "typescript";
import { rules } from "../../../rules/index.ts";
import { presetRules, type PresetName } from "../../host/preset-rules.ts";
import { shownPath, type Progress } from "../terminal.ts";

const modules: Readonly<Record<string, Rule.RuleModule>> = rules;

/** The rules that report on a file, once for each report. They bring their own types, so they need only its text. */
function lint(filename: string, preset: PresetName, purity: object): string[] {
  const reported: string[] = [];
  const sourceCode = { text: ts.sys.readFile(filename) ?? "", getLocFromIndex: () => ({ line: 1, column: 0 }) };
  const shared = { filename, physicalFilename: filename, cwd: process.cwd(), sourceCode, settings: { purity } };
  const listeners = Object.entries(presetRules(preset, Object.keys(modules))).map(([id, entry]) => {
    const name = id.replace("purity/", "");
    const report = (): void => void reported.push(name);
    const context = { ...shared, id, options: [entry].flat().slice(1), languageOptions: {}, report };
    return modules[name]?.create(context as unknown as Rule.RuleContext);
  });
  for (const listener of listeners) (listener?.Program as (() => void) | undefined)?.();
  return reported;
}

/** How often each rule of a preset would report, whichever linter is installed, if any. */
export function countReports(
  fileNames: readonly string[],
  preset: PresetName,
  settings: object,
  progress: Progress,
): Map<string, number> {
  const counts = new Map<string, number>();
  fileNames.forEach((fileName, index) => {
    progress.advance(`Trying the config ${index + 1}/${fileNames.length} ${shownPath(fileName)}`);
    for (const rule of lint(fileName, preset, settings)) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  });
  return counts;
}

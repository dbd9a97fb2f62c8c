// With `SAVE_REPORTS=folder`, each test program's reports and repairs go into a file that is named by the program.
// `diff -r` of two such folders shows all that a refactor has changed.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { Linter } from "eslint";
import { PROJECT_ROOT } from "./project.ts";

const FOLDER = process.env.SAVE_REPORTS;

export function saveReports(rule: string, code: string, setup: object, messages: Linter.LintMessage[]): void {
  if (FOLDER === undefined) return;
  const portable = (value: unknown) => JSON.stringify(value).replaceAll(path.resolve(PROJECT_ROOT, "../.."), "");
  const name = createHash("sha1")
    .update(portable([code, setup]))
    .digest("hex");
  const reports = messages.map(({ line, column, message, fix, suggestions = [] }) =>
    [
      `${line}:${column} ${code.split("\n")[line - 1]?.trim() ?? ""}`,
      message,
      ...(fix ? [`fix ${portable(fix)}`] : []),
      ...suggestions.map((each) => `${each.desc} ${portable(each.fix)}`),
    ].join("\n  "),
  );
  fs.mkdirSync(path.join(FOLDER, rule), { recursive: true });
  fs.writeFileSync(path.join(FOLDER, rule, `${name}.txt`), reports.map((each) => `${each}\n`).join(""));
}

import path from "node:path";
import type { ReportRequest } from "../arguments.ts";
import { EXIT, type ExitCode } from "../exit.ts";
import { deliver } from "../output.ts";
import { counted, paintFor, plain, printable, withProgress } from "../terminal.ts";
import { gather, noteLines } from "./gather.ts";
import { formatHtml } from "./html/page.ts";
import { percent, type Report } from "./model.ts";
import { formatText } from "./text.ts";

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
  deliver(text, request.outputFile);
  if (request.outputFile !== undefined) console.error(`purity: Wrote ${printable(request.outputFile)}.`);
  // On standard error, so that they are seen whatever the format, and wherever the report goes.
  const failures = failuresOf(found, request.minPure);
  const isShown = request.format === "text" && request.outputFile === undefined;
  const notices = [...(request.notice === undefined ? [] : [request.notice]), ...(isShown ? [] : found.notices)];
  for (const line of [...notices.map(printable), ...failures]) console.error(`purity: ${line}`);
  return failures.length > 0 ? EXIT.findings : EXIT.clean;
}

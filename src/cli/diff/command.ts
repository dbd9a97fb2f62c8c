import fs from "node:fs";
import type { DiffRequest } from "../arguments.ts";
import { EXIT, type ExitCode } from "../exit.ts";
import { deliver } from "../output.ts";
import { paintFor, plain, withProgress, type Progress } from "../terminal.ts";
import { isRevision } from "./git/revision.ts";
import { formatMarkdown } from "./markdown.ts";
import type { Diff } from "./model.ts";
import { sinceRevision } from "./since-revision.ts";
import { formatText } from "./text.ts";

/** A file that happens to share a branch's name does not hide it. */
function namesReport(base: string): boolean {
  if (/\.json$/i.test(base)) return fs.existsSync(base) || !isRevision(process.cwd(), base);
  return fs.existsSync(base) && !fs.statSync(base).isDirectory() && !isRevision(process.cwd(), base);
}

async function gather(request: DiffRequest, progress: Progress): Promise<Diff> {
  const { base } = request;
  const since = namesReport(base) ? (await import("./since-report.ts")).sinceReport : sinceRevision;
  const { commit, entries, notices } = await since(request, progress);
  return { version: 1, base, commit, fails: entries.some(({ fails }) => fails), entries, notices };
}

function render(found: Diff, { format, outputFile }: DiffRequest): string {
  switch (format) {
    case "text":
      return formatText(found, outputFile === undefined ? paintFor(process.stdout) : plain);
    case "markdown":
      return formatMarkdown(found);
    case "json":
      return `${JSON.stringify(found, undefined, 2)}\n`;
  }
}

export async function diff(request: DiffRequest): Promise<ExitCode> {
  const found = await withProgress((progress) => gather(request, progress));
  deliver(render(found, request), request.outputFile);
  // A job's log should say why it failed, wherever the list has gone.
  if (request.outputFile !== undefined) process.stderr.write(formatText(found, paintFor(process.stderr)));
  return found.fails ? EXIT.findings : EXIT.clean;
}

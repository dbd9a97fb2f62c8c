// The files that a diff compares, and what it has to say about those that it cannot.
import { isDeclarationFile } from "../../host/file-kinds.ts";
import { listed } from "../../wording/effects.ts";
import { isSourceFile } from "../project/files.ts";
import { ADD_A_PRESET, type Candidate, type Covered, type Project } from "../project/project.ts";
import { nothingToReport, noticeOfComponents, sortOut } from "../report/gather.ts";
import { counted } from "../terminal.ts";
import { newlyUnchecked } from "./compare/reports.ts";
import type { Snapshot } from "./snapshot/model.ts";

const NAMES_SHOWN = 5;

/** Tests are among them, since a report in one counts. */
export const coveredAmong = (candidates: readonly Candidate[]): Covered[] =>
  candidates.flatMap((each) =>
    "settings" in each && isSourceFile(each.fileName) && !isDeclarationFile(each.fileName) ? each : [],
  );

export function scopeOf({ candidates, notice }: Project): { files: Covered[]; notices: string[] } {
  const files = coveredAmong(candidates);
  const { skipped } = sortOut(candidates, []);
  if (files.length === 0) throw nothingToReport(["."], skipped, ` ${ADD_A_PRESET}`);
  const noConfig =
    notice === undefined ? [] : [`${notice} Until then, only the rules of \`incremental\` can fail a change.`];
  return { files, notices: [...noConfig, ...noticeOfComponents(skipped)] };
}

function someOf(names: readonly string[]): string {
  const rest = names.length - NAMES_SHOWN;
  return listed([...names.slice(0, NAMES_SHOWN), ...(rest > 0 ? [`${rest} more`] : [])]);
}

/** What the comparison could not see, on either side. */
export function blindSpots(base: Snapshot, head: Snapshot): string[] {
  const failing = new Set(newlyUnchecked(base, head).map(({ file }) => file));
  const notices: string[] = [];
  const note = (notes: Snapshot["unchecked"], what: string): void => {
    const [first] = notes;
    if (first)
      notices.push(
        `${counted(notes.length, "file")} ${what}: ${someOf(notes.map(({ file }) => file))}. In ${first.file}: ${first.reason}`,
      );
  };
  note(
    head.unchecked.filter(({ file }) => !failing.has(file)),
    "could not be checked on either side",
  );
  note(
    [...base.unchecked, ...base.excused].filter(({ file }) => file in head.files),
    "could not be checked at the base, and so not compared",
  );
  const lost = base.unresolved.filter((name) => !head.unresolved.includes(name)).map((name) => `"${name}"`);
  if (lost.length > 0)
    notices.push(
      `At the base, ${someOf(lost)} did not resolve. What was done through that is not known, and what replaces it counts as new.`,
    );
  const broken = head.unresolved.filter((name) => !base.unresolved.includes(name)).map((name) => `"${name}"`);
  if (broken.length > 0)
    notices.push(`Calls into ${someOf(broken)} are not followed, since that does not resolve. Install or generate it.`);
  return notices;
}

import { formatPatch, OMIT_HEADERS, structuredPatch } from "diff";
import type ts from "typescript";
import { byPlace } from "../../analysis/syntax/expressions.ts";
import { cached } from "../../cached.ts";
import { lineOf } from "../../wording/paths.ts";
import type { FixRequest } from "../arguments.ts";
import { counted, printable, shownPath } from "../terminal.ts";
import type { Draft } from "./disk.ts";
import type { Held } from "./job.ts";

/** As `git apply` and `patch -p1` take it, in the working directory. */
export function patchOf({ fileName, before, after }: Draft): string {
  const name = shownPath(fileName);
  const hunks = formatPatch(
    structuredPatch(name, name, before, after, undefined, undefined, { context: 3 }),
    OMIT_HEADERS,
  );
  const end = name.includes(" ") ? "\t" : "";
  return `--- a/${name}${end}\n+++ b/${name}${end}\n${hunks}`;
}

const placeOf = (node: ts.Node): string => printable(`${shownPath(node.getSourceFile().fileName)}:${lineOf(node)}`);

/** Each obstacle once, below the sites that it holds back. */
function heldLines(held: readonly Held[]): string[] {
  const byCause = new Map<string, Set<string>>();
  for (const { site, at, why } of held.toSorted((a, b) => byPlace(a.site, b.site))) {
    const cause = `${placeOf(at) === placeOf(site) ? "" : `${placeOf(at)}: `}${printable(why)}`;
    cached(byCause, cause, () => new Set<string>()).add(placeOf(site));
  }
  return [...byCause].flatMap(([cause, places]) => [...[...places].map((place) => `  ${place}`), `    ${cause}`]);
}

export function summaryOf(
  { wantsTags, isDryRun }: FixRequest,
  done: number,
  files: number,
  held: readonly Held[],
): string {
  const verb = wantsTags ? (isDryRun ? "Would write" : "Wrote") : isDryRun ? "Would pass in" : "Passed in";
  const nothing = held.length > 0 ? "No file was changed." : "Nothing to fix.";
  const work =
    done > 0 ? `${verb} ${counted(done, wantsTags ? "tag" : "reading")}, in ${counted(files, "file")}.` : nothing;
  return [work, ...(held.length > 0 ? ["", "Left alone:", ...heldLines(held)] : []), ""].join("\n");
}

import type ts from "typescript";
import { isEnumeration } from "../../checks/coverage/ladders.ts";
import type { Gap } from "../../checks/coverage/model.ts";
import { caseRepairs } from "../missing-cases.ts";
import type { Repair } from "../repair.ts";
import { chainEdits, matchEdits } from "./branches.ts";
import { entryEdits } from "./entries.ts";

export type MemberRepair = Repair<"add" | "throwing" | "stacked" | "idle">;

/** The ways to name the missing members at a place. A linter can only edit the file that it is linting. */
export function memberRepairs(program: ts.Program, source: ts.SourceFile, { place, missing }: Gap): MemberRepair[] {
  if (missing.length === 0 || place.node.getSourceFile() !== source) return [];
  if (place.form === "switch") {
    const repairs = caseRepairs(program, place.node, { missing, ending: undefined, isDeliberate: true });
    return repairs.map(({ form, edits }) => ({ messageId: form, edits }));
  }
  const edits =
    place.form === "chain"
      ? chainEdits(program, { place, missing })
      : place.form === "match"
        ? matchEdits(program, { place, missing })
        : entryEdits(program, { place, missing });
  return edits
    ? [
        {
          messageId: "written" in place || (place.form === "chain" && isEnumeration(place.ladder)) ? "add" : "throwing",
          edits,
        },
      ]
    : [];
}

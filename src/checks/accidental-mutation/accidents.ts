import type ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { allChanges, type Change } from "../../analysis/facts/findings.ts";
import { cached } from "../../cached.ts";
import { bySourceOrder, isReportedAtCause } from "../boundaries/causes.ts";
import type { Accident } from "./accident.ts";
import { aliasForCopy } from "./alias-for-copy.ts";
import { changedSubject } from "./changed-subject.ts";
import { shrunkByListeners, shrunkInOwnLoop } from "./changed-while-walked.ts";
import { copyMeant } from "./copy-meant.ts";
import { frameworkOwned } from "./framework-owned.ts";
import { resumedSearch } from "./resumed-search.ts";
import { changedDefaults, changedFilling } from "./shared-by-mistake.ts";
import { steppedDate } from "./stepped-date.ts";

type Signal = (analysis: FileAnalysis, change: Change) => Accident | undefined;

/** Those that can say most about the harm come first. */
const SIGNALS: readonly Signal[] = [
  frameworkOwned,
  copyMeant,
  changedSubject,
  changedDefaults,
  changedFilling,
  steppedDate,
  aliasForCopy,
];

function accidentIn(analysis: FileAnalysis, change: Change): Accident | undefined {
  const shrunk = shrunkInOwnLoop(analysis, change);
  if (shrunk) return shrunk;
  // A change with no subject is made in a closure or to a callee's own state, and is judged there.
  if (!change.subject) return undefined;
  for (const signal of SIGNALS) {
    const accident = signal(analysis, change);
    if (accident) return accident;
  }
  return undefined;
}

/** Changes that come with evidence that their author did not mean them, boundaries included. One for each site. */
export function accidentalMutations(analysis: FileAnalysis): Accident[] {
  const implied = [...analysis.findings.calls.values()].flatMap(({ impliedChanges }) => impliedChanges);
  const accidents = [
    ...allChanges(analysis.findings).map((change) => accidentIn(analysis, change)),
    ...implied.map((change) =>
      change.witness.behaviour?.resumes
        ? resumedSearch(analysis, change)
        : (shrunkInOwnLoop(analysis, change) ?? frameworkOwned(analysis, change)),
    ),
  ].filter((accident) => accident !== undefined);
  const byCause = new Map<ts.Node, Accident>();
  for (const accident of accidents)
    cached(byCause, accident.reason === "aliased" ? accident.alias : accident.site, () => accident);
  const atCause = [...byCause.values()].filter(
    ({ change }) => !isReportedAtCause(change.witness, (site) => byCause.has(site)),
  );
  return [...atCause, ...shrunkByListeners(analysis)].sort(bySourceOrder);
}

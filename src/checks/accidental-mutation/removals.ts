import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Change } from "../../analysis/facts/findings.ts";
import { sourceOf } from "../../analysis/facts/summary.ts";
import { placesBehind } from "../../analysis/logic/aliases.ts";
import { isConstantOf } from "../../analysis/logic/places.ts";
import { isOperation, memberTerm, RECEIVER, variableTerm, type Term } from "../../analysis/logic/terms.ts";
import { Ref } from "../../analysis/model/values.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import { ANY } from "../../catalog/flows.ts";
import { LISTS_BY_NAME, REMOVALS } from "../../catalog/in-place.ts";
import type { Walk } from "./walks.ts";

/** The call that takes elements out of a list, at the end of a change's path. */
export function removalIn({ resolver }: FileAnalysis, { witness, key }: Change): ts.CallExpression | undefined {
  const { site } = sourceOf(witness);
  if (key !== undefined || !ts.isCallExpression(site)) return undefined;
  const { name, origins } = resolver.calls.at(site);
  if (name === "delete") return LISTS_BY_NAME.has(origins[0]?.owners[0] ?? "") ? site : undefined;
  const [, count, ...added] = site.arguments;
  const movesNone = name === "splice" && (!count || added.length > 0 || isConstantOf(count, 0));
  return REMOVALS.has(name) && !movesNone ? site : undefined;
}

const below = (start: Term, path: readonly string[]): Term => path.reduce<Term>(memberTerm, start);

function placeOf({ root, path }: Ref): Term[] {
  if (root.kind === "receiver") return [below(RECEIVER, path)];
  return "variable" in root && root.variable ? [below(variableTerm(root.variable), path)] : [];
}

/** The places that an expression may be read from, where `table[key] ?? []` is `table[key]`. */
function placesOf(node: ts.Node): Term[] {
  const hasFallback = (term: Term): boolean =>
    isOperation(term, ts.SyntaxKind.QuestionQuestionToken) || isOperation(term, ts.SyntaxKind.BarBarToken);
  const places = ts.isExpression(node) ? placesBehind(node) : [];
  // Two variables that start as `[]` or as `rows.slice()` are two lists.
  const isNamed = (place: Term): boolean =>
    place.kind === "member" ? isNamed(place.owner) : ["variable", "name", "receiver"].includes(place.kind);
  return places
    .flatMap((place) => (hasFallback(place) ? place.parts.slice(0, 1) : place))
    .filter((place, index) => index === 0 || isNamed(place));
}

/** The places by which the code at a change knows what is changed. */
function placesChangedBy({ findings }: FileAnalysis, { subject, path, targets, witness, inCallee }: Change): Term[] {
  if (subject) return placesOf(subject).map((place) => below(place, path));
  // A closure that is walked in place has the change at a site of its own.
  const inner = inCallee ? [] : (findings.changes.get(sourceOf(witness).site) ?? []);
  return [
    ...targets.flatMap(({ atom }) => (atom instanceof Ref ? placeOf(atom) : [])),
    ...inner.flatMap((each) => (each.subject ? placesOf(each.subject) : [])),
  ];
}

function withAnyKeys(place: Term): Term {
  if (place.kind !== "member") return place;
  return memberTerm(withAnyKeys(place.owner), place.key.kind === "constant" ? place.key : ANY);
}

/** Whether a change is to the list of a walk. */
export function isOver(analysis: FileAnalysis, { list, body }: Walk, change: Change): boolean {
  // Another function has its own names for the keys of a table.
  const isElsewhere = change.witness.next !== undefined || !contains(body, change.witness.site);
  const compared = (places: Term[]): Term[] => (isElsewhere ? places.map(withAnyKeys) : places);
  const changed = compared(placesChangedBy(analysis, change));
  return compared(placesOf(list)).some((place) => changed.includes(place));
}

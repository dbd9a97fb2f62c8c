import type ts from "typescript";
import { indexOf, namesWithin, within } from "../syntax/file-index.ts";
import { termOf } from "./places.ts";
import { lastNameOf } from "./terms.ts";

/** The expressions inside a node that may be mentions of a place, to judge by their last step alone. */
function candidatesFor(place: ts.Expression, scope: ts.Node): readonly ts.Expression[] {
  const term = termOf(place);
  const name = lastNameOf(term) ?? "";
  if (term.kind === "variable") return namesWithin(scope, name);
  const { accesses, lookups } = indexOf(scope.getSourceFile());
  return [...within(scope, accesses.get(name) ?? []), ...within(scope, lookups)].sort((a, b) => a.pos - b.pos);
}

/** The mentions of a place inside a node, in source order. */
export const mentionsWithin = (scope: ts.Node, place: ts.Expression): ts.Expression[] =>
  candidatesFor(place, scope).filter((each) => termOf(each) === termOf(place));

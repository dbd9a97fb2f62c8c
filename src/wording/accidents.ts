import ts from "typescript";
import { sourceOf } from "../analysis/facts/summary.ts";
import { Ref } from "../analysis/model/values.ts";
import { dottedName, isAccess, shortName, unwrap } from "../analysis/syntax/expressions.ts";
import { variableName } from "../analysis/syntax/variables.ts";
import type { Keeper } from "../catalog/frameworks/types.ts";
import type { Accident } from "../checks/accidental-mutation/accident.ts";
import { quoted } from "./effects.ts";
import { lineOf, placeOf, stepName } from "./paths.ts";

const KEPT: Readonly<Record<Keeper, string>> = {
  prop: "belongs to a prop: the parent and its other children get the change too, and nothing renders again for it",
  "reactive-prop": "belongs to a prop: the parent's own data changes, and its other children get the change too",
  input: "belongs to an input: the parent's own data changes, and does so again each time that this runs",
  state: "belongs to the component's state: React sees the same object, so the screen and its memos may stay stale",
  context: "belongs to a context: every other reader gets the change, and none renders again for it",
  memo: "belongs to a memoized value: later renders get it already changed, and changes pile up",
  query: "belongs to the query cache: every other reader of that query gets the change, and none is told",
  loader: "belongs to the route's data: later renders and other readers get it already changed",
  store: "belongs to the store: its state changes with no subscriber told, or this throws where it is frozen",
  original:
    "belongs to the state that the draft was made from: the old state changes, or this throws where it is frozen",
};

const MAX_NAME = 40;

/** A value by its name, or as a part of the nearest holder that has one. */
function named(node: ts.Node | undefined, isPart = false): string {
  const inner = node && ts.isExpression(node) ? unwrap(node) : undefined;
  if (inner && ts.isElementAccessExpression(inner)) return named(inner.expression, true);
  const name = inner && (dottedName(inner) ?? (isAccess(inner) ? undefined : shortName(inner)));
  if (name === undefined) return inner && isAccess(inner) ? named(inner.expression, true) : "a value";
  const shown = quoted(name.length > MAX_NAME ? `…${name.slice(-MAX_NAME)}` : name.replace(/\.(\d+)\b/g, "[$1]"));
  return isPart ? `a part of ${shown}` : shown;
}

/** "`sort`", or "`newest` (list.ts:4)" for a function of the project's, or "This" for an assignment. */
function actorOf({ change: { witness } }: Accident): string {
  if (witness.next) return `${quoted(stepName(witness))} (${placeOf(sourceOf(witness).site)})`;
  return ts.isCallExpression(witness.site) ? quoted(witness.name.replace(/^(?!Object\.).*\./, "")) : "This";
}

function harmOf({ target: { owner, atom }, site }: Accident, read: ts.Node | undefined): string {
  if (read && read.pos >= site.end) return `line ${String(lineOf(read))} gets it already changed`;
  if (read) return "each round adds to the same object, and all results are that one";
  if (owner === "argument") return "the caller's own value changes";
  const root = atom instanceof Ref && atom.root.kind === "module" ? atom.root.variable : undefined;
  const whose = root ? `the module-level ${quoted(variableName(root))}` : owner === "receiver" ? "this object" : "it";
  return `every later use of ${whose} gets it already changed`;
}

/** What the message of an accident needs. */
export function describeAccident(accident: Accident): Record<string, string> {
  const { change } = accident;
  const common = { actor: actorOf(accident), target: named(change.subject, change.path.length > 0) };
  switch (accident.reason) {
    case "kept": {
      const repeats = accident.repeats ? `, here and in the next ${String(accident.repeats)} assignments to it` : "";
      return { ...common, harm: KEPT[accident.keeper], repeats };
    }
    case "copyMeant":
    case "question":
      return { ...common, harm: harmOf(accident, accident.read) };
    case "defaults": {
      const how = accident.isCopied ? "a shallow copy still shares with" : "is the same object as in";
      return { ...common, how, template: quoted(variableName(accident.template)) };
    }
    case "aliased":
      return { ...common, alias: quoted(variableName(accident.alias)), harm: harmOf(accident, accident.read) };
    case "resumed":
      return common;
    case "filled":
    case "stepped":
      return { ...common, place: placeOf(change.witness.site) };
    case "walked":
    case "notified":
      return { ...common, list: named(accident.walk.list), place: placeOf(change.witness.site) };
  }
}

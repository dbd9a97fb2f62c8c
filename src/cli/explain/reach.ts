import { isKnown, passesThrough, sourceOf, type Effect } from "../../analysis/facts/summary.ts";
import { narrowestOf } from "../../settings/kinds.ts";
import { WAYS, waysIn } from "../../settings/layers.ts";
import { describeWays, listed, narrowPhraseOf } from "../../wording/effects.ts";
import { isUnimplemented, namesOf, reachOf } from "../survey/reach.ts";
import type { Routine } from "../survey/survey.ts";
import { printable, type Paint } from "../terminal.ts";
import { drawTree, treeAlong } from "./tree.ts";

const NO_IMPLEMENTATION = "no implementation in sight";

export const ON_ANY = "on a value of type `any`";

/** A layer treats a supplied `any` as a port, but the code has none for a reader to look for. */
export const isOnAny = ({ witness, ways = 0 }: Effect): boolean =>
  (ways & WAYS.ports) !== 0 &&
  sourceOf(witness).isUntyped === true &&
  !passesThrough(witness, ({ isPort }) => isPort === true);

/** "through a port and in a deferred effect" */
function waysOf(effect: Effect): string {
  const ways = waysIn(effect.ways ?? 0).map((way) =>
    way === "ports" && isOnAny(effect) ? ON_ANY : describeWays(WAYS[way]).trim(),
  );
  return ways.length > 0 ? listed(ways) : "indirectly";
}

/** A block for each kind and way that is no part of the verdict, with the paths. */
export function reachBlocks(routine: Routine, paint: Paint): string[][] {
  const all = reachOf(routine);
  const remarkOn = (effect: Effect): string | undefined => {
    if (!isUnimplemented(effect)) return undefined;
    return isKnown(effect) ? `${NO_IMPLEMENTATION}, and it gives a promise, a task or a stream` : NO_IMPLEMENTATION;
  };
  const block = (title: string, effects: readonly Effect[]): string[] =>
    effects.length > 0 ? [title, ...drawTree(treeAlong(effects, remarkOn), paint)] : [];
  const titles = new Set(all.toSorted((a, b) => (a.ways ?? 0) - (b.ways ?? 0)).map(waysOf));
  return [...titles].flatMap((ways) => {
    const reached = all.filter((effect) => waysOf(effect) === ways);
    const known = namesOf(routine, reached).map((name) => {
      const effects = reached.filter((effect) => narrowestOf(effect) === name);
      const phrases = listed([...new Set(effects.map(narrowPhraseOf))]);
      return block(`${paint("bold", printable(name))}, ${ways}: ${phrases}`, effects);
    });
    const gaps = reached.filter((effect) => !isKnown(effect));
    return [...known, block(`${paint("bold", "unknown")}, ${ways}`, gaps)];
  });
}

import type ts from "typescript";
import { witnessAt, type Effect, type Witness } from "../facts/summary.ts";
import { calleeAt, shortName } from "../syntax/expressions.ts";
import { isFunctionNode } from "../syntax/functions.ts";
import { variableName } from "../syntax/variables.ts";
import type { Entry, Link } from "./slice.ts";

const entriesOf = (entry: Entry | undefined): Entry[] => (entry ? [entry, ...entriesOf(entry.outer)] : []);

function pathThrough({ site, callee }: Entry, inner: Witness): Witness {
  const called = calleeAt(site);
  return witnessAt({ site, name: (called && shortName(called)) ?? variableName(callee) }, callee, inner);
}

/** A path that begins inside an entry, as one from the code that the slice started in. */
export const pathFromStart = (entry: Entry | undefined, witness: Witness): Witness =>
  entriesOf(entry).reduce((inner, each) => pathThrough(each, inner), witness);

/** The links by which a slice came to one, from that back to its start. */
export function pathTo(link: Link | undefined): Link[] {
  const path: Link[] = [];
  for (let step = link; step; step = step.from) path.push(step);
  return path;
}

export type Reading = Effect & { readonly link: Link };

/**
 * The effects whose values go into a slice, each with a path from the code that the slice started in. `effectsAt` gives
 * those that are wanted at a site of any file.
 */
export function readingsIn(links: readonly Link[], effectsAt: (site: ts.Node) => readonly Effect[]): Reading[] {
  const entered = new Set(links.map(({ entry }) => entry?.site));
  return links.flatMap((link) => {
    const { node, entry } = link;
    const entries = entriesOf(entry);
    // A call's arguments may rule a reading out. To ask from the outside in also spares the walk of most files.
    const isPossible = entries
      .toReversed()
      .every(({ site, callee }) => !isFunctionNode(callee) || effectsAt(site).length > 0);
    // Where the slice went into a callee, it is known there which readings reach the result.
    const own = isPossible
      ? effectsAt(node).filter(({ witness }) => !witness.callee || (!entered.has(node) && witness.via === undefined))
      : [];
    return own.map((effect) => ({
      ...effect,
      link,
      witness: pathFromStart(entry, effect.witness),
    }));
  });
}

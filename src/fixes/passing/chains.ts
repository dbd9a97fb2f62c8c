// A chain is all that has to change for one reading: its function, and each caller up to those that may have the effect.
import ts from "typescript";
import type { Carrier, Carriers } from "./carriers.ts";
import { isObstacle, type Obstacle } from "./obstacle.ts";
import type { Reading } from "./readings.ts";
import type { Use } from "./uses.ts";

/** A use of a carrier. It has the source from the carrier `around` it, or else names the source itself. */
export interface Link {
  readonly use: Use;
  readonly callee: Carrier;
  readonly around: Carrier | undefined;
}

export interface Chain {
  readonly reading: Reading;
  /** The one around the reading comes first. */
  readonly carriers: readonly [Carrier, ...Carrier[]];
  readonly links: readonly Link[];
}

export interface Places {
  /** Whether the code at a node may have the effect. */
  readonly allows: (node: ts.Node) => boolean;
  /** Why the text at a node cannot be edited, if so. */
  readonly lockAt: (node: ts.Node) => string | undefined;
}

export function chainOf(reading: Reading, carriers: Carriers, places: Places): Chain | Obstacle {
  const first = carriers.around(reading.node);
  if (isObstacle(first)) return first;
  const all = new Set([first]);
  const links: Link[] = [];
  for (const callee of all) {
    for (const use of callee.uses) {
      const isSpread =
        callee.style === "parameter" && use.call?.arguments?.slice(0, callee.index).some(ts.isSpreadElement);
      if (isSpread && callee.hasDefault) continue;
      if (isSpread) return { at: use.name, why: "This call spreads its arguments, so the new one has no sure place." };
      const around = places.allows(use.name) ? undefined : carriers.around(use.name);
      if (callee.style === "parameter" && callee.hasDefault && (!around || isObstacle(around))) {
        // A use that leaves out a parameter with a default does what it did.
        if (!use.call && carriers.mayFill(use.whole, callee.index)) links.push({ use, callee, around: undefined });
        continue;
      }
      if (around && isObstacle(around)) return around;
      if (around) all.add(around);
      links.push({ use, callee, around });
    }
  }
  const edited = [
    ...links.map(({ use }) => use.name),
    ...[...all].flatMap((each): readonly ts.Node[] => (each.style === "curried" ? [each.variable] : each.signatures)),
  ];
  const locked = edited.find((node) => places.lockAt(node) !== undefined);
  if (locked) return { at: locked, why: places.lockAt(locked) ?? "" };
  return { reading, carriers: [first, ...[...all].slice(1)], links };
}

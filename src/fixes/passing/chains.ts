// A chain is all that has to change for one reading: its function, and each caller up to those that may have the effect.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import type { Carrier, Carriers } from "./carriers.ts";
import { parameterFor } from "./given.ts";
import { isObstacle, type Obstacle } from "./obstacle.ts";
import type { Reading } from "./readings.ts";
import type { Use } from "./uses.ts";

/** Where code has a source from: the carrier around it, or a parameter of this name that is there already. */
export type Supplier = Carrier | string;

/** A use of a carrier. With nothing `around` it to supply the source, it names that itself. */
export interface Link {
  readonly use: Use;
  readonly callee: Carrier;
  readonly around: Supplier | undefined;
}

export interface Chain {
  readonly reading: Reading;
  readonly around: Supplier;
  readonly carriers: readonly Carrier[];
  readonly links: readonly Link[];
}

export interface Places {
  /** Whether the code at a node may have the effect. */
  readonly allows: (node: ts.Node) => boolean;
  /** Why the text at a node cannot be edited, if so. */
  readonly lockAt: (node: ts.Node) => string | undefined;
}

const isStuck = (found: Supplier | Obstacle | undefined): found is Obstacle =>
  typeof found === "object" && isObstacle(found);

/** Whether the code that is handed a function may call it with an argument at an index. */
export function mayFill({ checker }: Resolver, value: ts.Expression, index: number): boolean {
  const signatures = checker.getContextualType(value)?.getNonNullableType().getCallSignatures();
  const isRest = ({ valueDeclaration: each }: ts.Symbol): boolean =>
    !!each && ts.isParameter(each) && !!each.dotDotDotToken;
  return (
    signatures?.length === 0 ||
    !!signatures?.some(({ parameters }) => parameters.length > index || parameters.some(isRest))
  );
}

export function chainOf(resolver: Resolver, reading: Reading, carriers: Carriers, places: Places): Chain | Obstacle {
  const all = new Set<Carrier>();
  const supplierAt = (node: ts.Node): Supplier | Obstacle => {
    const found = parameterFor(resolver, node, reading.source) ?? carriers.around(node);
    if (typeof found === "object" && !isObstacle(found)) all.add(found);
    return found;
  };
  const first = supplierAt(reading.node);
  if (isStuck(first)) return first;
  const links: Link[] = [];
  for (const callee of all) {
    const index = callee.style === "parameter" ? callee.index : 0;
    for (const use of callee.uses) {
      const isSpread = use.call?.arguments?.slice(0, index).some(ts.isSpreadElement);
      const spread = { at: use.name, why: "This call spreads its arguments, so the new one has no sure place." };
      const around = isSpread ? spread : places.allows(use.name) ? undefined : supplierAt(use.name);
      // A use that leaves out a parameter with a default does what it did.
      if (callee.hasDefault && (around === undefined || isStuck(around))) {
        if (!use.call && mayFill(resolver, use.whole, index)) links.push({ use, callee, around: undefined });
      } else if (isStuck(around)) return around;
      else links.push({ use, callee, around });
    }
  }
  const declarations = [...all].flatMap((each): readonly ts.Node[] =>
    each.style === "curried" ? [each.variable] : each.signatures,
  );
  for (const at of [reading.node, ...declarations, ...links.map(({ use }) => use.name)]) {
    const why = places.lockAt(at);
    if (why !== undefined) return { at, why };
  }
  return { reading, around: first, carriers: [...all], links };
}

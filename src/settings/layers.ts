import { KINDS } from "../catalog/kinds.ts";
import { boundaryTest } from "./boundaries.ts";
import type { Kinds, Sort } from "./kinds.ts";
import type { WrittenLayer } from "./written.ts";

/** The indirect ways in which an effect can be reached, as bits: one path may take several. */
export const WAYS = { ports: 1, deferred: 2, handlers: 4 } as const;

export type Way = keyof typeof WAYS;

export const waysIn = (mask: number): Way[] => (Object.keys(WAYS) as Way[]).filter((way) => mask & WAYS[way]);

export interface Layer {
  readonly name: string;
  readonly files: readonly string[];
  readonly allow: readonly string[];
  readonly deny: readonly string[];
  /** The `WAYS` that are let off. */
  readonly through: number;
  /** Whether it allows every kind, so that nothing needs to be looked for. */
  readonly isOpen: boolean;
  readonly includes: (fileName: string) => boolean;
  /** Whether its `allow`, less its `deny`, has this sort of effect. */
  readonly allows: (sort: Sort) => boolean;
}

export function toLayer(
  { name, files, allow = [], deny = [], through = [] }: WrittenLayer,
  root: string,
  kinds: Kinds,
): Layer {
  return {
    name,
    files: [...files],
    allow: [...allow],
    deny: [...deny],
    through: through.reduce((mask, way) => mask | WAYS[way], 0),
    isOpen: deny.length === 0 && KINDS.every((kind) => kinds.covers(allow, { kind })),
    includes: boundaryTest(root, files, false),
    allows: (sort) => kinds.covers(allow, sort) && !kinds.covers(deny, sort),
  };
}

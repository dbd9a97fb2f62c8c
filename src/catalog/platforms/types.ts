import type { Kind } from "../kinds.ts";

/** The options of `no-forbidden-effect`, each of which stands for the places of one sort. */
export type Sort = "requests" | "workflows" | "workers" | "sideEffects" | "hydration";

/** A place in which a platform forbids something. It is a built-in layer, that code is in by what it is and not by its path. */
export interface Place {
  readonly sort: Sort;
  /** As a layer's `deny`, in which `io` stands for all contact with the world. */
  readonly deny: readonly Kind[];
  /** Whether what is reached through a port counts too. Deferred effects and handlers never do. */
  readonly followsPorts?: true;
  /** What is done, where the kind of the effect does not say. */
  readonly does?: string;
  /** Goes on from what is done: "outside a step". */
  readonly where: string;
  /** A sentence that says what will happen. */
  readonly outcome: string;
  /** A sentence that says what to do. */
  readonly wayOut: string;
  /** The platform's own page that has the rule. */
  readonly source: string;
}

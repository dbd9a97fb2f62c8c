import type ts from "typescript";
import type { Kept, Refusal, Rendered } from "../queries.ts";
import type { Cell, TrackedContact, JsValue } from "./values.ts";

/** What is learned about a call. Loading and the steps before the call have their own, which nobody reads. */
export class Notes {
  readonly contacts: TrackedContact[] = [];
  readonly refusals: Refusal[] = [];
  readonly runs: Record<number, "now" | "later"> = {};
  /** How often each function was walked, how likely at best, with which functions, and what it gave. */
  readonly walked = new Map<object, { count: number; chance: number; given: Set<unknown>; result: JsValue }>();
  readonly closuresWalked = new Map<ts.Node, number>();
  /** Where that is asked, the variables and properties that were given a value, with their names. */
  assigned: Map<Cell, string> | undefined;
  kept: Kept[] | undefined;
  /** Whether React's hooks give their first values, and not what they may come to. */
  isFirstRender = false;
  rendered: Rendered[] | undefined;
  stores: readonly number[] = [];
  steps = 0;
  lost = 0;
  losesWork = false;
  /** How many tests are being evaluated. */
  tests = 0;
  delegates = 0;
  isThorough = true;
  changesInput = false;
  changesPackage = false;
  throws = false;
}

/** A kind that several arms come to is as likely as they are together. */
export function addUp(arms: readonly (readonly TrackedContact[])[]): void {
  for (const kind of new Set(arms.flatMap((contacts) => contacts.map((each) => each.kind)))) {
    const likeliest = arms.flatMap((contacts) =>
      contacts
        .filter((each) => each.kind === kind)
        .sort((a, b) => b.chance - a.chance)
        .slice(0, 1),
    );
    const total = likeliest.reduce((sum, { chance }) => sum + chance, 0);
    for (const contact of likeliest) contact.chance = total;
  }
}

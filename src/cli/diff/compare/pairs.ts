import { cached } from "../../../cached.ts";

/** Pairs the items of two lists one to one, in rounds from the surest evidence to the weakest. */
export class Pairing<Item> {
  /** From each old item to its new one, and back. */
  readonly partners = new Map<Item, Item>();
  #old: readonly Item[];
  #new: readonly Item[];

  constructor(old: readonly Item[], current: readonly Item[]) {
    this.#old = old;
    this.#new = current;
  }

  get leftOld(): readonly Item[] {
    return (this.#old = this.#old.filter((each) => !this.partners.has(each)));
  }

  get leftNew(): readonly Item[] {
    return (this.#new = this.#new.filter((each) => !this.partners.has(each)));
  }

  /** Pairs those with the same key, in their order. One without a key sits the round out. */
  by(keyOf: (item: Item) => string | undefined, fits: (old: Item, current: Item) => boolean = () => true): this {
    const waiting = new Map<string | undefined, Item[]>();
    for (const item of this.leftOld) cached(waiting, keyOf(item), () => []).push(item);
    waiting.delete(undefined);
    for (const item of this.leftNew) {
      const candidates = waiting.get(keyOf(item)) ?? [];
      const index = candidates.findIndex((each) => fits(each, item));
      if (index >= 0) this.#pair(candidates.splice(index, 1)[0] as Item, item);
    }
    return this;
  }

  /** Pairs the best matches first, down to a least score. */
  byScore(least: number, scoreOf: (old: Item, current: Item) => number): this {
    const matches: { old: Item; current: Item; score: number }[] = [];
    const { leftOld, leftNew } = this;
    for (const current of leftNew) {
      for (const old of leftOld) {
        const score = scoreOf(old, current);
        if (score >= least) matches.push({ old, current, score });
      }
    }
    for (const { old, current } of matches.sort((a, b) => b.score - a.score))
      if (!this.partners.has(old) && !this.partners.has(current)) this.#pair(old, current);
    return this;
  }

  #pair(old: Item, current: Item): void {
    this.partners.set(old, current).set(current, old);
  }
}

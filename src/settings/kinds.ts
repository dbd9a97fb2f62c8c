import { DATABASE, isKind, isWorldKind, KINDS, type Kind } from "../catalog/kinds.ts";

/** What sort of effect something is: one of the wide kinds, and where that is known a narrower one. */
export interface Sort {
  readonly kind: Kind;
  readonly narrow?: string | undefined;
}

export const narrowestOf = ({
  kind,
  narrow,
}: {
  readonly kind: string;
  readonly narrow?: string | undefined;
}): string => narrow ?? kind;

/** The built-in kinds, and a team's own. */
export class Kinds {
  readonly names: readonly string[];
  readonly #own: ReadonlyMap<string, string>;

  /** `own` has each of a team's kinds with the one that it narrows, in no circle. */
  constructor(own: Readonly<Record<string, string>> = {}) {
    this.#own = new Map(Object.entries(own));
    this.names = [...KINDS, DATABASE, ...this.#own.keys()];
  }

  has(word: string): boolean {
    return this.names.includes(word);
  }

  isOwn(word: string): boolean {
    return this.#own.has(word);
  }

  sortOf(name: string): Sort {
    if (isKind(name)) return { kind: name };
    return { kind: this.sortOf(this.#own.get(name) ?? "network").kind, narrow: name };
  }

  /** Whether a list of kinds has this sort of effect, or a wider one. */
  covers(list: readonly string[], { kind, narrow }: Sort): boolean {
    for (let name = narrow; name !== undefined; name = this.#own.get(name)) if (list.includes(name)) return true;
    return list.includes(kind) || (isWorldKind(kind) && list.includes("io"));
  }

  /**
   * A team's own kind cannot be inferred, so a tag that lists it says what the wider effects below it are. This gives
   * the sort that an effect has under such a list.
   */
  refine(list: readonly string[], sort: Sort): Sort {
    const narrows = (name: string): boolean =>
      this.isOwn(name) && name !== sort.narrow && this.covers([narrowestOf(sort)], this.sortOf(name));
    const name = list.find((each) => narrows(each) && this.sortOf(each).kind === sort.kind);
    return name === undefined || this.covers(list, sort) ? sort : this.sortOf(name);
  }
}

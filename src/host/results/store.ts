// The results that are kept for the files of one tsconfig, and their file on disk.
import { readSealed, writeSealed } from "../../analysis/packages/cache-folder.ts";
import { whenIdle } from "../../analysis/packages/idle.ts";
import type { Observation } from "../../analysis/incremental/evidence.ts";
import { cached } from "../../cached.ts";

/** Some of what results rest on. Many results share one. */
export type Basis = Set<Observation>;

export interface Result {
  /** The first is its file, and the last the premises. */
  readonly bases: readonly Basis[];
  /** As JSON. */
  readonly value: string;
}

interface Contents {
  /** By the name of the file, and then by what was asked of it. */
  readonly files: Map<string, Map<string, Result>>;
  /** What the latest results all rest on. It grows for as long as it holds. */
  premises: Basis;
}

/** Observations and bases are written once, and referred to by their numbers. The first basis is the premises. */
interface Written {
  readonly observations: readonly Observation[];
  readonly bases: readonly (readonly number[])[];
  readonly files: readonly (readonly [string, readonly (readonly [string, readonly number[], string])[]])[];
}

function parse(body: string | undefined): Contents {
  const { observations = [], bases = [], files = [] } = JSON.parse(body ?? "{}") as Partial<Written>;
  const sets = bases.map((numbers) => new Set(numbers.map((each) => observations[each] as Observation)));
  const resultOf = ([key, numbers, value]: Written["files"][number][1][number]): [string, Result] => [
    key,
    { bases: numbers.map((each) => sets[each] as Basis), value },
  ];
  return {
    files: new Map(files.map(([name, results]) => [name, new Map(results.map(resultOf))])),
    premises: sets[0] ?? new Set(),
  };
}

function print({ files, premises }: Contents): string {
  const bases = new Map([[premises, 0]]);
  const observations = new Map<Observation, number>();
  const numberIn = <Item>(table: Map<Item, number>, item: Item): number => cached(table, item, () => table.size);
  const written = Array.from(files, ([name, results]) => {
    const each = Array.from(results, ([key, result]) => {
      return [key, result.bases.map((basis) => numberIn(bases, basis)), result.value] as const;
    });
    return [name, each] as const;
  });
  const lists = Array.from(bases.keys(), (basis) => Array.from(basis, (each) => numberIn(observations, each)));
  return JSON.stringify({ observations: [...observations.keys()], bases: lists, files: written } satisfies Written);
}

export interface Location {
  readonly path: string;
  /** What must be the same wherever the file serves. */
  readonly circumstances: string;
  readonly exists: (file: string) => boolean;
}

const open = new Map<string, Store>();

export class Store {
  readonly contents: Contents;
  readonly #location: Location;
  readonly #changed = new Set<string>();
  #body: string | undefined;

  static at(location: Location): Store {
    return cached(open, location.path, () => new Store(location));
  }

  private constructor(location: Location) {
    this.#location = location;
    this.#body = readSealed(location.path, location.circumstances);
    this.contents = parse(this.#body);
  }

  set(file: string, results: Map<string, Result>): void {
    whenIdle(this.#save);
    this.#changed.add(file);
    this.contents.files.set(file, results);
  }

  readonly #save = (): void => {
    const { path, circumstances, exists } = this.#location;
    const { files } = this.contents;
    // Another run may have written since.
    const body = readSealed(path, circumstances);
    for (const [name, results] of body === this.#body ? [] : parse(body).files)
      if (!this.#changed.has(name)) files.set(name, results);
    for (const name of files.keys()) if (!exists(name)) files.delete(name);
    this.#changed.clear();
    writeSealed(path, circumstances, (this.#body = print(this.contents)));
  };
}

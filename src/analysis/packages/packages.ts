import { cached } from "../../cached.ts";
import { Files, isCode, type Manifest } from "./files.ts";
import { follow } from "./follow/follow.ts";
import type { Invocation, Reach, Step, Trace } from "./questions.ts";
import { reachOf } from "./reach.ts";
import { Store } from "./store.ts";

/** A file of shipped code that the project imports, or that stands behind a file of declarations. */
export interface Module {
  readonly file: string;
  readonly manifest: Manifest;
}

/** The installed packages, as one program sees them. Only those that are asked about are read. */
export class Packages {
  readonly #files = new Files();
  readonly #stores = new Map<string, Store>();
  /** The beginnings of routes that cannot be followed, such as a module that is too large to load. */
  readonly #deadEnds = new Set<string>();

  imported(specifier: string, from: string): Module | undefined {
    return this.#moduleAt(this.#files.resolve(specifier, from, "import"));
  }

  behind(declarations: string): Module | undefined {
    return this.#moduleAt(this.#files.behind(declarations));
  }

  trace({ file, manifest }: Module, steps: readonly Step[], last: Invocation): Trace | undefined {
    const wayOf = (count: number): string => JSON.stringify([file, steps.slice(0, count)]);
    const find = (files: Files): Trace | null => {
      for (let count = 0; count <= steps.length; count++) if (this.#deadEnds.has(wayOf(count))) return null;
      const found = follow(files, file, steps, last);
      if (!found || !("after" in found)) return found ?? null;
      if (found.after <= steps.length) this.#deadEnds.add(wayOf(found.after));
      return null;
    };
    return this.#storeOf(manifest).answer([file, steps, last], find) ?? undefined;
  }

  /** What a module reaches, or some of the files behind it. */
  reach({ file, manifest }: Module, from: readonly string[] = [file]): Reach {
    return this.#storeOf(manifest).answer(from, (files) => reachOf(files, from));
  }

  /** Whether a package builds an addon of its own. */
  isNative({ manifest }: Module): boolean {
    return this.#files.entry(`${manifest.folder}/binding.gyp`) !== undefined;
  }

  #moduleAt(file: string | undefined): Module | undefined {
    const manifest = file !== undefined && isCode(file) ? this.#files.manifestOf(file) : undefined;
    return file !== undefined && manifest ? { file, manifest } : undefined;
  }

  #storeOf(manifest: Manifest): Store {
    return cached(this.#stores, manifest.folder, () => new Store(manifest));
  }
}

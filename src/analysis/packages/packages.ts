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

  imported(specifier: string, from: string): Module | undefined {
    return this.#moduleAt(this.#files.resolve(specifier, from, "import"));
  }

  behind(declarations: string): Module | undefined {
    return this.#moduleAt(this.#files.behind(declarations));
  }

  trace({ file, manifest }: Module, steps: readonly Step[], last: Invocation): Trace | undefined {
    const found = this.#storeOf(manifest).answer(
      [file, steps, last],
      (files) => follow(files, file, steps, last) ?? null,
    );
    return found ?? undefined;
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

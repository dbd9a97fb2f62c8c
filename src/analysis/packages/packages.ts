import { cached } from "../../cached.ts";
import type { Runtime } from "../../catalog/platforms/workers.ts";
import { PackageCache } from "./cache.ts";
import { Files, isCode, type Manifest } from "./files.ts";
import { follow } from "./follow/follow.ts";
import { followLoading } from "./follow/loading.ts";
import { Inputs } from "./inputs.ts";
import type { Invocation, Reach, Refusal, Step, Trace } from "./queries.ts";
import { reachOf } from "./reach.ts";

/** A file of shipped code that the project imports, or that stands behind a file of declarations. */
export interface Module {
  readonly file: string;
  readonly manifest: Manifest;
}

/** The installed packages, as one program sees them. Only those that are asked about are read. */
export class Packages {
  readonly #inputs: Inputs;
  readonly #files: Files;
  readonly #caches = new Map<string, PackageCache>();
  /** The beginnings of routes that cannot be followed, such as a module that is too large to load. */
  readonly #deadEnds = new Set<string>();

  /** `inputs` gets all that the answers rest on. */
  constructor(inputs = new Inputs(), runtime?: Runtime) {
    this.#inputs = inputs;
    this.#files = new Files(runtime, new Inputs(inputs));
  }

  imported(specifier: string, from: string): Module | undefined {
    return this.#moduleAt(this.#files.resolve(specifier, from, "import"));
  }

  behind(declarations: string): Module | undefined {
    return this.#moduleAt(this.#files.behind(declarations));
  }

  trace({ file, manifest }: Module, steps: readonly Step[], last: Invocation): Trace | undefined {
    const cache = this.#cacheOf(manifest);
    const wayOf = (count: number): string => JSON.stringify([file, steps.slice(0, count)]);
    const find = (files: Files): Trace | null => {
      for (let count = 0; count <= steps.length; count++) if (this.#deadEnds.has(wayOf(count))) return null;
      const found = follow(files, file, steps, last);
      if (!found) return null;
      if (!("after" in found))
        return {
          ...found,
          refusal: found.refusal && { ...found.refusal, files: [] },
          files: found.files.map((name) => cache.relative(name)),
        };
      if (found.after <= steps.length) this.#deadEnds.add(wayOf(found.after));
      return null;
    };
    const trace = cache.answer({ file, steps, last }, find);
    return trace ? { ...trace, files: trace.files.map((name) => cache.absolute(name)) } : undefined;
  }

  /** What the runtime refuses as some names, or with `undefined` all, are imported. Files are named as packages name them. */
  refusalOnImport({ file, manifest }: Module, names: readonly (string | undefined)[]): Refusal | undefined {
    const imported = this.isDroppable(file) ? [...new Set(names)].sort() : [];
    const find = (files: Files): Refusal | null => {
      const refusal = followLoading(files, file, imported);
      const nameOf = (each: string): string => {
        const { name, folder } = files.manifestOf(each) ?? manifest;
        return `${name}${each.slice(folder.length)}`;
      };
      return refusal ? { ...refusal, files: refusal.files.map(nameOf) } : null;
    };
    return this.#cacheOf(manifest).answer({ file, imported }, find) ?? undefined;
  }

  isDroppable(file: string): boolean {
    return this.#files.isDroppable(file);
  }

  /** What a module reaches, or some of the files behind it. */
  reach({ file, manifest }: Module, from: readonly string[] = [file]): Reach {
    const query = from.map((name) => ({ file: name }));
    return this.#cacheOf(manifest).answer(query, (files) => reachOf(files, from));
  }

  /** Whether a package builds an addon of its own. */
  isNative({ manifest }: Module): boolean {
    return this.#files.entry(`${manifest.folder}/binding.gyp`) !== undefined;
  }

  #moduleAt(file: string | undefined): Module | undefined {
    const manifest = file !== undefined && isCode(file) ? this.#files.manifestOf(file) : undefined;
    return file !== undefined && manifest ? { file, manifest } : undefined;
  }

  #cacheOf(manifest: Manifest): PackageCache {
    return cached(this.#caches, manifest.folder, () => new PackageCache(manifest, this.#files.runtime, this.#inputs));
  }
}

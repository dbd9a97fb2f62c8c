// The file that keeps the answers about one package. Its paths are relative, so it serves in any checkout.
import path from "node:path";
import { CACHE_FOLDER, homesFrom, readSealed, writeSealed } from "./cache-folder.ts";
import { digest, parseRecord } from "./disk.ts";
import type { Manifest } from "./files.ts";
import type { Input } from "./inputs.ts";

/** Some answers by their queries, and all that they rest on. */
export interface Answers {
  readonly inputs: readonly Input[];
  readonly answers: readonly (readonly [query: string, answer: unknown])[];
}

export class CacheFile {
  readonly path: string;
  readonly #home: string;
  /** Where else packages are looked for. A deeper checkout has folders above it that no input speaks of. */
  readonly #outerHomes: string;

  /**
   * In the outermost `node_modules` that holds a package, or for a workspace package in the nearest one.
   * Another runtime has a file of its own, so that no other question has to check its inputs.
   */
  static of(manifest: Manifest, runtime?: string): CacheFile | undefined {
    const [home, ...outer] = homesFrom(/^(.*?)\/node_modules\//.exec(manifest.folder)?.[1] ?? manifest.folder);
    return home === undefined ? undefined : new CacheFile(manifest, home, outer, runtime);
  }

  private constructor({ folder, name, version }: Manifest, home: string, outer: readonly string[], runtime?: string) {
    this.#home = home;
    this.#outerHomes = outer.map((each) => this.relative(each)).join();
    const label = `${name}@${version}`.replace(/[^\w@.-]/g, "+").slice(0, 100);
    const place = digest(this.relative(folder)).slice(0, 8);
    this.path = `${home}/${CACHE_FOLDER}/${label}-${place}${runtime ? `-${runtime}` : ""}`;
  }

  relative(name: string): string {
    return path.relative(`${this.#home}/`, name).replaceAll("\\", "/");
  }

  absolute(name: string): string {
    return path.resolve(`${this.#home}/`, name).replaceAll("\\", "/");
  }

  read(): Answers | undefined {
    const body = readSealed(this.path, this.#outerHomes);
    if (body === undefined) return undefined;
    const { inputs, answers } = parseRecord(body) as unknown as Answers;
    return { inputs: inputs.map(([aspect, name, state]) => [aspect, this.absolute(name), state]), answers };
  }

  /** Returns whether that worked. */
  write({ inputs, answers }: Answers): boolean {
    const portable = inputs.map(([aspect, name, state]): Input => [aspect, this.relative(name), state]);
    const body = JSON.stringify({ inputs: portable, answers } satisfies Answers);
    return writeSealed(this.path, this.#outerHomes, body);
  }
}

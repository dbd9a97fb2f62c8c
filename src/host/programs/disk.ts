import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { attempt } from "../../analysis/packages/disk.ts";
import { cached } from "../../cached.ts";

/** A path as the compiler writes it. */
export const normalised = (fileName: string): string => path.resolve(fileName).replaceAll(path.sep, "/");

/** Equal for the names of one file. */
export const keyOf = (fileName: string): string =>
  ts.sys.useCaseSensitiveFileNames ? fileName : fileName.toLowerCase();

export const statsOf = (name: string): fs.Stats | undefined =>
  attempt(() => fs.statSync(name, { throwIfNoEntry: false }));

/** The folders above a path, the nearest first. */
export function foldersAbove(name: string): string[] {
  const folder = path.dirname(name);
  return folder === name ? [] : [folder, ...foldersAbove(folder)];
}

/** Changes whenever a file, or the list of a folder, does. What does not exist has none. */
export function stampOf(name: string): string | undefined {
  const stats = statsOf(name);
  return stats && [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
}

type Test = "fileExists" | "directoryExists";

/** What a program has seen of the disk: the files that it read, and those that it looked for in vain. */
export class FileStamps {
  readonly #read = new Map<string, string | undefined>();
  /** By folder, since module resolution misses many names in few folders. */
  readonly #missed = new Map<string, { stamp: string | undefined; readonly tests: Map<string, Set<Test>> }>();

  /** The stamp of a file when it was first asked for, or last seen to change. */
  stamp(fileName: string): string | undefined {
    if (!this.#read.has(fileName)) this.#read.set(fileName, stampOf(fileName));
    return this.#read.get(fileName);
  }

  /** Asks whether something exists, and remembers the question if it does not. */
  probe(name: string, test: Test): boolean {
    if (ts.sys[test](name)) return true;
    const folder = path.dirname(name);
    const { tests } = cached(this.#missed, folder, () => ({ stamp: stampOf(folder), tests: new Map() }));
    cached(tests, name, () => new Set()).add(test);
    return false;
  }

  /** The files that were changed or removed since the last call. */
  takeChanges(isWanted: (name: string) => boolean = () => true): string[] {
    return this.takeChangesAmong([...this.#read.keys()].filter(isWanted));
  }

  takeChangesAmong(among: readonly string[]): string[] {
    const changed = among.filter((name) => this.#read.has(name) && stampOf(name) !== this.#read.get(name));
    for (const name of changed) this.#read.set(name, stampOf(name));
    return changed;
  }

  hasMissedNameAppeared(isWanted: (folder: string) => boolean = () => true): boolean {
    return [...this.#missed].some(([folder, missed]) => {
      if (!isWanted(folder)) return false;
      const last = missed.stamp;
      missed.stamp = stampOf(folder);
      return (
        missed.stamp !== last &&
        [...missed.tests].some(([name, tests]) => [...tests].some((test) => ts.sys[test](name)))
      );
    });
  }
}

import ts from "typescript";
import type { FileStamps } from "./disk.ts";

type List = (folder: string) => unknown;
type Patterns = readonly string[] | undefined;

/** What `ts.sys.readDirectory` is made of in every supported compiler. Nothing that is declared tells where it looks. */
interface Internals {
  readonly sys: { readonly getAccessibleFileSystemEntries: List };
  readonly matchFiles: (
    folder: string,
    extensions: Patterns,
    excludes: Patterns,
    includes: Patterns,
    isCaseSensitive: boolean,
    currentFolder: string,
    depth: number | undefined,
    list: List,
    realPath: (name: string) => string,
  ) => string[];
}

/** Stamps the files and folders that a config is read from, so that it need not be read again until one changes. */
export function stampingHost(stamps: FileStamps): ts.ParseConfigHost {
  const { sys, matchFiles } = ts as unknown as Internals;
  const { useCaseSensitiveFileNames } = ts.sys;
  const list: List = (folder) => {
    stamps.stamp(folder);
    return sys.getAccessibleFileSystemEntries(folder);
  };
  const realpath = (name: string): string => ts.sys.realpath?.(name) ?? name;
  return {
    useCaseSensitiveFileNames,
    realpath,
    fileExists: (name) => stamps.stamp(name) !== undefined && ts.sys.fileExists(name),
    directoryExists: (name) => stamps.probe(name, "directoryExists"),
    readFile: (name) => (stamps.stamp(name) === undefined ? undefined : ts.sys.readFile(name)),
    readDirectory: (folder, extensions, excludes, includes, depth) =>
      matchFiles(folder, extensions, excludes, includes, useCaseSensitiveFileNames, folder, depth, list, realpath),
  };
}

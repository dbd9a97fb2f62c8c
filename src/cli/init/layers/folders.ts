import { groupedBy } from "../groups.ts";
import type { Measure } from "../measure.ts";
import { isIo, isOwn } from "../uses.ts";

/** Its path is relative to the root, and ends in a slash. */
export interface Folder {
  readonly path: string;
  readonly members: readonly Measure[];
}

export const baseOf = (path: string): string => /([^/]*)\/$/.exec(path)?.[1] ?? "";
export const parentOf = (path: string): string => path.replace(/[^/]*\/$/, "");

/** A `src` says nothing of its code, so its folders count as those of its parent. */
export function foldersIn({ path, members }: Folder): Folder[] {
  const groups = groupedBy(members, (file) => /^(src\/)*(?!src\/)[^/]+\//.exec(file.slice(path.length))?.[0]);
  return [...groups].map(([name, inside]) => ({ path: path + name, members: inside }));
}

/** How near a file is to the world, which is what tells layers apart. */
export function contactOf({ uses }: Measure): "own" | "indirect" | "none" {
  const io = uses.filter(isIo);
  return io.some(isOwn) ? "own" : io.length > 0 ? "indirect" : "none";
}

/** A wrapper holds workspaces, or most of the project. A large `domain` is none, since its files have no I/O of their own. */
function isWrapper(folder: Folder, total: number, workspaces: readonly string[]): boolean {
  const inner = foldersIn(folder);
  if (inner.some(({ path }) => workspaces.includes(path))) return true;
  if (inner.flatMap(({ members }) => members).length * 2 <= folder.members.length) return false;
  const isMixed = new Set(folder.members.map((each) => contactOf(each) === "own")).size > 1;
  return folder.members.length === total || (folder.members.length * 3 >= total * 2 && isMixed);
}

/** The folders into which a project is cut, below those that only wrap them. */
export function topFolders(members: readonly Measure[], workspaces: readonly string[]): Folder[] {
  const all = foldersIn({ path: "", members });
  const filed = all.flatMap((each) => each.members);
  // A folder is weighed within its `src`, since another application may lie beside that.
  const totalFor = ({ path }: Folder): number => {
    const [scope = ""] = /^(.*\/)?src\//s.exec(path) ?? [];
    return filed.filter(({ file }) => file.startsWith(scope)).length;
  };
  const opened = (folder: Folder): Folder[] =>
    isWrapper(folder, totalFor(folder), workspaces) ? foldersIn(folder).flatMap(opened) : [folder];
  return all.flatMap(opened);
}

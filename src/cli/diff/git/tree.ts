// What a commit holds of all that the analysis can read, and what the working tree has beside it.
import fs from "node:fs";
import path from "node:path";
import { isSourceFile } from "../../../host/source-files.ts";
import { gitLine, gitRecords, readBlobs } from "./git.ts";

/** Names are relative to the top of the outermost working tree, with forward slashes. */
export interface Tree {
  readonly files: Map<string, Buffer>;
  /** Symbolic links, with their targets. */
  readonly links: Map<string, string>;
  /** Its other files. An import of one resolves, whatever is in it. */
  readonly assets: string[];
  /** What no commit holds: packages, and the files and folders that git ignores. */
  readonly ignored: string[];
  /** The names that git tracks today, or would. */
  readonly present: string[];
  /** The lock files, by their ids in git. */
  readonly locks: Map<string, string>;
  readonly notices: string[];
}

const MODES = { link: "120000", submodule: "160000" };
const LOCK_FILE = /(^|\/)(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/;

export const isReadByAnalysis = (name: string): boolean =>
  isSourceFile(name) || (/\.jsonc?$|(^|\/)pnpm-workspace\.yaml$/.test(name) && !LOCK_FILE.test(name));

function addSubmodule(tree: Tree, top: string, name: string, commit: string): void {
  const folder = path.join(top, name);
  if (!fs.existsSync(path.join(folder, ".git"))) return;
  const isThere = gitLine(folder, "cat-file", "-t", commit) === "commit";
  if (!isThere) {
    tree.notices.push(
      `The submodule ${name} lacks the base's commit ${commit.slice(0, 7)}, so its HEAD stands in for that. Run \`git fetch\` in it.`,
    );
  }
  addRepository(tree, top, `${name}/`, isThere ? commit : "HEAD");
}

function addRepository(tree: Tree, top: string, prefix: string, commit: string): void {
  const folder = path.join(top, prefix);
  const list = (...flags: string[]): string[] =>
    gitRecords(folder, "ls-files", "-z", "--exclude-standard", "--exclude=node_modules", ...flags);
  const listed = list("-t", "--cached", "--others").map((record) => ({
    tag: record[0],
    name: prefix + record.slice(2),
  }));
  // A sparse checkout leaves files out, which nobody has deleted.
  const sparse = new Set(
    listed.flatMap(({ tag, name }) => (tag === "S" && !fs.existsSync(path.join(top, name)) ? name : [])),
  );
  for (const { name } of listed) if (!sparse.has(name)) tree.present.push(name);
  for (const name of list("--others", "--ignored", "--directory")) tree.ignored.push(prefix + name.replace(/\/$/, ""));

  const blobs: { mode: string; id: string; name: string }[] = [];
  for (const record of gitRecords(folder, "ls-tree", "-r", "-z", "--full-tree", commit)) {
    const [, mode = "", id = "", own = ""] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(record) ?? [];
    const name = prefix + own;
    // git itself refuses to check out a name that leaves the tree.
    if (sparse.has(name) || own.split(/[/\\]/).includes("..")) continue;
    if (mode === MODES.submodule) addSubmodule(tree, top, name, id);
    else if (mode === MODES.link || isReadByAnalysis(name)) blobs.push({ mode, id, name });
    else if (prefix === "" && LOCK_FILE.test(name)) tree.locks.set(name, id);
    else tree.assets.push(name);
  }
  const contents = readBlobs(
    folder,
    blobs.map(({ id }) => id),
  );
  blobs.forEach(({ mode, name }, index) => {
    const content = contents[index] as Buffer;
    if (mode === MODES.link) tree.links.set(name, content.toString());
    else tree.files.set(name, content);
  });
}

export function readTree(top: string, commit: string): Tree {
  const tree: Tree = {
    files: new Map(),
    links: new Map(),
    assets: [],
    ignored: [],
    present: [],
    locks: new Map(),
    notices: [],
  };
  addRepository(tree, top, "", commit);
  return tree;
}

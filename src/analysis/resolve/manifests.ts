// What the project's own package.json files say about who can import its code.
import path from "node:path";
import ts from "typescript";

type Reader = Pick<ts.ModuleResolutionHost, "fileExists" | "readFile">;
type Manifest = Readonly<Record<string, unknown>>;

export interface Package {
  readonly folder: string;
  readonly name: unknown;
  readonly isPrivate: boolean;
  readonly dependencies: readonly string[];
  /** For each subpath that can be imported, the files that stand for it under some condition. */
  readonly entries: readonly (readonly string[])[];
  /** The files of `bin`. */
  readonly commands: readonly string[];
}

const MAIN_FIELDS = ["main", "module", "types", "typings", "browser", "source", "svelte"];
const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
const WORKSPACE_FILES = ["pnpm-workspace.yaml", "lerna.json", "nx.json", "rush.json"];
/** How far below the root of a workspace its packages are looked for. */
const WORKSPACE_DEPTH = 5;

const recordOf = (value: unknown): Manifest => (typeof value === "object" && value ? (value as Manifest) : {});

export const manifestIn = (disk: Reader, folder: string): Manifest =>
  recordOf(ts.readConfigFile(`${folder}/package.json`, (name) => disk.readFile(name)).config);

/** The nearest manifest, whatever it has. */
export function manifestAbove(disk: Reader, folder: string): Manifest {
  const fileName = ts.findConfigFile(folder, (name) => disk.fileExists(name), "package.json");
  return fileName === undefined ? {} : manifestIn(disk, path.posix.dirname(fileName));
}

function foldersFrom(folder: string): string[] {
  const parent = path.posix.dirname(folder);
  return parent === folder ? [] : [folder, ...foldersFrom(parent)];
}

const dependenciesOf = (manifest: Manifest): string[] =>
  DEPENDENCY_FIELDS.flatMap((field) => Object.keys(recordOf(manifest[field])));

/** What the packages around a folder depend on. */
export const dependenciesAround = (disk: Reader, inner: string): string[] =>
  foldersFrom(inner).flatMap((folder) => dependenciesOf(manifestIn(disk, folder)));

/** The paths of code in a field, at any depth of conditions. */
function targetsIn(field: unknown): string[] {
  if (typeof field !== "string") return Object.values(recordOf(field)).flatMap(targetsIn);
  return /^(\.[cm]?[jt]sx?)?$/.test(path.posix.extname(field)) && field !== "" ? [field] : [];
}

/** A pattern of `exports`, `imports` or `paths`, which has at most one `*`. */
export function matchesStar(pattern: string, name: string): boolean {
  const [before = "", after] = pattern.split("*");
  return after === undefined ? name === pattern : name.startsWith(before) && name.endsWith(after);
}

function entriesOf(manifest: Manifest): string[][] {
  const exports = recordOf(manifest.exports);
  const hasSubpaths = Object.keys(exports).some((key) => key.startsWith("."));
  const { ".": main, ...others } = hasSubpaths ? exports : { ".": manifest.exports };
  const groups = [[main, ...MAIN_FIELDS.map((field) => manifest[field])], ...Object.values(others)];
  return groups.map(targetsIn).filter((targets) => targets.length > 0);
}

/** The package that a folder is in. A manifest that only sets the format of its folder makes none. */
export function packageAround(disk: Reader, inner: string): Package | undefined {
  const folder = foldersFrom(inner).find((each) => Object.keys(manifestIn(disk, each)).some((key) => key !== "type"));
  if (folder === undefined) return undefined;
  const manifest = manifestIn(disk, folder);
  return {
    folder,
    name: manifest.name,
    isPrivate: manifest.private === true,
    dependencies: dependenciesOf(manifest),
    entries: [manifest, recordOf(manifest.publishConfig)].flatMap(entriesOf),
    commands: targetsIn(manifest.bin),
  };
}

/** The outermost folder around this one that declares a workspace. */
export function workspaceRootOf(disk: Reader, folder: string): string | undefined {
  const isRoot = (each: string): boolean =>
    "workspaces" in manifestIn(disk, each) || WORKSPACE_FILES.some((file) => disk.fileExists(`${each}/${file}`));
  return foldersFrom(folder).findLast(isRoot);
}

/** Whether another package of a workspace depends on this one. It lists folders, so a query has to stand for it. */
export function isImportedInWorkspace({ folder, name }: Package): boolean {
  const root = workspaceRootOf(ts.sys, folder);
  if (root === undefined || typeof name !== "string") return false;
  return ts.sys
    .readDirectory(root, [".json"], undefined, ["**/package.json"], WORKSPACE_DEPTH)
    .some((file) => dependenciesOf(manifestIn(ts.sys, path.posix.dirname(file))).includes(name));
}

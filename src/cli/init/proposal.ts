import { boundaryTest } from "../../settings/boundaries.ts";
import { WAYS } from "../../settings/layers.ts";
import { counted } from "../terminal.ts";
import { CONVENTIONS } from "./conventions.ts";
import { countsOf, groupsThatTouch, literalGlob, type Group } from "./groups.ts";
import type { Measure } from "./measure.ts";
import { isIo } from "./uses.ts";

export interface Boundary {
  readonly glob: string;
  readonly why: string;
}

/** An application or a library. There may be just one, in the root. */
export interface Workspace {
  /** With a slash at its end, unless it is the root. */
  readonly folder: string;
  readonly dependencies: readonly string[];
}

/** What is known of a project. All paths are relative to `root`. */
export interface Study {
  readonly root: string;
  readonly measures: readonly Measure[];
  /** The files that the rules would see, and that no tsconfig includes. */
  readonly strays: readonly string[];
  /** The folders of build output that the rules would see. */
  readonly outputs: readonly string[];
  readonly workspaces: readonly Workspace[];
  readonly isImported: (file: string) => boolean;
}

/** The places where an effect enters the core: reports with the rest of their path in boundaries, and deferred I/O. */
function reportsLeft(core: readonly Measure[]): number {
  const files = new Set(core.map(({ file }) => file));
  const entering = core.flatMap(({ reports }) => reports).filter(({ path }) => !path.some((file) => files.has(file)));
  const deferred = core.flatMap(({ uses }) => uses).filter((use) => use.ways === WAYS.deferred && isIo(use));
  return entering.length + new Set(deferred.map(({ holder }) => holder)).size;
}

/**
 * A boundary moves reports from its own code to the calls into it. So a logger that all code calls is none: it is
 * better reported once, where one tag settles it.
 */
function atTheEdge(groups: readonly Group[], core: readonly Measure[]): readonly Group[] {
  const leftWith = (chosen: readonly Group[]): number => {
    const moved = new Set(chosen.flatMap(({ members }) => members));
    return reportsLeft(core.filter((each) => !moved.has(each)));
  };
  let chosen = groups;
  for (const group of groups) {
    const others = chosen.filter((each) => each !== group);
    if (leftWith(others) <= leftWith(chosen)) chosen = others;
  }
  return chosen.length < groups.length ? atTheEdge(chosen, core) : chosen;
}

/** The widest folder that holds a file and no file with types, or else the file. */
function placeOfStray(file: string, measures: readonly Measure[]): string {
  const folders = [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index + 1));
  const folder = folders.find((each) => !measures.some((measure) => measure.file.startsWith(each)));
  return folder === undefined ? literalGlob(file) : `${literalGlob(folder)}**`;
}

/** The globs of each convention, for each workspace that follows it. The outermost come first, and take the most. */
function conventionalBoundaries({ measures, workspaces }: Study): (Boundary & { isShell: boolean })[] {
  const sorted = workspaces.toSorted((a, b) => a.folder.length - b.folder.length);
  const around = (name: string): Workspace[] => sorted.filter(({ folder }) => name.startsWith(folder));
  const used = sorted.map((workspace) => {
    const imported = measures.flatMap(({ file, modules }) => (around(file).at(-1) === workspace ? modules : []));
    const declared = around(workspace.folder).flatMap(({ dependencies }) => dependencies);
    return { folder: literalGlob(workspace.folder), modules: [...new Set([...declared, ...imported])] };
  });
  return CONVENTIONS.flatMap(({ signs, why, globs }) =>
    used
      .filter(({ modules }) => signs?.some((sign) => modules.some((each) => `${each}/`.startsWith(`${sign}/`))) ?? true)
      .flatMap(({ folder }) => globs.map((glob) => ({ glob: folder + glob, why, isShell: signs !== undefined }))),
  );
}

/** `isHeld` tells the files in layers. A layer says what its shell may do, so no boundary is proposed for that. */
export function proposeBoundaries(study: Study, isHeld: (file: string) => boolean = () => false): Boundary[] {
  const { root, measures, strays, outputs, isImported } = study;
  const boundaries = outputs.map((folder): Boundary => ({ glob: `${literalGlob(folder)}/**`, why: "build output" }));
  const isDefault = boundaryTest(root, [], true, isHeld);
  const open = new Set([...measures.map(({ file }) => file), ...strays].filter((file) => !isDefault(file)));
  const core = (): Measure[] => measures.filter(({ file }) => open.has(file));
  const propose = (glob: string, why: string, isShell = false): void => {
    const matched = [...open].filter(boundaryTest(root, [glob], false));
    if (isShell && matched.some(isHeld)) return;
    for (const file of matched) open.delete(file);
    if (matched.length > 0) boundaries.push({ glob, why });
  };

  for (const { glob, why, isShell } of conventionalBoundaries(study)) propose(glob, why, isShell);
  for (const { file, actsOnLoad } of core()) {
    if (actsOnLoad && !isImported(file))
      propose(literalGlob(file), "an entry point: it acts when it is loaded, and nothing imports it");
  }
  for (const file of strays) propose(placeOfStray(file, measures), "no tsconfig includes it, so it cannot be checked");
  const loose = core().filter(({ file }) => !isHeld(file));
  for (const { glob, members } of atTheEdge(groupsThatTouch(root, loose), loose)) {
    const { functions, touching } = countsOf(members);
    propose(
      glob,
      touching > 0 ? `I/O in ${touching} of ${counted(functions, "function")}` : "it acts when it is loaded",
      true,
    );
  }
  return boundaries;
}

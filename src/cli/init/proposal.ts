import { boundaryTest } from "../../settings/boundaries.ts";
import { counted } from "../terminal.ts";
import { CONVENTIONS } from "./conventions.ts";
import { countsOf, groupsThatTouch, literalGlob, type Group } from "./groups.ts";
import type { Measure } from "./measure.ts";

export interface Boundary {
  readonly glob: string;
  readonly why: string;
}

/** What is known of a project. All paths are relative to `root`. */
interface Study {
  readonly root: string;
  readonly measures: readonly Measure[];
  /** The files that the rules would see, and that no tsconfig includes. */
  readonly strays: readonly string[];
  /** The packages that it needs at run time. */
  readonly dependencies: readonly string[];
}

/** Under `reportAt: "cause"`, a file keeps a report if the rest of its path lies in boundaries. */
function reportsLeft(core: readonly Measure[]): number {
  const files = new Set(core.map(({ file }) => file));
  return core.flatMap(({ reports }) => reports).filter((path) => !path.some((file) => files.has(file))).length;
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

export function proposeBoundaries({ root, measures, strays, dependencies }: Study): Boundary[] {
  const boundaries: Boundary[] = [];
  const isDefault = boundaryTest(root, [], true);
  const open = new Set([...measures.map(({ file }) => file), ...strays].filter((file) => !isDefault(file)));
  const core = (): Measure[] => measures.filter(({ file }) => open.has(file));
  const propose = (glob: string, why: string): void => {
    const matched = [...open].filter(boundaryTest(root, [glob], false));
    for (const file of matched) open.delete(file);
    if (matched.length > 0) boundaries.push({ glob, why });
  };

  const modules = new Set([...dependencies, ...measures.flatMap((each) => each.modules)]);
  const isUsed = (name: string): boolean => [...modules].some((each) => `${each}/`.startsWith(`${name}/`));
  for (const { signs, why, globs } of CONVENTIONS) {
    if (signs?.some(isUsed) ?? true) for (const glob of globs) propose(glob, why);
  }
  const imported = new Set(measures.flatMap(({ imports }) => imports));
  for (const { file, actsOnLoad } of core()) {
    if (actsOnLoad && !imported.has(file))
      propose(literalGlob(file), "an entry point: it acts when it is loaded, and nothing imports it");
  }
  for (const file of strays) propose(placeOfStray(file, measures), "no tsconfig includes it, so it cannot be checked");
  for (const { glob, members } of atTheEdge(groupsThatTouch(root, core()), core())) {
    const { functions, touching } = countsOf(members);
    propose(
      glob,
      touching > 0 ? `I/O in ${touching} of ${counted(functions, "function")}` : "it acts when it is loaded",
    );
  }
  return boundaries;
}

import { cached } from "../../cached.ts";
import { globMatcher } from "../../settings/globs.ts";
import { WAYS } from "../../settings/layers.ts";
import { USUAL_SHELLS } from "./conventions.ts";
import type { Measure } from "./measure.ts";
import { isIo } from "./uses.ts";

/** Files that one glob names. */
export interface Group {
  readonly glob: string;
  readonly members: readonly Measure[];
}

const LEAST_TOUCHING = 2;
const LEAST_IN_LARGE = 5;

/** Names that a boundary glob takes as they are: `src`, `[id].tsx`, `[[...slug]]`, `(shop)`. */
const PLAIN_NAME = /^(\[+(\.\.\.)?\w+\]+|\([\w -]+\))(\.\w+)*$/;

/** A boundary glob for one path. What has no escape there is matched as any one character. */
export const literalGlob = (name: string): string =>
  name
    .split("/")
    .map((part) => (PLAIN_NAME.test(part) ? part : part.replace(/[*\\|"]/g, "?").replace(/[()[\]{}!]/g, "\\$&")))
    .join("/")
    .replace(/^\s|\s$/g, "?");

export function countsOf(members: readonly Measure[]): Pick<Measure, "functions" | "touching"> {
  const sum = (key: "functions" | "touching"): number => members.reduce((total, each) => total + each[key], 0);
  return { functions: sum("functions"), touching: sum("touching") };
}

/** Components never qualify, since rendering is what should be pure. */
function mostlyTouches(members: readonly Measure[]): boolean {
  const { functions, touching } = countsOf(members);
  return !members.some(({ renders }) => renders) && touching >= LEAST_TOUCHING && touching * 2 > functions;
}

export function groupedBy(
  members: readonly Measure[],
  keyOf: (file: string) => string | undefined,
): Map<string, Measure[]> {
  const groups = new Map<string, Measure[]>();
  for (const each of members) {
    const key = keyOf(each.file);
    if (key !== undefined) cached(groups, key, () => []).push(each);
  }
  return groups;
}

/** Most of its files must agree, so that one large client does not take the pure modules beside it along. */
function isShell(members: readonly Measure[]): boolean {
  const withCode = members.filter(({ functions }) => functions > 0);
  const touching = withCode.filter((each) => each.touching > 0);
  return touching.length > 1 && touching.length * 4 >= withCode.length * 3 && mostlyTouches(members);
}

/**
 * Adapters in a functional style are cut into many small steps, of which few hold the I/O, and the others get those
 * through ports. In the core, next to no file holds any.
 */
function isLargeShell(members: readonly Measure[]): boolean {
  const withCode = members.filter(({ functions }) => functions > 0);
  const touching = withCode.filter((each) => each.touching > 0).length;
  const reaching = withCode.filter(({ uses }) => uses.some((use) => isIo(use) && !(use.ways & WAYS.handlers))).length;
  const isWide = touching >= LEAST_IN_LARGE && touching * 5 >= withCode.length && reaching * 3 >= withCode.length * 2;
  return isWide && !members.some(({ renders }) => renders);
}

/** The widest folders that qualify, and outside them the files that do. `src` as a whole is no boundary. */
function placesIn(folder: string, members: readonly Measure[]): Group[] {
  const children = groupedBy(members, (file) => /^[^/]+\/?/.exec(file.slice(folder.length))?.[0]);
  return [...children].flatMap(([name, inside]): Group[] => {
    const path = folder + name;
    if (!name.endsWith("/")) return mostlyTouches(inside) ? [{ glob: literalGlob(path), members: inside }] : [];
    const isWhole = name !== "src/" && inside.length < members.length && (isShell(inside) || isLargeShell(inside));
    return isWhole ? [{ glob: `${literalGlob(path)}**`, members: inside }] : placesIn(path, inside);
  });
}

function usualShellsIn(root: string, all: readonly Measure[]): Group[] {
  const tests = USUAL_SHELLS.map((glob) => ({ glob, matches: globMatcher(root, glob) }));
  return [...groupedBy(all, (file) => tests.find(({ matches }) => matches(file))?.glob)]
    .map(([glob, members]) => ({ glob, members }))
    .filter(({ members }) => {
      const { functions, touching } = countsOf(members);
      return touching * 10 > functions || members.some(({ actsOnLoad }) => actsOnLoad);
    });
}

function familiesIn(all: readonly Measure[]): Group[] {
  return [...groupedBy(all, (file) => /\.([\w-]+)\.\w+$/.exec(file)?.[1])]
    .filter(([, members]) => isShell(members))
    .map(([suffix, members]) => ({ glob: `**/*.${suffix}.*`, members }));
}

/**
 * The usual places of I/O that have some, and then the families (`*.store.ts`), folders and files whose functions mostly
 * touch the world. No two share a file.
 */
export function groupsThatTouch(root: string, all: readonly Measure[]): Group[] {
  const outside = (groups: readonly Group[]): Measure[] => {
    const taken = new Set(groups.flatMap(({ members }) => members));
    return all.filter((each) => !taken.has(each));
  };
  const usual = usualShellsIn(root, all);
  const named = [...usual, ...familiesIn(outside(usual))];
  return [...named, ...placesIn("", outside(named))];
}

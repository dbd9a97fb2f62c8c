// What an answer rests on, beyond the files that its own file imports. Work notes its dependencies in one log, and a
// memo notes them again whenever it gives a kept answer, so that nothing depends on who asked first.
import type ts from "typescript";

/** A question about the whole program, which can be put to a later one. `analysis/resolve/queries.ts` defines them. */
export interface Query {
  readonly kind: string;
  readonly subject: string | ts.Node;
  /** Of a derived query alone: the properties below its node that it is about. */
  readonly keys?: readonly string[];
}

/** A list stands for its items. Lists share their parts, and those of a cycle of calls contain each other. */
export type Dependency = Query | readonly Dependency[];

export const isQuery = (dependency: Dependency): dependency is Query => "kind" in dependency;

const log: Dependency[] = [];

/** @assumePure */
export function dependOn(dependency: Dependency | undefined): void {
  if (dependency) log.push(dependency);
}

/** @assumePure */
export const mark = (): number => log.length;

/**
 * Removes what has been noted since a mark, and gives it as one.
 * @assumePure
 */
export function takeSince(start: number): Dependency | undefined {
  if (log.length <= start + 1) return log.length > start ? log.pop() : undefined;
  const all = [...new Set(log.splice(start))];
  return all.length === 1 ? all[0] : all;
}

/** Does some work whose dependencies are not its caller's. */
export function tracked<Result>(work: () => Result): { result: Result; dependency: Dependency | undefined } {
  const start = mark();
  try {
    return { result: work(), dependency: takeSince(start) };
  } finally {
    takeSince(start);
  }
}

/** For work that keeps memos of its own making. Each answer then rests on all that any earlier one did. */
export class Pool {
  #all: Dependency | undefined;

  /** @assumePure */
  during<Result>(work: () => Result): Result {
    const start = mark();
    try {
      return work();
    } finally {
      dependOn(this.#all);
      dependOn((this.#all = takeSince(start)));
    }
  }
}

export function queriesIn(dependency: Dependency): Query[] {
  const all = new Set([dependency]);
  for (const each of all) if (!isQuery(each)) for (const part of each) all.add(part);
  return [...all].filter(isQuery);
}

/** Those that have a broken query in them, among some dependencies and their parts. */
export function brokenAmong(roots: Iterable<Dependency>, isBroken: (query: Query) => boolean): Set<Dependency> {
  const holders = new Map<Dependency, Dependency[]>(Array.from(roots, (root) => [root, []]));
  for (const each of holders.keys()) {
    for (const part of isQuery(each) ? [] : each) if (!holders.get(part)?.push(each)) holders.set(part, [each]);
  }
  const broken = new Set([...holders.keys()].filter((each) => isQuery(each) && isBroken(each)));
  for (const each of broken) for (const holder of holders.get(each) ?? []) broken.add(holder);
  return broken;
}

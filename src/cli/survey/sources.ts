import type ts from "typescript";
import { sourceOf, type Effect, type Witness } from "../../analysis/facts/summary.ts";
import { brokenImportBehind } from "../../analysis/resolve/broken-imports.ts";
import { cached } from "../../cached.ts";
import { isKind } from "../../catalog/kinds.ts";
import { describeBrokenImport } from "../../wording/imports.ts";
import { chainOf } from "../../wording/paths.ts";
import type { Cause } from "./causes.ts";
import { namedHostOf } from "./functions.ts";
import type { Routine, Survey } from "./survey.ts";

/** A routine, seen for one kind of effect. */
interface Vertex {
  readonly routine: Routine;
  readonly kind: Effect["kind"];
  readonly callers: { readonly vertex: Vertex; readonly cause: Cause }[];
}

/**
 * What a team would move in one go: all that one function does of one kind by itself. Calls that cannot be followed
 * are grouped by what they call instead, since one setting describes them all.
 */
export interface Source {
  readonly kind: Effect["kind"];
  writes: boolean;
  readonly host: ts.Node | undefined;
  readonly sites: Map<string, Witness>;
  /** For calls that cannot be followed, the imports that are to blame. */
  readonly brokenImports: Set<string>;
  /** The routines whose paths end here, each with the shortest of them. */
  readonly entries: Map<Vertex, Cause>;
}

/** How a routine comes to a source: by this cause, and from there as `then` says. */
export interface Route {
  readonly routine: Routine;
  readonly cause: Cause;
  readonly then: Route | undefined;
}

/** The same file may be a part of several programs, so nodes are told apart by their positions. */
export const keyOf = (node: ts.Node): string => `${node.getSourceFile().fileName}:${node.pos}:${node.end}`;

function noteSource(sources: Map<string, Source>, vertex: Vertex, cause: Cause): void {
  const { kind } = vertex;
  const origin = typeof cause.arises === "object" ? cause.arises : sourceOf(cause.witness);
  const host = isKind(kind) ? namedHostOf(origin.site) : undefined;
  const key = `${kind} ${isKind(kind) ? keyOf(host ?? origin.site) : origin.name}`;
  const source = cached(sources, key, () => ({
    kind,
    writes: false,
    host,
    sites: new Map(),
    brokenImports: new Set<string>(),
    entries: new Map(),
  }));
  source.writes ||= cause.writes;
  source.sites.set(keyOf(origin.site), origin);
  const broken = isKind(kind) ? undefined : brokenImportBehind(vertex.routine.program.resolver, origin);
  if (broken) source.brokenImports.add(describeBrokenImport(broken));
  const known = source.entries.get(vertex);
  if (!known || cause.witness.length < known.witness.length) source.entries.set(vertex, cause);
}

/** Every source that these routines reach, in whichever file it is. */
export function sourcesOf(survey: Survey, routines: readonly Routine[]): Source[] {
  const sources = new Map<string, Source>();
  const vertices = new Map<Routine, Map<Effect["kind"], Vertex>>();
  const queue = new Set<Vertex>();
  const reach = (routine: Routine, kind: Effect["kind"]): Vertex => {
    const byKind = cached(vertices, routine, () => new Map());
    const vertex = cached(byKind, kind, () => ({ routine, kind, callers: [] }));
    queue.add(vertex);
    return vertex;
  };
  for (const routine of routines) for (const { kind } of routine.causes) reach(routine, kind);
  for (const vertex of queue) {
    for (const { cause, next } of survey.linksOf(vertex.routine, vertex.kind)) {
      if (next) reach(next, vertex.kind).callers.push({ vertex, cause });
      else noteSource(sources, vertex, cause);
    }
  }
  return [...sources.values()];
}

/** A short route from each routine that a source taints, the nearest first. */
export function routesTo({ entries }: Source): Route[] {
  const routes = new Map<Vertex, Route>();
  for (const [vertex, cause] of entries) routes.set(vertex, { routine: vertex.routine, cause, then: undefined });
  for (const [{ callers }, then] of routes) {
    for (const { vertex, cause } of callers) {
      if (!routes.has(vertex)) routes.set(vertex, { routine: vertex.routine, cause, then });
    }
  }
  return [...routes.values()];
}

export function chainAlong(route: Route): Witness[] {
  const chain: Witness[] = [];
  let last = route;
  for (; last.then; last = last.then) chain.push(last.cause.witness);
  return chain.concat(chainOf(last.cause.witness));
}

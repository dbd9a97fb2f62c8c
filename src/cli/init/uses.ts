import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Owner } from "../../analysis/facts/findings.ts";
import { isKnown } from "../../analysis/facts/summary.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { isWorldKind, type Kind } from "../../catalog/kinds.ts";
import { boundariesOf, isBoundaryFile } from "../../checks/boundaries/boundaries.ts";
import { kindOf } from "../../checks/shared-mutation/judge.ts";
import { sharedMutations } from "../../checks/shared-mutation/shared-mutation.ts";
import type { Sort } from "../../settings/kinds.ts";
import { WAYS, type Way } from "../../settings/layers.ts";
import type { WrittenLayer } from "../../settings/written.ts";

/** An effect that a layer would have to allow or let off. */
export interface Use extends Sort {
  /** The `WAYS` in which it is reached. */
  readonly ways: number;
  /** Names the outermost function that has it, or else the statement. */
  readonly holder: string;
}

/** Under this layer the reports are those of a project with none, and the analysis also follows the indirect ways. */
export const OPEN_LAYER: WrittenLayer = { name: "all", files: ["**"], through: Object.keys(WAYS) as Way[] };

/** These slip into any code, and make none a shell: a domain model that reads the clock is what the rules are for. */
const SLIPS: readonly Kind[] = ["time", "random", "console"];

export const isIo = ({ kind }: Sort): boolean => isWorldKind(kind) && !SLIPS.includes(kind);

/** What a port or a handler does says nothing of the code around it, but a task is the work of the code that builds it. */
export const isOwn = ({ ways }: Use): boolean => (ways & ~WAYS.deferred) === 0;

const SHARED: readonly Owner[] = ["argument", "captured", "module", "global"];

function holderAt(site: ts.Node): string {
  const isOutermost = (node: ts.Node): boolean =>
    ts.isSourceFile(node) || ts.isSourceFile(node.parent) || (ts.isFunctionLike(node) && !enclosingFunction(node));
  const { pos, end } = ts.findAncestor(site, isOutermost) ?? site;
  return `${site.getSourceFile().fileName}:${pos}-${end}`;
}

/** The effects of a file that is analysed under `OPEN_LAYER`. */
export function usesIn(analysis: FileAnalysis, allowsThis: boolean): (Use & { readonly site: ts.Node })[] {
  if (isBoundaryFile(analysis.resolver, analysis.file)) return [];
  const boundaries = boundariesOf(analysis);
  const use = (site: ts.Node, { kind, narrow }: Sort, ways: number): Use & { site: ts.Node } => {
    return { site, kind, narrow, ways, holder: holderAt(site) };
  };
  const effects = [...analysis.reached].flatMap(([site, all]) =>
    all
      .filter(isKnown)
      .filter(({ kind, writes }) => isWorldKind(kind) || (kind === "state" && writes))
      .map((effect) => use(site, effect, (effect.ways ?? 0) | boundaries.waysAt(site)))
      .filter((each) => each.ways !== 0 || (isWorldKind(each.kind) && !boundaries.allows(site, each))),
  );
  // The check passes over the changes that are let off, so those are judged by their owner alone.
  const letOff = [...analysis.findings.changes].flatMap(([site, all]) =>
    all
      .flatMap(({ targets }) => targets)
      .filter(({ owner }) => SHARED.includes(owner) || (owner === "receiver" && !allowsThis))
      .map((target) => use(site, { kind: kindOf(target) }, boundaries.waysAt(site)))
      .filter(({ ways }) => ways !== 0),
  );
  const changes = sharedMutations(analysis, allowsThis).map(({ site, kind }) => use(site, { kind }, 0));
  return [...effects, ...letOff, ...changes];
}

import type { Gap } from "../../analysis/facts/summary.ts";
import type { Kind } from "../../catalog/kinds.ts";
import type { Way } from "../../settings/layers.ts";
import type { Place } from "../survey/functions.ts";
import type { Path, Step } from "../survey/steps.ts";
import type { Verdict } from "../survey/survey.ts";

/** Plain data, from which every format is written. It is the JSON report, which docs/cli.md describes. */
export interface Report {
  readonly version: 1;
  readonly summary: Tally;
  readonly folders: readonly Folder[];
  /** In the order of the settings. */
  readonly layers: readonly ReportedLayer[];
  /** Those that taint the most functions first. */
  readonly sources: readonly EffectSource[];
  /** The sources to remove, in order, to rid the most functions of their effects. */
  readonly plan: readonly PlanStep[];
  readonly unresolved: readonly UnresolvedCall[];
  readonly functions: readonly ReportedFunction[];
  readonly unchecked: readonly FileNote[];
  readonly skipped: readonly FileNote[];
  /** Settings that match nothing, imports that do not resolve, and the like. They fail no run. */
  readonly notices: readonly string[];
  /** What `purity diff` compares, packed. Only the JSON format has it. */
  readonly snapshot?: string;
}

/** A verdict, with the pure functions that come to an effect all the same told from those that do not. */
export type Standing = Verdict | "pureGivenPorts" | "pureDeferring";

/** `pure` includes the two narrower standings, which do not overlap. */
export type Tally = Readonly<Record<Standing | "functions", number>>;

/** With all that is below it. */
export interface Folder extends Tally {
  readonly folder: string;
}

export interface ReportedFunction extends Place {
  readonly name: string;
  readonly verdict: Verdict;
  readonly effects: readonly Kind[];
  /** The narrow kinds among its effects: `database`, and a team's own. */
  readonly narrow: readonly string[];
  /** The kinds that it reaches in each of the indirect ways, by their narrowest names. No verdict counts them. */
  readonly ports: readonly string[];
  readonly deferred: readonly string[];
  readonly handlers: readonly string[];
  /** The ways in which it also comes to something whose effects are not known. */
  readonly unknownIn: readonly Way[];
  /** The ports that it comes to and that have no implementation in sight, as they are called. */
  readonly unimplemented: readonly string[];
  readonly layer: string | undefined;
  /** It is in a boundary file, or tagged `@impure`. */
  readonly boundary: boolean;
  /** It makes a call that could not be followed, so it may have more effects. */
  readonly incomplete: boolean;
  /** Indexes into `sources`. */
  readonly sources: readonly number[];
}

export interface ReportedLayer extends Tally {
  readonly name: string;
  readonly globs: readonly string[];
  readonly allow: readonly string[];
  readonly deny: readonly string[];
  readonly through: readonly Way[];
  /** Those that are counted. */
  readonly files: readonly string[];
  readonly crossings: readonly Crossing[];
  readonly forbidden: readonly Forbidden[];
}

/** How many places in a layer call into another. */
export interface Crossing {
  /** An index into `layers`. Nothing, for the project's code that is in no layer. */
  readonly to: number | undefined;
  readonly calls: number;
  /** Calls of a port that has an implementation with effects there. */
  readonly throughPorts: number;
  /** Those, of either sort, by which a forbidden effect comes in. */
  readonly forbidden: number;
}

/** An effect that a layer forbids, at its place in the function `name`. */
export interface Forbidden extends Place {
  readonly name: string;
  readonly kind: string;
  readonly ways: readonly Way[];
  readonly path: Path;
}

export interface EffectSource extends Step {
  readonly kind: Kind;
  readonly writes: boolean;
  /** The function that it is in. */
  readonly host: string | undefined;
  readonly sites: readonly Step[];
  readonly taints: number;
  /** The functions that have no other source, and no unresolved call. */
  readonly purifies: number;
  /** A few of the ways to it, each from a tainted function. */
  readonly paths: readonly Path[];
}

export interface PlanStep {
  readonly source: number;
  /** The functions that become pure with this step, given those before it. */
  readonly purifies: number;
  /** Those that lose their last known effect with it, but make a call that could not be followed. */
  readonly leavesUnknown: number;
}

export interface UnresolvedCall extends Step {
  readonly reason: Gap;
  /** The functions that reach it and are unknown. */
  readonly obscures: number;
}

export interface FileNote {
  readonly file: string;
  readonly reason: string;
}

/** The kinds that a function reaches in one way, with `unknown` for what may lie there besides. */
export const reachedBy = (each: ReportedFunction, way: Way): string[] => [
  ...each[way],
  ...(each.unknownIn.includes(way) ? ["unknown"] : []),
];

export function standingOf(each: ReportedFunction): Standing {
  if (each.verdict !== "pure") return each.verdict;
  if (reachedBy(each, "ports").length > 0) return "pureGivenPorts";
  return reachedBy(each, "deferred").length > 0 ? "pureDeferring" : "pure";
}

export function tally(functions: readonly ReportedFunction[]): Tally {
  const counts = { functions: functions.length, pure: 0, impure: 0, unknown: 0, pureGivenPorts: 0, pureDeferring: 0 };
  for (const each of functions) for (const key of new Set([each.verdict, standingOf(each)])) counts[key] += 1;
  return counts;
}

/** The pure functions of which there is no more to say. */
export const outrightOf = ({ pure, pureGivenPorts, pureDeferring }: Tally): number =>
  pure - pureGivenPorts - pureDeferring;

type Qualifier = Exclude<Standing, Verdict>;

/** The narrower standings that a report has any of. */
export const qualifiersIn = (summary: Tally): Qualifier[] =>
  (["pureGivenPorts", "pureDeferring"] as const).filter((standing) => summary[standing] > 0);

/** "2 given their ports, 1 deferring effects", or nothing. */
export function describeQualifiers({ pureGivenPorts, pureDeferring }: Tally): string {
  return [
    ...(pureGivenPorts > 0 ? [`${pureGivenPorts} given ${pureGivenPorts === 1 ? "its" : "their"} ports`] : []),
    ...(pureDeferring > 0 ? [`${pureDeferring} deferring effects`] : []),
  ].join(", ");
}

/** The titles of `sharesOf`. Those in brackets are parts of the one before them. */
export function shareTitles(qualifiers: readonly Qualifier[]): string[] {
  const titles = { pureGivenPorts: "(given ports)", pureDeferring: "(deferring)" };
  return ["functions", "pure", ...qualifiers.map((each) => titles[each]), "impure", "unknown"];
}

export function sharesOf(counts: Tally, qualifiers: readonly Qualifier[]): string[] {
  const columns = ["pure", ...qualifiers, "impure", "unknown"] as const;
  return [String(counts.functions), ...columns.map((each) => percent(counts[each], counts.functions))];
}

/** Rounded down, so that a share which fails `--min-pure 90` is never shown as 90%. */
export function percent(part: number, whole: number): string {
  return `${(whole === 0 ? 0 : Math.floor((part * 1000) / whole) / 10).toFixed(1)}%`;
}

/** `Date.now in now`, or `this.closed and 2 more in Subject.complete`. */
export function titleOf({ name, sites, host }: EffectSource): string {
  const others = new Set(sites.map((site) => site.name)).size - 1;
  return `${name}${others > 0 ? ` and ${others} more` : ""}${host === undefined ? "" : ` in ${host}`}`;
}

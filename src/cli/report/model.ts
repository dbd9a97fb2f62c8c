import type { Gap } from "../../analysis/facts/summary.ts";
import type { Kind } from "../../catalog/kinds.ts";
import type { Place } from "../survey/functions.ts";
import type { Path, Step } from "../survey/steps.ts";
import type { Verdict } from "../survey/survey.ts";

/** Plain data, from which every format is written. It is the JSON report, which docs/cli.md describes. */
export interface Report {
  readonly version: 1;
  readonly summary: Tally;
  readonly folders: readonly Folder[];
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
}

export type Tally = Readonly<Record<Verdict | "functions", number>>;

/** With all that is below it. */
export interface Folder extends Tally {
  readonly folder: string;
}

export interface ReportedFunction extends Place {
  readonly name: string;
  readonly verdict: Verdict;
  readonly effects: readonly Kind[];
  /** It is in a boundary file, or tagged `@impure`. */
  readonly boundary: boolean;
  /** It makes a call that could not be followed, so it may have more effects. */
  readonly incomplete: boolean;
  /** Indexes into `sources`. */
  readonly sources: readonly number[];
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

export function tally(functions: readonly Pick<ReportedFunction, "verdict">[]): Tally {
  const counts = { functions: functions.length, pure: 0, impure: 0, unknown: 0 };
  for (const { verdict } of functions) counts[verdict] += 1;
  return counts;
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

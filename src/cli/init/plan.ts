import type { PresetName } from "../../host/preset-rules.ts";
import { boundaryTest } from "../../settings/boundaries.ts";
import { narrowestOf } from "../../settings/kinds.ts";
import type { WrittenLayer, WrittenSettings } from "../../settings/written.ts";
import type { InitRequest } from "../arguments.ts";
import { layersOf, placeFiles, type Placed, type ProposedLayer } from "./layers/layers.ts";
import type { Measure, Report } from "./measure.ts";
import { proposeBoundaries, type Boundary, type Study } from "./proposal.ts";

/** How many of the calls that would be reported only log. */
interface Logging {
  readonly calls: number;
  readonly total: number;
}

export interface Plan {
  readonly preset: PresetName;
  readonly boundaries: readonly Boundary[];
  readonly layers: readonly ProposedLayer[];
  /** Set where `console` is to be allowed. */
  readonly logging: Logging | undefined;
}

/** Fewer are better looked at one by one. */
const LEAST_LOGGING = 5;

function outside(
  { root, measures }: Study,
  boundaries: readonly Boundary[],
  isHeld: (file: string) => boolean,
): Measure[] {
  const isBoundary = boundaryTest(
    root,
    boundaries.map(({ glob }) => glob),
    true,
    isHeld,
  );
  return measures.filter(({ file }) => !isBoundary(file));
}

function loggingIn(core: readonly Measure[], layers: readonly ProposedLayer[]): Logging | undefined {
  const kindsLeft = ({ sorts }: Report, layer: ProposedLayer | undefined): string[] =>
    sorts.map(narrowestOf).filter((name) => layer?.left.some((use) => narrowestOf(use) === name) ?? true);
  const reports = core
    .flatMap((each) => {
      const layer = layers.find(({ members }) => members.includes(each));
      return each.reports.map((report) => kindsLeft(report, layer));
    })
    .filter((names) => names.length > 0);
  const calls = reports.filter((names) => names.every((name) => name === "console")).length;
  return calls >= LEAST_LOGGING && calls * 2 > reports.length ? { calls, total: reports.length } : undefined;
}

function partsIn(study: Study): Placed[] {
  const isHeld = (): boolean => true;
  const core = outside(study, proposeBoundaries(study, isHeld), isHeld);
  return placeFiles(
    study.root,
    core,
    study.workspaces.map(({ folder }) => folder),
  );
}

export function planFor(study: Study, { preset, wantsLayers }: InitRequest): Plan {
  const parts = wantsLayers ? partsIn(study) : [];
  const isHeld = (file: string): boolean => parts.some(({ includes }) => includes(file));
  const boundaries = proposeBoundaries(study, isHeld);
  const layers = layersOf(parts, []);
  const logging = loggingIn(outside(study, boundaries, isHeld), layers);
  // A layer's `allow` takes the place of the global one.
  return { preset, boundaries, layers: logging ? layersOf(parts, ["console"]) : layers, logging };
}

export const writtenLayer = ({ name, files, allow, deny, through }: ProposedLayer): WrittenLayer => ({
  name,
  files,
  allow,
  ...(deny.length > 0 && { deny }),
  ...(through.length > 0 && { through }),
});

export const writtenSettings = ({ boundaries, layers, logging }: Plan, root: string): WrittenSettings => ({
  root,
  boundaries: boundaries.map(({ glob }) => glob),
  allow: logging ? ["console"] : [],
  layers: layers.map(writtenLayer),
});

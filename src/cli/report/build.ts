import path from "node:path";
import { cached } from "../../cached.ts";
import { byText } from "../../analysis/syntax/expressions.ts";
import { tagsOf } from "../../analysis/syntax/tags.ts";
import { isKind } from "../../catalog/kinds.ts";
import { stepName } from "../../wording/paths.ts";
import { byPlace, declaredAt, labelOf, placeAt } from "../survey/functions.ts";
import { kindsReachedBy, layerOf, narrowKindsOf, unimplementedPortsOf, waysToGapsOf } from "../survey/reach.ts";
import { chainAlong, routesTo, sourcesOf, type Route, type Source } from "../survey/sources.ts";
import { pathOf, type Path, type Step } from "../survey/steps.ts";
import { GAPS, has, kindsOf, verdictOf, type Routine, type Survey } from "../survey/survey.ts";
import { LayerSurvey } from "./layers.ts";
import { tally, type Folder, type Report, type ReportedFunction } from "./model.ts";
import { planFor } from "./plan.ts";
import { ungeneratedNotices } from "./ungenerated.ts";

const PATHS_PER_SOURCE = 4;

const headOf = ({ node }: Routine): Step => ({ name: labelOf(node), ...declaredAt(node) });

interface Reach {
  readonly source: Source;
  readonly first: Step;
  readonly sites: readonly Step[];
  readonly tainted: readonly Routine[];
  readonly paths: readonly Path[];
}

/** Routes that are not the tail of another, spread evenly from the nearest to the farthest. */
function samplePaths(routes: readonly Route[]): Path[] {
  const tails = new Set<Route>();
  for (const route of routes) for (let tail = route.then; tail && !tails.has(tail); tail = tail.then) tails.add(tail);
  const ends = routes.filter((route) => !tails.has(route));
  const stride = Math.max(1, (ends.length - 1) / (PATHS_PER_SOURCE - 1));
  return Array.from({ length: PATHS_PER_SOURCE }, (_, index) => ends[Math.round(index * stride)] ?? [])
    .flat()
    .map((route) => [headOf(route.routine), ...pathOf(chainAlong(route))]);
}

function reachOf(source: Source, counted: ReadonlySet<Routine>): Reach[] {
  const routes = routesTo(source).filter(({ routine }) => counted.has(routine));
  const sites = [...source.sites.values()]
    .sort((a, b) => a.site.end - b.site.end)
    .map((witness) => ({ name: stepName(witness), ...placeAt(witness.site) }))
    .sort(byPlace);
  const [first] = sites;
  const paths = isKind(source.kind) ? samplePaths(routes) : [];
  return first ? [{ source, first, sites, paths, tainted: routes.map(({ routine }) => routine) }] : [];
}

function foldersOf(functions: readonly ReportedFunction[]): Folder[] {
  const members = new Map<string, ReportedFunction[]>();
  for (const each of functions) {
    const parts = path.posix.dirname(each.file).split("/");
    parts.forEach((_, index) => cached(members, parts.slice(0, index + 1).join("/"), () => []).push(each));
  }
  // Each folder comes straight after its parent.
  const order = (folder: string): string => folder.replaceAll("/", "\0");
  return [...members]
    .map(([folder, inside]) => ({ folder, ...tally(inside) }))
    .sort((a, b) => byText(order(a.folder), order(b.folder)));
}

export function buildReport(
  survey: Survey,
  routines: readonly Routine[],
  notes: Pick<Report, "unchecked" | "skipped"> & Partial<Pick<Report, "notices">>,
  planLength: number,
  layerSurvey: LayerSurvey = new LayerSurvey(),
): Report {
  const counted = new Set(routines);
  const found = sourcesOf(survey, routines);
  const reaches = found
    .flatMap((source) => reachOf(source, counted))
    .sort(
      (a, b) =>
        b.tainted.length - a.tainted.length || byPlace(a.first, b.first) || byText(a.source.kind, b.source.kind),
    );
  const known = reaches.flatMap((reach) => (isKind(reach.source.kind) ? { ...reach, kind: reach.source.kind } : []));
  const sourceIndexes = new Map<Routine, number[]>();
  known.forEach(({ tainted }, index) => {
    for (const routine of tainted) cached(sourceIndexes, routine, () => []).push(index);
  });
  const isIncomplete = (routine: Routine): boolean => GAPS.some((gap) => has(routine, gap));

  const functions = routines
    .map((routine) => ({
      ...declaredAt(routine.node),
      name: labelOf(routine.node),
      verdict: verdictOf(routine),
      effects: kindsOf(routine),
      narrow: narrowKindsOf(routine),
      ports: kindsReachedBy(routine, "ports"),
      deferred: kindsReachedBy(routine, "deferred"),
      handlers: kindsReachedBy(routine, "handlers"),
      unknownIn: waysToGapsOf(routine),
      unimplemented: unimplementedPortsOf(routine),
      layer: layerOf(routine)?.name,
      boundary: routine.isInBoundaryFile || tagsOf(routine.node).impure !== undefined,
      incomplete: isIncomplete(routine),
      sources: sourceIndexes.get(routine) ?? [],
    }))
    .sort(byPlace);
  const sources = known.map(({ source: { writes, host }, kind, first, sites, tainted, paths }) => ({
    ...first,
    kind,
    writes,
    host: host && labelOf(host),
    taints: tainted.length,
    purifies: tainted.filter((each) => sourceIndexes.get(each)?.length === 1 && !isIncomplete(each)).length,
    sites,
    paths,
  }));
  const unresolved = reaches
    .flatMap(({ source, first, tainted }) => {
      const { kind } = source;
      const obscures = tainted.filter((routine) => verdictOf(routine) === "unknown").length;
      return isKind(kind) || obscures === 0
        ? []
        : { ...first, reason: source.brokenImports.size > 0 ? "unresolved" : kind, obscures };
    })
    .sort((a, b) => b.obscures - a.obscures);

  const plan = planFor(functions, planLength);
  const summary = tally(functions);
  const broken = new Set(found.flatMap(({ brokenImports }) => [...brokenImports]));
  const programs = new Set(routines.map(({ program }) => program.resolver.program));
  const notices = [
    ...(notes.notices ?? []),
    ...ungeneratedNotices([...programs]),
    ...[...broken].sort(byText).map((each) => `Calls are lost: ${each}.`),
  ];
  const folders = foldersOf(functions);
  const layers = layerSurvey.report(functions);
  return { version: 1, summary, folders, layers, sources, plan, unresolved, functions, ...notes, notices };
}

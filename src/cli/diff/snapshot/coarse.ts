// What can be made of a report that has no snapshot: each function's wide kinds, and the sources that it holds.
import { cached } from "../../../cached.ts";
import { isKind } from "../../../catalog/kinds.ts";
import { phraseOf } from "../../../wording/effects.ts";
import type { EffectSource, ReportedFunction } from "../../report/model.ts";
import type { Step } from "../../survey/steps.ts";
import { STATUSES, type Site, type Snapshot, type Unit } from "./model.ts";
import type { SavedReport } from "./saved.ts";

const UNKNOWN_STATEMENT = { exact: "", shape: "" };

/** `load (callback of then)` is a part of `load`. */
const hostOf = (name: string): string => name.replace(/ \(.*\)$/, "");
const keyOf = (file: string, name: string): string => `${file}#${hostOf(name)}`;

function siteFrom({ kind, writes }: EffectSource, line: number, source: Step, via: readonly string[]): Site {
  const phrase = phraseOf({ kind, writes });
  const isSample = via.length > 0;
  const rest = { ways: 0, status: "allowed", statement: UNKNOWN_STATEMENT } as const;
  return { ...rest, line, kind, wide: kind, writes, phrase, via, path: [source], source: source.name, isSample };
}

function sitesOf(key: string, parts: readonly ReportedFunction[], { sources }: SavedReport): Site[] {
  const reached = [...new Set(parts.flatMap((part) => part.sources))].flatMap((index) => sources[index] ?? []);
  const holderOf = ({ file, host }: EffectSource): string => (host === undefined ? key : keyOf(file, host));
  return reached
    .filter(({ kind }) => isKind(kind))
    .flatMap((source) =>
      holderOf(source) === key
        ? source.sites.map((site) => siteFrom(source, site.line, site, []))
        : siteFrom(source, parts[0]?.line ?? 1, source, [holderOf(source)]),
    );
}

export function coarseSnapshot(report: SavedReport): Snapshot {
  const byHost = new Map<string, ReportedFunction[]>();
  for (const each of report.functions) cached(byHost, keyOf(each.file, each.name), () => []).push(each);
  const units = [...byHost].map(([key, parts]): Unit => {
    const { file, line, name, layer } = parts[0] as ReportedFunction;
    const isIncomplete = parts.some(({ incomplete }) => incomplete);
    const unknown = { lastLine: line, print: undefined, reports: [] };
    return {
      ...unknown,
      key,
      name: hostOf(name),
      file,
      line,
      isFunction: true,
      layer,
      isIncomplete,
      sites: sitesOf(key, parts, report),
    };
  });
  return { units, files: {}, unchecked: report.unchecked, excused: [], unresolved: [] };
}

/** Today's side in the same terms as an old report, with the verdicts and the paths of its full snapshot. */
export function coarseToday(report: SavedReport, full: Snapshot): Snapshot {
  const byFile = new Map<string, Unit[]>();
  for (const unit of full.units) cached(byFile, unit.file, () => []).push(unit);
  const judged = (unit: Unit, site: Site): Site => {
    const around = (byFile.get(unit.file) ?? []).filter(({ line, lastLine, isFunction, name }) =>
      name === unit.name ? true : isFunction && line <= site.line && site.line <= lastLine,
    );
    const named = around.filter(({ name }) => name === unit.name);
    const alike = (named.length > 0 && site.isSample ? named : around)
      .flatMap(({ sites }) => sites)
      .filter(
        ({ wide, line, isSample }) => wide === site.wide && !isSample && (site.isSample === true || line === site.line),
      )
      .sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status));
    const known = alike.find(({ source }) => source === site.source) ?? alike[0];
    if (!known) return site;
    const { status, line, path, phrase, changesReceiver } = known;
    const passed = site.isSample
      ? path.slice(0, -1).flatMap((step) => ("name" in step ? keyOf(step.file, step.name) : []))
      : [];
    return {
      ...site,
      status,
      line,
      path,
      phrase: known.kind === site.kind ? phrase : site.phrase,
      changesReceiver,
      via: [...passed, ...site.via],
    };
  };
  const coarse = coarseSnapshot(report);
  const units = coarse.units.map((unit) => ({ ...unit, sites: unit.sites.map((site) => judged(unit, site)) }));
  return { ...coarse, units, files: full.files };
}

// What has happened to each unit, kind by kind.
import { cached } from "../../../cached.ts";
import { WAYS } from "../../../settings/layers.ts";
import type { EffectEntry } from "../model.ts";
import { STATUSES, type Site, type Unit } from "../snapshot/model.ts";
import { freshFaults, freshSources, holdersBehind } from "./fresh-sites.ts";
import { isNamed, type Version, type Versions } from "./versions.ts";

export interface Change {
  /** Today's, or for a lost kind the base's. */
  readonly unit: Unit;
  readonly kind: string;
  readonly type: EffectEntry["change"];
  /** Those that make the change, the worst first. */
  readonly sites: readonly [Site, ...Site[]];
  /** Those of them that are new faults. */
  readonly failing: ReadonlySet<Site>;
}

/** A module that hands on a function by its name does no more than one that writes it in place, as the other side does. */
function isWiring(version: Version, unit: Unit, { via: [first] }: Site): boolean {
  const callee = unit.isFunction ? undefined : version.unitAt(first);
  const other = callee && version.partnerOf(callee);
  return !!other && isNamed(callee) && !isNamed(other);
}

function byKind(version: Version, unit: Unit): Map<string, Site[]> {
  const groups = new Map<string, Site[]>();
  for (const site of unit.sites) if (!isWiring(version, unit, site)) cached(groups, site.kind, () => []).push(site);
  return groups;
}

const isDirect = ({ ways }: Site): boolean => (ways & WAYS.ports) === 0;

function changeOf(unit: Unit, type: Change["type"], sites: readonly Site[], faults?: ReadonlySet<Site>): Change[] {
  const failing = new Set(sites.filter((site) => faults?.has(site)));
  const [first, ...rest] = sites.toSorted(
    (a, b) =>
      Number(failing.has(b)) - Number(failing.has(a)) ||
      STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status) ||
      a.path.length - b.path.length,
  );
  return first ? [{ unit, kind: first.kind, type, sites: [first, ...rest], failing }] : [];
}

export interface Changes {
  readonly added: readonly Change[];
  readonly lost: readonly Change[];
  /** The base's faults that are nowhere to be found today. */
  readonly isCured: (site: Site) => boolean;
}

export function changesBetween(versions: Versions): Changes {
  const { base, head } = versions;
  const sources = freshSources(versions);
  const faults = freshFaults(versions, "forbidden");
  const disabled = freshFaults(versions, "disabled");

  function ofNewUnit(unit: Unit, sites: readonly Site[]): Change[] {
    const isNews = (site: Site): boolean =>
      // That a new method sets a field of its object is no news.
      (sources.fresh.has(site) || site.isSample === true) && !(site.changesReceiver && site.status === "allowed");
    const isFault = (site: Site): boolean => faults.fresh.has(site) || disabled.fresh.has(site);
    return changeOf(
      unit,
      "gained",
      sites.filter((site) => isNews(site) || isFault(site)),
      faults.fresh,
    );
  }

  function ofKeptUnit(unit: Unit, sites: readonly Site[], old: Unit, before: readonly Site[]): Change[] {
    const isGained = before.length === 0 || (sites.some(isDirect) && !before.some(isDirect));
    const hasMovedIn = !unit.isFunction && sites.every((site) => !sources.fresh.has(site) && !site.isSample);
    if (isGained && !hasMovedIn)
      return changeOf(unit, "gained", before.length > 0 ? sites.filter(isDirect) : sites, faults.fresh);
    let known: ReadonlySet<string> | undefined;
    const isNewSource = (site: Site): boolean => {
      // Each further assignment to a field would be one.
      if (!sources.fresh.has(site) || (site.wide === "mutation" && site.status === "allowed")) return false;
      if (site.via.length === 0) return true;
      const holders = (known ??= holdersBehind(base, old, before));
      return [...holdersBehind(head, unit, [site])].some((holder) => !holders.has(holder));
    };
    const isFault = (site: Site): boolean => (faults.fresh.has(site) || disabled.fresh.has(site)) && !site.isSample;
    const fresh = sites.filter((site) => isFault(site) || isNewSource(site));
    return changeOf(unit, fresh.some((site) => sources.fresh.has(site)) ? "source" : "forbidden", fresh, faults.fresh);
  }

  const added = head.units.flatMap((unit) => {
    const old = head.partnerOf(unit);
    return [...byKind(head, unit)].flatMap(([kind, sites]) =>
      old
        ? ofKeptUnit(
            unit,
            sites,
            old,
            old.sites.filter((site) => site.kind === kind),
          )
        : ofNewUnit(unit, sites),
    );
  });
  const lost = base.units.flatMap((old) => {
    const now = base.partnerOf(old);
    return [...byKind(base, old)].flatMap(([kind, sites]) => {
      if (now?.sites.some((site) => site.kind === kind || site.wide === kind)) return [];
      return changeOf(
        old,
        "lost",
        sites.filter((site) => !sources.kept.has(site)),
      );
    });
  });
  // A sample cannot be followed like a site, so one in a new helper is news only if no old caller had its kind.
  const handedDown = new Set(
    head.units.flatMap((unit) => {
      const had = (kind: string): boolean => head.partnerOf(unit)?.sites.some((site) => site.kind === kind) === true;
      return unit.sites.flatMap(({ kind, via }) => (had(kind) ? via.map((key) => `${kind} ${key}`) : []));
    }),
  );
  const isHandedDown = ({ unit, kind, sites, failing }: Change): boolean =>
    !head.partnerOf(unit) &&
    failing.size === 0 &&
    sites.every(({ isSample }) => isSample) &&
    handedDown.has(`${kind} ${unit.key}`);
  return {
    added: added.filter((change) => !isHandedDown(change)),
    lost,
    isCured: (site) => site.status === "forbidden" && !faults.kept.has(site),
  };
}

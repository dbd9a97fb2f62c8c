// Which of today's sites the base does not account for. A helper that only one side has is read as if it stood in its
// callers, so that to extract or inline one changes nothing.
import { cached } from "../../../cached.ts";
import type { Site, Unit } from "../snapshot/model.ts";
import { Pairing } from "./pairs.ts";
import { lastNameOf, type Version, type Versions } from "./versions.ts";

/** Bounds the reading of helpers that call each other many times over. */
const MAX_ROUTES = 500;

/** A site of a unit, followed through one side's own helpers to a source or to a function that both sides have. */
interface Route {
  readonly sites: readonly Site[];
  readonly end: Site;
  /** The identity of that function. */
  readonly callee: string | undefined;
}

/** What is compared: the sites that count on each side, and the rounds in which their routes are paired. */
interface Question {
  readonly counts: (site: Site, oldUnit?: Unit) => boolean;
  readonly pair: (routes: Pairing<Route>) => Pairing<Route>;
}

function routesOf(version: Version, unit: Unit, counts: (site: Site, unit: Unit) => boolean): Route[] {
  let budget = MAX_ROUTES;
  const follow = (site: Site, open: readonly Unit[]): Route[] => {
    const [first] = site.via;
    const helper = version.unitAt(first);
    const isOpened = helper && !version.partnerOf(helper) && !open.includes(helper) && (budget -= 1) > 0;
    // What a helper does to its argument is a change of state in the caller that hands some over.
    const isSame = (each: Site): boolean =>
      each.kind === site.kind || (site.kind === "state" && each.kind === "mutation");
    const inner = isOpened ? helper.sites.filter((each) => isSame(each) && counts(each, helper)) : [];
    if (!helper || inner.length === 0)
      return [{ sites: [site], end: site, callee: first && version.identityOf(first) }];
    return inner
      .flatMap((each) => follow(each, [...open, helper]))
      .map((route) => ({ ...route, sites: [site, ...route.sites] }));
  };
  return unit.sites.filter((site) => counts(site, unit)).flatMap((site) => follow(site, [unit]));
}

const kindOf = ({ sites: [first], end }: Route): string => (first ?? end).kind;
const isChange = ({ wide }: Site): boolean => wide === "state" || wide === "mutation";

function changeSameParameter({ sites: [a] }: Route, { sites: [b] }: Route): boolean {
  return !a?.parameter || !b?.parameter || a.parameter.some((each, index) => each === b.parameter?.[index]);
}

/** The same callee, or the same source under any name that a rename could give it. */
function pairAlike(routes: Pairing<Route>): Pairing<Route> {
  const round = (partOf: (route: Route) => string | false): Pairing<Route> =>
    routes.by((route) => {
      const part = partOf(route);
      return part ? `${kindOf(route)} ${part}` : undefined;
    }, changeSameParameter);
  round(({ callee, end }) => !!end.print && `${callee ?? end.source} ${end.statement.exact} ${end.print}`);
  round(({ callee, end }) => !!end.print && `${callee ?? end.source} ${end.print}`);
  round(({ callee, end }) => `${callee ?? end.source} ${end.statement.exact}`);
  round(({ callee, end }) => callee ?? end.source);
  round(({ callee, end }) => !callee && lastNameOf(end.source));
  round(({ callee, end }) => !callee && (isChange(end) || !end.source.includes(".")) && end.statement.shape);
  // A call that does several things of a kind shows the nearest, and another comes to light when that one goes.
  return round(({ callee, end }) => !!callee && end.statement.exact);
}

const SOURCES: Question = { counts: ({ isSample }) => !isSample, pair: pairAlike };

/** One fault in the place of another of its kind is no new fault, unless it writes where that one read. */
const pairFaults = (routes: Pairing<Route>): Pairing<Route> =>
  pairAlike(routes).by(kindOf, (a, b) => (a.end.writes || !b.end.writes) && changeSameParameter(a, b));

export interface Freshness {
  /** Today's sites that are new. */
  readonly fresh: ReadonlySet<Site>;
  /** The base's sites that live on. */
  readonly kept: ReadonlySet<Site>;
}

/** Code that no caller connects with its new place: a function that was split, a handler that got a name, a statement of a module. */
function movedSites({ base, head }: Versions, { counts }: Question, { fresh, kept }: Freshness): Map<Site, Site> {
  const givers = new Map<Site, Unit>();
  const takers: Site[] = [];
  for (const unit of base.units)
    for (const site of unit.sites) if (counts(site, unit) && !kept.has(site)) givers.set(site, unit);
  for (const unit of head.units.filter((each) => !each.isFunction || !head.partnerOf(each)))
    for (const site of unit.sites) if (fresh.has(site)) takers.push(site);
  const canGive = (site: Site): boolean => {
    const unit = givers.get(site) as Unit;
    return !unit.isFunction || site.isEnclosed === true || base.partnerOf(unit)?.name !== unit.name;
  };
  const keyOf = ({ kind, source, statement: { exact } }: Site): string | undefined =>
    exact ? `${kind} ${lastNameOf(source)} ${exact}` : undefined;
  // In a module's own code, the same call will do, whatever statement it is now a part of.
  const modules = new Map(
    head.units.flatMap(({ isFunction, sites, file }) => (isFunction ? [] : sites.map((site) => [site, file] as const))),
  );
  const staysInFile = (old: Site, site: Site): boolean =>
    givers.get(old)?.isFunction === false && givers.get(old)?.file === modules.get(site);
  return new Pairing([...givers.keys()], takers)
    .by(keyOf, canGive)
    .by(({ kind, print }) => print && `${kind} ${print}`, staysInFile).partners;
}

function freshnessFor(versions: Versions, question: Question): Freshness {
  const { base, head } = versions;
  const { counts, pair } = question;
  const [fresh, kept, inherited] = [new Set<Site>(), new Set<Site>(), new Set<Site>()];
  for (const unit of head.units) {
    const old = head.partnerOf(unit);
    if (!old || unit.sites.length === 0) continue;
    const [before, now] = [routesOf(base, old, counts), routesOf(head, unit, (site) => counts(site))];
    const { partners } = pair(new Pairing(before, now));
    for (const route of before) if (partners.has(route)) for (const site of route.sites) kept.add(site);
    for (const route of now) {
      if (partners.has(route)) for (const site of route.sites.slice(1)) inherited.add(site);
      else fresh.add(route.sites[0] as Site);
    }
  }
  for (const unit of head.units.filter((each) => !head.partnerOf(each)))
    for (const site of unit.sites) if (counts(site) && !inherited.has(site)) fresh.add(site);
  for (const site of movedSites(versions, question, { fresh, kept }).keys()) if (!fresh.delete(site)) kept.add(site);
  return { fresh, kept };
}

/** The sites that bring in a source or a callee, whether or not that is allowed. */
export const freshSources = (versions: Versions): Freshness => freshnessFor(versions, SOURCES);

/** The sites that have this status and did not, at the base. Under other settings, any of its sites may have been a fault. */
export function freshFaults(versions: Versions, status: "forbidden" | "disabled"): Freshness {
  const counts: Question["counts"] = (site, oldUnit) =>
    site.status === status ||
    (oldUnit !== undefined && (site.status === "forbidden" || !versions.isJudgedAlike(oldUnit)));
  return freshnessFor(versions, { counts, pair: pairFaults });
}

/** The units that hold the sources which some sites come to, by their identities. */
export function holdersBehind(version: Version, owner: Unit, sites: readonly Site[]): Set<string> {
  const holders = new Set<string>();
  const queue = new Map<Unit, readonly Site[]>([[owner, sites]]);
  for (const [unit, own] of queue) {
    for (const { via, kind } of own) {
      const next = version.unitAt(via[0]);
      const onward = next?.sites.filter((each) => each.kind === kind) ?? [];
      if (next && onward.length > 0) cached(queue, next, () => onward);
      else holders.add(version.identityOf(via.at(-1) ?? unit.key));
    }
  }
  return holders;
}

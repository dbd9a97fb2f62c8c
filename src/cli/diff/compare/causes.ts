// Puts each change under its cause: the last function on its path to have changed in the same way.
import { cached } from "../../../cached.ts";
import type { Site, Unit } from "../snapshot/model.ts";
import type { Change } from "./changes.ts";
import type { Version } from "./versions.ts";

/** A change, as one of its sites shows it. */
export interface Sighting {
  readonly change: Change;
  readonly site: Site;
}

export interface Cause extends Sighting {
  readonly followers: Map<Unit, Sighting>;
  /** Its followers do not call it. */
  isShared: boolean;
}

export function causesOf(changes: readonly Change[], version: Version): Cause[] {
  const spreading = new Map<string, Change>();
  for (const change of changes)
    if (change.type === "gained" || change.type === "lost") spreading.set(`${change.kind} ${change.unit.key}`, change);
  const changesAlong = ({ change, site }: Sighting): Change[] =>
    site.via.flatMap((key) => {
      const handedOver = site.kind === "state" ? spreading.get(`mutation ${key}`) : undefined;
      const other = spreading.get(`${site.kind} ${key}`) ?? handedOver;
      return other && other !== change ? other : [];
    });

  const causes = new Map<Change, Cause>();
  const byOuterSource = new Map<string, Cause>();
  function addCause(sighting: Sighting): Cause {
    const { change, site } = sighting;
    const own: Cause = { change, site, followers: new Map(), isShared: false };
    const { print } = change.unit;
    const isUntouched = print !== undefined && print.exact === version.partnerOf(change.unit)?.print?.exact;
    // Its code is as it was, so the cause is in a package, a type or a file that is not compared, and others share it.
    const key = `${change.type} ${site.kind} ${site.source} ${site.via.at(-1) ?? ""}`;
    const cause = isUntouched ? cached(byOuterSource, key, () => own) : own;
    if (cause !== own) {
      cause.isShared = true;
      cause.followers.set(change.unit, sighting);
    }
    causes.set(change, cause);
    return cause;
  }

  const sightings = changes.flatMap((change) => change.sites.map((site) => ({ change, site })));
  for (const sighting of sightings)
    if (!causes.has(sighting.change) && changesAlong(sighting).length === 0) addCause(sighting);

  function causeBehind(sighting: Sighting, open: Set<Change>): Cause {
    const along = changesAlong(sighting);
    const known = along.flatMap((change) => causes.get(change) ?? []).at(-1);
    if (known) return known;
    const next = along.findLast((change) => !open.has(change));
    // In a cycle, each may be on the path of another.
    return next ? causeBehind({ change: next, site: next.sites[0] }, open.add(next)) : addCause(sighting);
  }

  for (const sighting of sightings.filter((each) => changesAlong(each).length > 0)) {
    const { unit, type, failing } = sighting.change;
    // One that had the kind before has nothing to add to its callee's entry, unless it fails.
    if ((type === "source" || type === "forbidden") && !failing.has(sighting.site)) continue;
    const cause = causeBehind(sighting, new Set([sighting.change]));
    if (cause.change.unit !== unit) cached(cause.followers, unit, () => sighting);
  }
  return [...new Set(causes.values())];
}

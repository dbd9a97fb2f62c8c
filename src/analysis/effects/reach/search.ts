// A search for effects through a graph of code that is built as it is walked.
import { cached } from "../../../cached.ts";
import { dependOn, mark, takeSince, type Dependency } from "../../../tracking.ts";
import type { Effect, Witness } from "../../facts/summary.ts";

/** A piece of code, as far as its leads go. */
export interface Vertex {
  /** Those that no edge accounts for. */
  readonly effects: readonly Effect[];
  readonly edges: readonly Edge[];
}

export interface Edge {
  readonly to: () => Vertex;
  /** The steps that lead there, the last having no `next`. */
  readonly witness: Witness | undefined;
  readonly ways: number;
  /** Only what is reached in one of these ways lies along it. */
  readonly needs?: number;
  /** Set where taking it starts a search for implementations. `getter` is the name, if the port is only read. */
  readonly port?: { readonly getter: string | undefined };
}

/** What a search keeps about a vertex. */
interface Place {
  readonly vertex: Vertex;
  /** Its edges, once they have been taken. */
  links: readonly Link[] | undefined;
  /** Whether nothing at all is reached from it. Most are so, and a search need not pass them again. */
  isBarren: boolean;
  /** The number of the last search to visit it, and a bit for each state that it came in. */
  round: number;
  states: number;
  reached: readonly Effect[] | undefined;
  /** What its links rest on. Once a search has started here, or has found it barren, all that lies beyond too. */
  dependency: Dependency | undefined;
}

interface Link {
  readonly place: Place;
  readonly witness: Witness | undefined;
  readonly steps: number;
  readonly ways: number;
  readonly needs: number;
}

interface Visit {
  readonly place: Place;
  readonly ways: number;
  readonly needs: number;
  /** How many steps lead here. */
  readonly length: number;
  readonly from: Visit | undefined;
  readonly witness: Witness | undefined;
}

export function joined(head: Witness | undefined, tail: Witness): Witness {
  if (!head) return tail;
  const next = joined(head.next, tail);
  return { ...head, next, length: next.length + 1 };
}

const stepsIn = (witness: Witness | undefined): number => (witness ? stepsIn(witness.next) + 1 : 0);

/** Notes a visit, unless one in the same state came first. Only one way is ever needed, so a state has four bits. */
function isFirstVisit(place: Place, round: number, ways: number, needs: number): boolean {
  const state = 1 << (ways * 2 + Number(needs !== 0));
  const states = place.round === round ? place.states : 0;
  place.round = round;
  place.states = states | state;
  return !(states & state);
}

interface Sighting {
  readonly effect: Effect;
  readonly visit: Visit;
  readonly ways: number;
  readonly length: number;
}

const isSameSort = (a: Effect, b: Effect): boolean =>
  a.kind === b.kind && a.writes === b.writes && a.provisional === b.provisional && a.narrow === b.narrow;

/** The nearest effect of each sort and way. Most lose to a shorter path, so only the winners' paths are put together. */
function effectsAlong(visits: readonly Visit[]): Effect[] {
  const nearest: Sighting[] = [];
  for (const visit of visits) {
    for (const effect of visit.place.vertex.effects) {
      if (visit.needs && !(visit.needs & (effect.ways ?? 0))) continue;
      const ways = visit.ways | (effect.ways ?? 0);
      const length = visit.length + effect.witness.length;
      const index = nearest.findIndex((each) => each.ways === ways && isSameSort(each.effect, effect));
      if (index < 0) nearest.push({ effect, visit, ways, length });
      else if (length < (nearest[index]?.length ?? 0)) nearest[index] = { effect, visit, ways, length };
    }
  }
  return nearest.map(({ effect, visit, ways }) => {
    let { witness } = effect;
    for (let each: Visit | undefined = visit; each; each = each.from) witness = joined(each.witness, witness);
    return { ...effect, ways, witness };
  });
}

export class Search {
  readonly #places = new WeakMap<Vertex, Place>();
  readonly #skipped: number;
  #rounds = 0;

  /** Paths that take one of the `skipped` ways are not followed. */
  constructor(skipped = 0) {
    this.#skipped = skipped;
  }

  /** Breadth first and afresh from each start, so that the paths do not depend on what was asked before. */
  from(vertex: Vertex): readonly Effect[] {
    const start = this.#placeOf(vertex);
    start.reached ??= effectsAlong(this.#visitsFrom(start));
    dependOn(start.dependency);
    return start.reached;
  }

  #placeOf(vertex: Vertex): Place {
    return cached(this.#places, vertex, () => ({
      vertex,
      links: undefined,
      isBarren: false,
      round: 0,
      states: 0,
      reached: undefined,
      dependency: undefined,
    }));
  }

  #linksOf(from: Place): Link[] {
    const start = mark();
    const links = from.vertex.edges
      .filter(({ ways }) => !(ways & this.#skipped))
      .map(({ to, witness, ways, needs = 0 }) => ({
        place: this.#placeOf(to()),
        witness,
        steps: stepsIn(witness),
        ways,
        needs,
      }));
    from.dependency = takeSince(start);
    return links;
  }

  #visitsFrom(start: Place): Visit[] {
    const queue: Visit[] = [{ place: start, ways: 0, needs: 0, length: 0, from: undefined, witness: undefined }];
    const round = (this.#rounds += 1);
    const began = mark();
    isFirstVisit(start, round, 0, 0);
    for (const visit of queue) {
      for (const link of (visit.place.links ??= this.#linksOf(visit.place))) {
        const { place, witness } = link;
        const ways = visit.ways | link.ways;
        const needs = (visit.needs & link.ways ? 0 : visit.needs) | link.needs;
        if (place.isBarren) dependOn(place.dependency);
        else if (isFirstVisit(place, round, ways, needs))
          queue.push({ place, ways, needs, length: visit.length + link.steps, from: visit, witness });
      }
      dependOn(visit.place.dependency);
    }
    const dependency = (start.dependency = takeSince(began));
    if (queue.every(({ place }) => place.vertex.effects.length === 0))
      for (const { place } of queue) Object.assign(place, { isBarren: true, dependency });
    return queue;
  }
}

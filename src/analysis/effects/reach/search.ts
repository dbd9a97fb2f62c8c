// A search for effects through a graph of code that is built as it is walked.
import { cached } from "../../../cached.ts";
import { addEffect, type Effect, type Witness } from "../../facts/summary.ts";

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
}

interface Visit {
  readonly vertex: Vertex;
  readonly ways: number;
  readonly needs: number;
  /** How many steps lead here. */
  readonly length: number;
  readonly from: { readonly visit: Visit; readonly witness: Witness | undefined } | undefined;
}

export function joined(head: Witness | undefined, tail: Witness): Witness {
  if (!head) return tail;
  const next = joined(head.next, tail);
  return { ...head, next, length: next.length + 1 };
}

const stepsIn = (witness: Witness | undefined): number => (witness ? stepsIn(witness.next) + 1 : 0);

export class Search {
  readonly #reached = new WeakMap<Vertex, readonly Effect[]>();
  /** Those from which nothing at all is reached. Most are, and a search need not pass them again. */
  readonly #barren = new WeakSet<Vertex>();

  readonly #skipped: number;

  /** Paths that take one of the `skipped` ways are not followed. */
  constructor(skipped = 0) {
    this.#skipped = skipped;
  }

  /** Breadth first and afresh from each start, so that the paths do not depend on what was asked before. */
  from(start: Vertex): readonly Effect[] {
    return cached(this.#reached, start, () => {
      const found: (Effect & { readonly visit: Visit })[] = [];
      const seen = new Map([[start, [0]]]);
      const queue: Visit[] = [{ vertex: start, ways: 0, needs: 0, length: 0, from: undefined }];
      for (const visit of queue) {
        for (const effect of visit.vertex.effects) {
          const ways = visit.ways | (effect.ways ?? 0);
          if (visit.needs && !(visit.needs & (effect.ways ?? 0))) continue;
          // Most lose to a shorter path, so only the length is worked out here.
          const witness = { ...effect.witness, length: visit.length + effect.witness.length };
          addEffect(found, { ...effect, ways, witness, visit });
        }
        for (const edge of visit.vertex.edges) {
          if (edge.ways & this.#skipped) continue;
          const vertex = edge.to();
          const ways = visit.ways | edge.ways;
          const needs = (visit.needs & edge.ways ? 0 : visit.needs) | (edge.needs ?? 0);
          const states = seen.get(vertex) ?? [];
          if (states.includes(ways * 8 + needs) || this.#barren.has(vertex)) continue;
          seen.set(vertex, [...states, ways * 8 + needs]);
          queue.push({
            vertex,
            ways,
            needs,
            length: visit.length + stepsIn(edge.witness),
            from: { visit, witness: edge.witness },
          });
        }
      }
      if (queue.every(({ vertex }) => vertex.effects.length === 0))
        for (const { vertex } of queue) this.#barren.add(vertex);
      return found.map(({ visit, ...effect }) => {
        let witness: Witness = { ...effect.witness, length: effect.witness.length - visit.length };
        for (let { from } = visit; from; from = from.visit.from) witness = joined(from.witness, witness);
        return { ...effect, witness };
      });
    });
  }
}

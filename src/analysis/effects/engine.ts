import { WAYS } from "../../settings/layers.ts";
import type { Dependency } from "../../tracking.ts";
import { MemoCaches } from "../caches/memo-caches.ts";
import { Memoizers } from "../caches/memoizers.ts";
import type { Roots } from "../model/roots.ts";
import type { Ref, Value } from "../model/values.ts";
import type { Resolver } from "../resolve/resolver.ts";
import type { Variable } from "../syntax/variables.ts";
import { kindsAt } from "./outcomes.ts";
import { ReachGraph } from "./reach/graph.ts";
import { Solver } from "./solver.ts";
import { StateReads } from "./state/graph.ts";
import { summarise } from "./units.ts";
import { Variants } from "./variants/variants.ts";

/** What the interpreter keeps from one run to the next. It all fills in on demand. */
export class Engine {
  readonly resolver: Resolver;
  readonly caches: MemoCaches;
  readonly memoizers: Memoizers;
  readonly variants: Variants;
  readonly roots: Roots;
  /** What references to module-level variables were initialised with. */
  readonly statics = new Map<Ref, { readonly value: Value; readonly dependency: Dependency | undefined }>();
  readonly frozenOnLoad = new Map<Variable, boolean>();
  readonly solver = new Solver((unit) => summarise(this, unit));

  readonly stateReads = new StateReads(this);
  readonly reach = new ReachGraph(this);
  /** Whether some layer lets off what is reached through ports, so that followed calls have to be told apart too. */
  readonly marksPorts: boolean;

  /** Whether its summaries have exceptions. Those are carried in values, so such an engine serves nothing else. */
  readonly followsThrows: boolean;

  constructor(resolver: Resolver, followsThrows = false) {
    this.followsThrows = followsThrows;
    this.marksPorts = resolver.settings.layers.some(({ through }) => through & WAYS.ports);
    this.resolver = resolver;
    this.roots = resolver.bindings.roots;
    this.caches = new MemoCaches(resolver);
    this.memoizers = new Memoizers(this.caches, resolver.calls, (call) => kindsAt(this, call));
    this.variants = new Variants(resolver, this.solver);
  }
}

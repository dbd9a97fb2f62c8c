import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import type { Slice } from "../../../analysis/dependence/slice.ts";
import { witnessAt, type Witness } from "../../../analysis/facts/summary.ts";
import { guardsOf } from "../../../analysis/logic/guards.ts";
import { termOf } from "../../../analysis/logic/places.ts";
import { questionsIn } from "../../../analysis/logic/tests.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { callOf, chainOf, contains, isAccess, isWritten, shortName } from "../../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../../analysis/syntax/functions.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import type { Variable } from "../../../analysis/syntax/variables.ts";
import { cached } from "../../../cached.ts";
import { REQUEST } from "../../../catalog/platforms/requests.ts";
import type { Violation } from "../violation.ts";
import { reachedAfter } from "./flow.ts";
import { dataIn, routesTo, type Route } from "./routes.ts";
import { serversOf } from "./servers.ts";
import { isOfLibrary, readersOf, slotAt, type Slot } from "./slots.ts";
import { storesIn, type Store } from "./stores.ts";

/** A total, or a list that is made anew with one more entry, gathers from all requests on purpose. */
const gathers = ({ links }: Slice, { target }: Store): boolean =>
  links.some(({ node, keys }) => keys.length === 0 && ts.isExpression(node) && termOf(node) === termOf(target));

/** A constant limit or a setting that nothing stores into is no memory of earlier requests. */
const isFilled = ({ references }: Resolver, root: Variable): boolean =>
  references.inProgram(root).some((use) => isWritten(chainOf(use)) && enclosingFunction(use));

/** A cache of one entry compares its key or its age with the request's, and a record its mark. */
function isCompared(resolver: Resolver, { site }: Store): boolean {
  const isShared = (node: ts.Expression): boolean => {
    const slot = slotAt(resolver, node);
    return slot?.root !== undefined && isFilled(resolver, slot.root) && slot.isShared();
  };
  return guardsOf(site)
    .flatMap(({ test }) => questionsIn(test))
    .flatMap((each) => (each.kind === "equals" || each.kind === "less" ? [[each.subject, each.operand]] : []))
    .filter((sides) => sides.every((side) => termOf(side).kind !== "constant"))
    .some((sides) =>
      sides.some((side) =>
        someNode(side, (node) => (ts.isIdentifier(node) || isAccess(node)) && !callOf(node) && isShared(node)),
      ),
    );
}

/** Whether some request can take what another has stored for its own. Where nothing waits in between, none can. */
function leaks(
  resolver: Resolver,
  store: Store,
  slot: Slot,
  readers: readonly ts.Node[],
  { source, witness }: Route,
): boolean {
  const isForeign = !slot.root || !!store.owner || isOfLibrary(resolver, store.target);
  if (readers.length === 0 && !isForeign && !store.isLazy) return false;
  const reached = reachedAfter(resolver, witness, new Set(readers));
  const hasOtherReaders = isForeign || readers.some((each) => !reached.has(each) && !isGuardOf(store, each));
  if (hasOtherReaders) return source.isIdentity || source.isMiddleware;
  const keepsOldValue = store.isLazy || guardsOf(store.site).length > 0;
  return keepsOldValue || [...reached.values()].includes(true);
}

const isGuardOf = ({ site }: Store, reader: ts.Node): boolean =>
  guardsOf(site).some(({ test }) => questionsIn(test).some(({ node }) => contains(node, reader)));

/** The last step of a path that is in the file where it starts. */
function causeOf(witness: Witness): Witness {
  return witness.next?.site.getSourceFile() === witness.site.getSourceFile() ? causeOf(witness.next) : witness;
}

function leaksBy(resolver: Resolver, store: Store, others: readonly Store[]): Violation[] {
  const slot = slotAt(resolver, store.target);
  const stored = slot && dataIn(resolver, store.values);
  if (!slot || !stored || gathers(stored, store) || !slot.isShared()) return [];
  const name = shortName(store.owner ?? store.target) ?? "";
  const routes = routesTo(resolver, stored, witnessAt({ site: store.site, name }));
  if (routes.length === 0 || isCompared(resolver, store)) return [];
  const readers = readersOf(resolver, slot, others);
  return routes
    .filter((route) => leaks(resolver, store, slot, readers, route))
    .map(({ witness }) => causeOf(witness))
    .map((witness) => ({ place: REQUEST, site: witness.site, name, witness }));
}

const byResolver = new WeakMap<Resolver, readonly Violation[]>();

/** Few places in a server store into shared state, so the search starts at those, once for the program. */
function leaksOfProgram(resolver: Resolver): readonly Violation[] {
  const files = resolver.references.sources.filter(({ fileName }) => !resolver.settings.isTestFile(fileName));
  return files.flatMap((file) => {
    const stores = storesIn(resolver, file);
    return stores.flatMap((store) => leaksBy(resolver, store, stores));
  });
}

export function requestLeaks({ resolver, file }: FileAnalysis): Violation[] {
  if (!serversOf(resolver.program).areAny) return [];
  return cached(byResolver, resolver, () => leaksOfProgram(resolver)).filter(
    ({ site }) => site.getSourceFile() === file,
  );
}

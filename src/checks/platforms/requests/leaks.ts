import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import type { Slice } from "../../../analysis/dependence/slice.ts";
import { witnessAt, type Witness } from "../../../analysis/facts/summary.ts";
import { guardsOf } from "../../../analysis/logic/guards.ts";
import { termOf } from "../../../analysis/logic/places.ts";
import { questionsIn } from "../../../analysis/logic/tests.ts";
import { isVisibleToTemplates } from "../../../analysis/resolve/entry-points.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { callOf, chainOf, contains, isAccess, isWritten, shortName } from "../../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../../analysis/syntax/functions.ts";
import { isFallback } from "../../../analysis/syntax/operators.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import { isModuleLevel, variableName, type Variable } from "../../../analysis/syntax/variables.ts";
import { cached } from "../../../cached.ts";
import { REQUEST, WHO } from "../../../catalog/platforms/requests.ts";
import type { Violation } from "../violation.ts";
import { clientStoresIn } from "./clients.ts";
import { reachedAfter } from "./flow.ts";
import { placingsOf, throughCall, type Placing } from "./placings.ts";
import { dataIn, routesTo, type Route } from "./routes.ts";
import { serversOf } from "./servers.ts";
import { isOfLibrary, readersOf, slotAt, type Slot } from "./slots.ts";
import { storesIn, type Store } from "./stores.ts";

/** A store that more handlers than this come to is itself the thing to mend. */
const MANY_CAUSES = 3;

/** A total, or a list that is made anew with one more entry, gathers from all requests on purpose. `kept ?? made` does not. */
const gathers = ({ links }: Slice, { target }: Store): boolean =>
  links.some(
    ({ node, keys, from }) =>
      keys.length === 0 && ts.isExpression(node) && termOf(node) === termOf(target) && !(from && isFallback(from.node)),
  );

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
  const { root, path, name } = slot;
  const isForeign = !(root ?? name) || !!store.owner || isOfLibrary(resolver, store.target);
  const isReadUnseen = isForeign || (!!root && isModuleLevel(root) && isVisibleToTemplates(resolver, root));
  if (readers.length === 0 && !isReadUnseen && !store.isLazy) return false;
  const reached = reachedAfter(resolver, witness, new Set(readers));
  const isReadLate = [...reached.values()].includes(true);
  const hasOtherReaders = isReadUnseen || readers.some((each) => !reached.has(each) && !isGuardOf(store, each));
  if (!hasOtherReaders) return isReadLate || !!store.isLazy || guardsOf(store.site).length > 0;
  // What a request asks for may be kept on purpose, as a setting.
  const isForUser = store.signsIn ?? WHO.test(path.at(-1) ?? (root ? variableName(root) : (name?.text ?? "")));
  return source.isIdentity || source.isMiddleware || isForUser || (source.onlyReads && isReadLate);
}

const isGuardOf = ({ site }: Store, reader: ts.Node): boolean =>
  guardsOf(site).some(({ test }) => questionsIn(test).some(({ node }) => contains(node, reader)));

/** The last step of a path that is in the file where it starts, or the call that tells a helper where to store. */
function causeOf(witness: Witness, placing: Placing): Witness {
  const { site, next } = witness;
  const goesOn = site !== placing.call?.step.site && next?.site.getSourceFile() === site.getSourceFile();
  return goesOn ? causeOf(next, placing) : witness;
}

function leaksBy(resolver: Resolver, store: Store, others: readonly Store[]): Violation[] {
  const placings = placingsOf(resolver, store).filter(({ slot }) => slot.isShared());
  const stored = placings.length > 0 ? dataIn(resolver, store.values) : undefined;
  if (!stored || gathers(stored, store)) return [];
  const last = witnessAt({ site: store.site, name: shortName(store.owner ?? store.target) ?? "" });
  const routes = routesTo(resolver, stored, last);
  if (routes.length === 0 || isCompared(resolver, store)) return [];
  return placings.flatMap((placing) => {
    const { slot, name } = placing;
    const readers = readersOf(resolver, slot, others);
    const causes = routes.flatMap(({ source, witness: own }) => {
      const witness = throughCall(own, placing);
      return witness && leaks(resolver, store, slot, readers, { source, witness }) ? causeOf(witness, placing) : [];
    });
    const isOwnFault = causes.length > 0 && (store.owner ?? new Set(causes.map(({ site }) => site)).size > MANY_CAUSES);
    return (isOwnFault ? [last] : causes).map((witness) => ({ place: REQUEST, site: witness.site, name, witness }));
  });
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
  const found = cached(byResolver, resolver, () => leaksOfProgram(resolver));
  // Any call of a package may be one, so these are looked for, and reported, in their own file.
  const ofClients = resolver.settings.isTestFile(file.fileName) ? [] : clientStoresIn(resolver, file);
  return [
    ...found.filter(({ site }) => site.getSourceFile() === file),
    ...ofClients.flatMap((store) => leaksBy(resolver, store, [])),
  ];
}

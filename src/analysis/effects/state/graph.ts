import ts from "typescript";
import { cached } from "../../../cached.ts";
import { ANY } from "../../../catalog/flows.ts";
import type { Effect } from "../../facts/summary.ts";
import { DEEP, isObj, moduleVariableOf, Ref, type Atom } from "../../model/values.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import { chainFrom, mayOverlap } from "../../resolve/stores.ts";
import { isPrimitive } from "../../resolve/type-paths.ts";
import { callOf, contains, walk } from "../../syntax/expressions.ts";
import { isUse } from "../../syntax/file-index.ts";
import { codeOf, holderOf, isStatic, type Code } from "../../syntax/functions.ts";
import { isModuleLevel } from "../../syntax/variables.ts";
import { Engine } from "../engine.ts";
import { keysTakenFrom } from "../properties.ts";
import { Search, type Vertex } from "../reach/search.ts";
import { Run } from "../run.ts";
import { nodeOf, variantOf, type Unit } from "../solver.ts";
import { resolveStatics } from "../statics.ts";
import { walkUnit } from "../units.ts";
import { StateChanges } from "./changes.ts";
import { noReads, type Reads } from "./reads.ts";

/** The fields of its receiver that a method names, by itself or by its siblings. `DEEP` stands for what it captures. */
function fieldsReadBy({ bindings, members }: Resolver, start: readonly Code[]): string[] {
  const keys = new Set<string>();
  const codes = new Set(start);
  for (const code of codes) {
    const { parent: owner } = holderOf(code);
    walk(code, (node) => {
      const variable = ts.isIdentifier(node) && isUse(node) ? bindings.variableOf(node) : undefined;
      if (variable && !isModuleLevel(variable) && !contains(code, variable) && !codeOf(variable)) keys.add(DEEP);
      if (node.kind !== ts.SyntaxKind.ThisKeyword) return !ts.isTypeNode(node);
      const [key = ANY] = chainFrom(node).path;
      const siblings = ts.isClassLike(owner) ? members.inClass(owner, key, isStatic(holderOf(code))) : [];
      for (const each of siblings) codes.add(codeOf(each) ?? code);
      keys.add(key);
      return false;
    });
  }
  return [...keys];
}

/** The parts of a value that one use of it looks at. */
function pathsReadAt(resolver: Resolver, site: ts.Node): string[][] {
  const { end, path } = chainFrom(site);
  if (path.length === 0 && !callOf(end)) {
    return keysTakenFrom(site).map((key) => (key === undefined ? [] : [key]));
  }
  const codes = ts.isExpression(end) ? resolver.calls.namedBy(end).codes : [];
  const holder = path.slice(0, -1);
  if (codes.length > 0) return [path, ...fieldsReadBy(resolver, codes).map((key) => [...holder, key])];
  return [callOf(end) ? holder : path];
}

export class StateReads {
  readonly #engine: Engine;
  readonly #changes: StateChanges;
  readonly #vertices = new Map<Unit, Vertex>();
  readonly #search = new Search();

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#changes = new StateChanges(engine);
  }

  /** The nearest such read that a call of a function comes to, if there is one. */
  by(unit: Unit): readonly Effect[] {
    return this.#search.from(this.#vertexFor(unit));
  }

  among(reads: Reads): readonly Effect[] {
    return this.#search.from(this.#vertexOf(reads));
  }

  #vertexFor(unit: Unit): Vertex {
    return cached(this.#vertices, unit, () => {
      const run = new Run(this.#engine, nodeOf(unit));
      const reads = (run.reads = noReads());
      run.variant = variantOf(unit);
      this.#engine.solver.nesting = 0;
      walkUnit(run, nodeOf(unit));
      return this.#vertexOf(reads);
    });
  }

  #vertexOf({ uses, certain, callees }: Reads): Vertex {
    const witness = certain[0] ?? uses.find(({ ref, site }) => this.#isChanged(ref, site))?.witness;
    if (witness) return { effects: [{ kind: "state", writes: false, witness }], edges: [] };
    const edges = callees.map((each) => ({ to: () => this.#vertexFor(each.unit), witness: each.witness, ways: 0 }));
    return { effects: [], edges };
  }

  #isChanged(ref: Ref, site: ts.Node): boolean {
    const { resolver } = this.#engine;
    const variable = moduleVariableOf(ref);
    const types = resolver.declaredTypes.inferred(ref);
    if (!variable || (types.length > 0 && types.every(isPrimitive))) return false;
    // To use an iterator in any way moves it on.
    const isIterator = (atom: Atom): boolean => isObj(atom) && atom.shape.type === "IteratorObject";
    if (!codeOf(variable) && resolveStatics(new Run(this.#engine, site), ref.value).some(isIterator)) return true;
    // Another name for a part keeps that part, whatever is put in its place.
    const changes = this.#changes.to(variable).filter(({ length }) => length > ref.depth);
    if (changes.length === 0) return false;
    const { end } = chainFrom(site);
    const isLeaf = !callOf(end) && resolver.expressionTypes.likely(end).every(isPrimitive);
    return pathsReadAt(resolver, site).some((below) => {
      const path = [...ref.path, ...below];
      return changes.some((changed) => mayOverlap(path, changed) && !(isLeaf && changed.length > path.length));
    });
  }
}

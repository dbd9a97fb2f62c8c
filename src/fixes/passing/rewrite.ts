// The edits for some chains together, since a function may carry the sources of several.
import ts from "typescript";
import { builtInCalling } from "../../analysis/resolve/call-sites.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { byText } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, isFunctionNode } from "../../analysis/syntax/functions.ts";
import { cached } from "../../cached.ts";
import type { Edit } from "../edit.ts";
import { FreshNames } from "../names.ts";
import { insert } from "../text.ts";
import type { Carrier } from "./carriers.ts";
import type { Chain, Link, Supplier } from "./chains.ts";
import { Roots, type FileEdits } from "./roots.ts";
import { argumentEdits, curryingEdits, keysOf, parameterEdits, type Parameter } from "./signatures.ts";
import { CLOCK, type Source } from "./sources.ts";
import { keyBefore, wrapperOf } from "./wrappers.ts";
import { isInJavaScript } from "../style.ts";

/** The sources that one signature takes, or that one use passes, by key. */
type Sources = Map<string, Source>;

const inOrder = (sources: Sources): Source[] =>
  [...sources.values()].sort(
    (a, b) => Number(b === CLOCK) - Number(a === CLOCK) || byText(a.names[0], b.names[0]) || byText(a.key, b.key),
  );

/** The signatures that a carrier changes. A curried one has its variable for that. */
const hostsOf = (carrier: Carrier): readonly ts.Node[] =>
  carrier.style === "curried" ? [carrier.scope] : carrier.signatures;

class Rewrite {
  readonly edits: FileEdits = new Map();
  readonly #resolver: Resolver;
  readonly #roots: Roots;
  readonly #hosts = new Map<ts.Node, { carrier: Carrier; sources: Sources }>();
  readonly #links = new Map<ts.Node, { link: Link; arounds: Map<string, Supplier | undefined> }>();
  /** The sources that each function has a use for. Another implementation of its interface has none. */
  readonly #used = new Map<ts.Node, Set<string>>();
  /** The sources that each function may call after it has returned, itself or in a callee. */
  readonly #kept = new Map<ts.Node, Set<string>>();
  readonly #names = new Map<ts.Node, Map<string, string>>();

  constructor(resolver: Resolver, chains: readonly Chain[], explicit: ReadonlySet<ts.Node>) {
    this.#resolver = resolver;
    const readings = new Map(chains.map((chain) => [chain.reading.node, chain]));
    this.#roots = new Roots(resolver, [...readings.keys()]);
    // Of the spellings of one source, the shortest is written everywhere.
    const spelt = chains
      .map(({ reading }) => reading.source)
      .sort((a, b) => b.value("", false).length - a.value("", false).length);
    const sources = new Map(spelt.map((source) => [source.key, source]));
    for (const chain of chains) this.#gather(chain, sources.get(chain.reading.source.key) ?? chain.reading.source);
    this.#align(chains.flatMap(({ carriers }) => carriers));
    // The imports come first, since they decide which names are free for parameters.
    for (const [host, { carrier, sources }] of this.#hosts)
      for (const source of sources.values()) this.#describe(host, carrier, source);
    for (const { link, arounds } of this.#links.values())
      for (const source of this.#sourcesOf(link.callee))
        if (!arounds.get(source.key)) this.#valueAt(link.use.name, link.callee, source);

    for (const { reading, around } of readings.values())
      this.#add(reading.node, reading.edits(this.#nameFrom(around, reading.source)));
    for (const [host, { carrier }] of this.#hosts) this.#add(host, this.#declaration(host, carrier));
    for (const [name, { link, arounds }] of this.#links)
      this.#add(name, this.#passing(link, arounds, explicit.has(name)));
    this.#roots.addEdits(
      this.edits,
      chains.flatMap(({ reading }) => reading.source.root ?? []),
    );
  }

  #gather({ reading: { node }, around: first, carriers, links }: Chain, source: Source): void {
    for (const carrier of carriers) {
      cached(this.#used, carrier.scope, () => new Set<string>()).add(source.key);
      for (const host of hostsOf(carrier))
        cached(this.#hosts, host, () => ({ carrier, sources: new Map() })).sources.set(source.key, source);
    }
    for (const link of links)
      cached(this.#links, link.use.name, () => ({ link, arounds: new Map() })).arounds.set(source.key, link.around);
    const needs = [{ node, around: first }, ...links.map(({ use, around }) => ({ node: use.name, around }))];
    const keepers = new Set(
      needs.flatMap(({ node, around }) => (typeof around === "object" && this.#isLater(node, around) ? around : [])),
    );
    for (const keeper of keepers) {
      cached(this.#kept, keeper.scope, () => new Set<string>()).add(source.key);
      for (const { callee, around } of links) if (typeof around === "object" && callee === keeper) keepers.add(around);
    }
  }

  /** Implementations of one interface take the same sources, whichever of them each needs. */
  #align(carriers: readonly Carrier[]): void {
    const groups = [...new Set(carriers)].map((each) =>
      hostsOf(each).flatMap((host) => this.#hosts.get(host)?.sources ?? []),
    );
    const total = (): number => groups.flat().reduce((sum, { size }) => sum + size, 0);
    for (let last = 0; last < total();) {
      last = total();
      for (const group of groups)
        for (const [key, source] of group.flatMap((sources) => [...sources]))
          for (const each of group) each.set(key, source);
    }
  }

  /** Whether a node may run after its carrier has returned. */
  #isLater(node: ts.Node, carrier: Carrier): boolean {
    const code = enclosingFunction(node);
    if (carrier.style === "curried") return true;
    return !!code && code !== carrier.scope && (!builtInCalling(this.#resolver, code) || this.#isLater(code, carrier));
  }

  #sourcesOf({ scope }: Carrier): Source[] {
    return inOrder(this.#hosts.get(scope)?.sources ?? new Map<string, Source>());
  }

  #valueAt(node: ts.Node, { scope }: Carrier, source: Source): string {
    const isKept = this.#kept.get(scope)?.has(source.key) === true;
    return source.value(this.#roots.nameIn(node.getSourceFile(), source.root), isKept);
  }

  #describe(host: ts.Node, carrier: Carrier, source: Source): Omit<Parameter, "name"> {
    const file = host.getSourceFile();
    const root = source.isTypedByRoot ? this.#roots.nameIn(file, source.root, true) : "";
    const type = isInJavaScript(file) ? undefined : source.type(root);
    return {
      type,
      default: carrier.hasDefault ? (isFunctionNode(host) ? this.#valueAt(host, carrier, source) : "") : undefined,
    };
  }

  #nameFrom(supplier: Supplier, source: Source): string {
    return typeof supplier === "string" ? supplier : this.#nameOf(supplier.scope, source);
  }

  #nameOf(host: ts.Node, { key }: Source): string {
    const names = cached(this.#names, host, () => {
      const { carrier, sources } = this.#hosts.get(host) as { carrier: Carrier; sources: Sources };
      const file = host.getSourceFile();
      const fresh = new FreshNames(this.#resolver.checker, host, [
        ...keysOf(carrier),
        ...this.#roots.namesAddedTo(file),
      ]);
      const isUnused = (source: Source): boolean => isFunctionNode(host) && !this.#used.get(host)?.has(source.key);
      const nameFor = (source: Source): string =>
        isUnused(source)
          ? fresh.take(`_${source.names[0]}`)
          : this.#roots.spareIn(file, source.root)?.name.text === source.names[0]
            ? fresh.reuse(source.names[0])
            : fresh.take(...source.names);
      return new Map(inOrder(sources).map((source) => [source.key, nameFor(source)]));
    });
    return names.get(key) ?? "";
  }

  #declaration(host: ts.Node, carrier: Carrier): Edit[] {
    const sources = inOrder(this.#hosts.get(host)?.sources ?? new Map<string, Source>());
    const added = sources.map((source) => ({
      name: this.#nameOf(host, source),
      ...this.#describe(host, carrier, source),
    }));
    return carrier.style === "curried"
      ? curryingEdits(carrier, added)
      : parameterEdits(carrier, host as ts.SignatureDeclaration, added);
  }

  #passing({ use, callee }: Link, arounds: ReadonlyMap<string, Supplier | undefined>, isExplicit: boolean): Edit[] {
    const values = this.#sourcesOf(callee).map((source) => {
      const around = arounds.get(source.key);
      return [
        this.#nameOf(callee.scope, source),
        around ? this.#nameFrom(around, source) : this.#valueAt(use.name, callee, source),
      ] as const;
    });
    const texts = values.map(([, value]) => value);
    if (callee.style === "curried") return [...keyBefore(use.name), insert(use.name.end, `(${texts.join(", ")})`)];
    return use.call
      ? argumentEdits(callee, use.call, values)
      : wrapperOf(this.#resolver, use, callee, texts, isExplicit);
  }

  #add(node: ts.Node, edits: readonly Edit[]): void {
    cached(this.edits, node.getSourceFile(), () => []).push(...edits);
  }
}

/** The wrappers of the `explicit` uses get types for their parameters. */
export const editsOf = (
  resolver: Resolver,
  chains: readonly Chain[],
  explicit: ReadonlySet<ts.Node> = new Set(),
): FileEdits => new Rewrite(resolver, chains, explicit).edits;

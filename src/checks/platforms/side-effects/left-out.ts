// Which of a package's sources its `sideEffects` field surely leaves out, and whether a bundler can come to drop them.
import path from "node:path";
import ts from "typescript";
import { matcherOf, patternsIn } from "../../../analysis/packages/side-effects.ts";
import { sourcesOf } from "../../../analysis/resolve/entry-points.ts";
import { manifestIn, packageAround } from "../../../analysis/resolve/manifests.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { cached } from "../../../cached.ts";
import { ASSETS } from "../../../catalog/platforms/side-effects.ts";
import { importsIn, loadedBy, type Import } from "../loading/imports.ts";

type Test = (file: ts.SourceFile) => boolean;

const SCRIPT = /(\.(esm?|cjs|umd|min))*\.([cm]?[jt]sx?|\{[^}]*\}|\*)$/;

/** The sources that a pattern for built files stands for. A build swaps the folders in front, and the extension. */
function sourcesBehind(pattern: string, folder: string, sources: readonly ts.SourceFile[]): ts.SourceFile[] {
  const steps = pattern.replace(SCRIPT, "").split("/");
  const modulesOf = ({ fileName }: ts.SourceFile): string[] => {
    const inner = path.posix.relative(folder, fileName).replace(SCRIPT, "");
    return [inner, inner.replace(/^[^/]*\//, "")].flatMap((each) => [each, each.replace(/\/index$/, "")]);
  };
  for (const index of steps.keys()) {
    const matches = matcherOf(steps.slice(index).join("/"));
    const found = sources.filter((file) => modulesOf(file).some((module) => matches(module)));
    if (found.length > 0) return found;
  }
  return [];
}

/** The field of one manifest, over the sources of its package. */
export class Listing {
  readonly #resolver: Resolver;
  readonly #folder: string;
  readonly #patterns: readonly string[];
  /** Whether no pattern can name a stylesheet, as it is written or as it is built. */
  readonly leavesOutStyles: boolean;
  #isLeftOut: Test | undefined;
  #isAtRisk: Test | undefined;
  #imports: readonly Import[] | undefined;

  constructor(resolver: Resolver, folder: string, patterns: readonly string[]) {
    this.#resolver = resolver;
    this.#folder = folder;
    this.#patterns = patterns.filter((pattern) => !ASSETS.test(pattern));
    this.leavesOutStyles = patterns.every((pattern) => /\.[cm]?[jt]sx?$/.test(pattern));
  }

  leavesOut(file: ts.SourceFile): boolean {
    return (this.#isLeftOut ??= this.#findLeftOut())(file);
  }

  /** Whether anything can import a file without using it. A script, a config and an application's entry are never dropped. */
  isAtRisk(file: ts.SourceFile): boolean {
    return (this.#isAtRisk ??= this.#findAtRisk())(file);
  }

  /** All the importers of an application's files are in sight. */
  get isApplication(): boolean {
    const { entries = [], isPrivate = false } = packageAround(ts.sys, this.#folder) ?? {};
    return isPrivate && entries.length === 0;
  }

  get isPublished(): boolean {
    const { entries = [], isPrivate = false } = packageAround(ts.sys, this.#folder) ?? {};
    return !isPrivate && entries.length > 0;
  }

  /** Whether one of the package's files imports it for its effects alone. */
  isImportedBare(file: ts.SourceFile): boolean {
    return this.#importsOf(file).some(({ isBare }) => isBare);
  }

  /** Whether none of them wants more of it, whatever it exports. */
  isOnlyImportedBare(file: ts.SourceFile): boolean {
    return this.isImportedBare(file) && this.#importsOf(file).every(({ isBare }) => isBare);
  }

  #importsOf(file: ts.SourceFile): Import[] {
    this.#imports ??= this.#sources.flatMap((each) => importsIn(this.#resolver, each));
    return this.#imports.filter(({ source }) => source === file);
  }

  get #sources(): ts.SourceFile[] {
    const { references, settings } = this.#resolver;
    return references.sources.filter(
      ({ fileName }) => fileName.startsWith(`${this.#folder}/`) && !settings.isTestFile(fileName),
    );
  }

  #findLeftOut(): Test {
    if (this.#patterns.length === 0) return () => true;
    const sources = this.#sources;
    const named = this.#patterns.map((pattern) => {
      const matches = matcherOf(pattern);
      const direct = sources.filter(({ fileName }) => matches(path.posix.relative(this.#folder, fileName)));
      return { direct, built: direct.length > 0 ? [] : sourcesBehind(pattern, this.#folder, sources) };
    });
    // A built file that mirrors no source may be a bundle of any, unless the list also names the sources that it means.
    const namesSources = named.some(({ direct }) => direct.some(({ fileName }) => /\.[cm]?tsx?$/.test(fileName)));
    if (!namesSources && named.some(({ direct, built }) => direct.length + built.length === 0)) return () => false;
    // One that does may still hold all that its source imports.
    const bundled = loadedBy(
      this.#resolver,
      named.flatMap(({ built }) => built),
    );
    const listed = new Set(named.flatMap(({ direct }) => direct));
    return (file) => !listed.has(file) && !bundled.has(file);
  }

  #findAtRisk(): Test {
    const resolver = this.#resolver;
    const { entries = [] } = packageAround(ts.sys, this.#folder) ?? {};
    const traced = entries.map((targets) => targets.flatMap((target) => sourcesOf(resolver, this.#folder, target)));
    const shipped = loadedBy(resolver, traced.flat());
    if (entries.length > 0 && traced.every((files) => files.length > 0)) return (file) => shipped.has(file);
    if (this.isApplication) return (file) => this.isImportedBare(file);
    return (file) => shipped.has(file) || this.#importsOf(file).length > 0;
  }
}

const listings = new WeakMap<Resolver, Map<string, Listing | undefined>>();

/** Nothing, where the nearest manifest lets any file have effects. */
export function listingAround(resolver: Resolver, inner: string): Listing | undefined {
  const folder = path.posix.dirname(inner);
  return cached(
    cached(listings, resolver, () => new Map<string, Listing | undefined>()),
    folder,
    () => {
      if (folder === inner) return undefined;
      if (!ts.sys.fileExists(`${folder}/package.json`)) return listingAround(resolver, folder);
      const patterns = patternsIn(manifestIn(ts.sys, folder).sideEffects);
      return patterns && new Listing(resolver, folder, patterns);
    },
  );
}

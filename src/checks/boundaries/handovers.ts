import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { allChanges, type Change, type Target } from "../../analysis/facts/findings.ts";
import { Ref, type Atom } from "../../analysis/model/values.ts";
import { accessOn, callOf, contains, isForwarder, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, holderOf, type Code } from "../../analysis/syntax/functions.ts";
import { runnerOf } from "../../analysis/syntax/runners.ts";
import { resultsOf } from "../../analysis/syntax/statements.ts";
import { cached } from "../../cached.ts";

const isHandedIn = (atom: Atom | undefined): atom is Ref =>
  atom instanceof Ref && (atom.root.kind === "parameter" || atom.root.kind === "receiver");

/** The call that calls the function that a use names, or that it is passed to. */
export function callAt(use: ts.Node): ts.Node | undefined {
  const { parent } = withWrappers(use);
  const isIndirect = isForwarder(parent);
  return isIndirect ? callOf(parent) : ts.isCallOrNewExpression(parent) ? parent : undefined;
}

/** An unexported helper may fill a parameter, and a private method a receiver, that all its callers own. */
export class Handovers {
  readonly #analysis: FileAnalysis;
  readonly #isForeign: (change: Change, target: Target) => boolean;
  readonly #filled = new Map<Ref, boolean>();
  #changes: Map<Ref, Change[]> | undefined;

  /** `isForeign` says whether a caller has no right to have a target changed. */
  constructor(analysis: FileAnalysis, isForeign: (change: Change, target: Target) => boolean) {
    this.#analysis = analysis;
    this.#isForeign = isForeign;
  }

  /** The changes that calls in this file make to a part of their callee's parameters. */
  #changesTo(ref: Ref): readonly Change[] {
    if (!this.#changes) {
      this.#changes = new Map();
      for (const change of allChanges(this.#analysis.findings))
        if (change.inCallee) cached(this.#changes, change.inCallee, () => []).push(change);
    }
    return this.#changes.get(ref) ?? [];
  }

  isFilledForCallers({ atom }: Target): boolean {
    if (!isHandedIn(atom)) return false;
    const calleeOf = new Map<Ref, Ref | undefined>([[atom, undefined]]);
    for (const ref of calleeOf.keys()) {
      const known = this.#filled.get(ref);
      if (known) continue;
      const isOpen = known === false || !("code" in ref.root) || !this.#hasKnownCallers(ref.root.code as Code);
      const sources = (isOpen ? [] : this.#changesTo(ref)).flatMap((change) =>
        change.targets
          .filter((target) => this.#isForeign(change, target))
          .map((target) => (target.frozen ? undefined : target.atom)),
      );
      if (isOpen || !sources.every(isHandedIn)) {
        for (let each: Ref | undefined = ref; each; each = calleeOf.get(each)) this.#filled.set(each, false);
        return false;
      }
      for (const source of sources) if (!calleeOf.has(source)) calleeOf.set(source, ref);
    }
    for (const ref of calleeOf.keys()) this.#filled.set(ref, true);
    return true;
  }

  /** Whether every call of a function is in this file, and has been followed. */
  #hasKnownCallers(code: Code): boolean {
    const { resolver, findings } = this.#analysis;
    // A function that another only makes is reached through that one: `tally(1)`.
    const maker = enclosingFunction(code);
    const own = holderOf(
      maker &&
        resultsOf(maker)
          .map(unwrap)
          .includes(code as ts.Expression)
        ? maker
        : code,
    );
    // A function in a private table is reached through the table.
    const table = ts.isObjectLiteralElement(own) ? withWrappers(own.parent).parent : undefined;
    const holder = (table && ts.isVariableDeclaration(table) ? table : own) as ts.Declaration;
    if (!resolver.references.isPrivate(holder)) return false;
    const uses = resolver.references.to(holder).filter((use) => !contains(code, use));
    if (holder !== own) return findings.callers.has(code) && uses.every((use) => callOf(accessOn(use) ?? use));
    const sites = [...(findings.callers.get(code) ?? [])];
    // In `pipe(words, reduce(seed, tally))`, the call that runs it is further out than the one that takes it.
    const runsIt = (site: ts.Node, use: ts.Node): boolean => contains(site, use) && runnerOf(site) === runnerOf(use);
    const isFollowed = (use: ts.Node): boolean => {
      const { parent } = use;
      return ts.isArrayLiteralExpression(parent) && ts.isForOfStatement(parent.parent)
        ? sites.length > 0
        : callAt(use) !== undefined && sites.some((site) => runsIt(site, use));
    };
    return uses.length > 0 && uses.every(isFollowed);
  }
}

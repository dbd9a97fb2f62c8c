import ts from "typescript";
import { cached } from "../../cached.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import type { Change, Target } from "../../analysis/model/findings.ts";
import { Ref, type Atom } from "../../analysis/model/values.ts";
import { accessedKey, accessOn, callOf, contains, isAccess, withWrappers } from "../../analysis/syntax/expressions.ts";
import { holderOf, type Code } from "../../analysis/syntax/functions.ts";

const isHandedIn = (atom: Atom | undefined): atom is Ref =>
  atom instanceof Ref && (atom.root.kind === "parameter" || atom.root.kind === "receiver");

/** The call that calls the function that a use names, or that it is passed to. */
export function callAt(use: ts.Node): ts.Node | undefined {
  const { parent } = withWrappers(use);
  const isIndirect = isAccess(parent) && /^(call|apply)$/.test(accessedKey(parent) ?? "");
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
      for (const changes of this.#analysis.findings.changes.values()) {
        for (const change of changes)
          if (change.inCallee) cached(this.#changes, change.inCallee, () => []).push(change);
      }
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
    const own = holderOf(code);
    // A function in a private table is reached through the table.
    const table = ts.isObjectLiteralElement(own) ? withWrappers(own.parent).parent : undefined;
    const holder = (table && ts.isVariableDeclaration(table) ? table : own) as ts.Declaration;
    if (!resolver.references.isPrivate(holder)) return false;
    const uses = resolver.references.to(holder).filter((use) => !contains(code, use));
    if (holder !== own) return findings.callers.has(code) && uses.every((use) => callOf(accessOn(use) ?? use));
    const isFollowed = (use: ts.Node): boolean => {
      const sites = findings.callers.get(code);
      const { parent } = use;
      return ts.isArrayLiteralExpression(parent) && ts.isForOfStatement(parent.parent)
        ? !!sites
        : !!sites?.has(callAt(use) ?? use);
    };
    return uses.length > 0 && uses.every(isFollowed);
  }
}

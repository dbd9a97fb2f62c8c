import ts from "typescript";
import { analysisOf } from "../../checks/analyses.ts";
import { bySourceOrder } from "../../checks/boundaries/causes.ts";
import type { Effect, Gap } from "../../analysis/model/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import type { Engine } from "../../analysis/effects/engine.ts";
import { isInSetUp } from "../../analysis/syntax/components.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { isKind, KINDS, type Kind } from "../../catalog/kinds.ts";
import { behaviourOf, causesBySite, type Behaviour, type Cause } from "./causes.ts";
import { isNested, standsApart } from "./functions.ts";

export type Verdict = "pure" | "impure" | "unknown";

/** A function or constructor, with every cause of its effects. */
export interface Routine extends Behaviour {
  readonly node: ts.Node;
  readonly engine: Engine;
  readonly isCounted: boolean;
  readonly isInBoundaryFile: boolean;
}

/** A cause that holds, and the routine in which its path goes on, unless it is the last that has a choice of paths. */
export interface Link {
  readonly cause: Cause;
  readonly next: Routine | undefined;
}

export const GAPS: readonly Gap[] = ["undescribed", "unresolved"];

export const has = ({ causes }: Behaviour, kind: Effect["kind"]): boolean => causes.some((each) => each.kind === kind);
export const kindsOf = (behaviour: Behaviour): Kind[] => KINDS.filter((kind) => has(behaviour, kind));

export function verdictOf({ causes }: Behaviour): Verdict {
  if (causes.length === 0) return "pure";
  return causes.some(({ kind }) => isKind(kind)) ? "impure" : "unknown";
}

/** The state that a closure changes when a stranger calls it may be this caller's own. */
function passesOn(callee: Routine, kind: Effect["kind"]): boolean {
  const dependsOnCaller = kind === "state" && callee.isCounted && isNested(callee.node);
  return has(callee, kind) && !callee.isTrusted && !dependsOnCaller;
}

/** The same file may be a part of several programs, so nodes are told apart by their positions. */
export const keyOf = (node: ts.Node): string => `${node.getSourceFile().fileName}:${node.pos}:${node.end}`;

/** The graph of effects. A file is surveyed once: when ESLint hands it over, or else when a path leads into it. */
export class Survey {
  readonly #files = new Set<string>();
  readonly #routines = new Map<string, Routine>();

  add({ program, settings }: Pick<Resolver, "program" | "settings">, source: ts.SourceFile): Routine[] {
    this.#files.add(source.fileName);
    const { engine, findings, isBoundary } = analysisOf({ program, settings, source });
    const atSites = causesBySite(findings);
    const routines: Routine[] = indexOf(source)
      .code.filter((code) => !ts.isConstructorDeclaration(code))
      .map((code) => ({
        ...behaviourOf(engine, code, atSites.get(code) ?? []),
        node: code,
        engine,
        isCounted: standsApart(code, findings),
        isInBoundaryFile: isBoundary,
      }));
    if (source.statements.some(isInSetUp)) {
      const behaviour = { causes: atSites.get(source) ?? [], isTrusted: false, callsInjected: false };
      routines.unshift({ ...behaviour, node: source, engine, isCounted: true, isInBoundaryFile: isBoundary });
    }
    for (const routine of routines) this.#routines.set(keyOf(routine.node), routine);
    return routines;
  }

  /** In source order. */
  linksOf({ causes, engine }: Routine, kind: Effect["kind"]): Link[] {
    return causes
      .filter((cause) => cause.kind === kind)
      .sort((a, b) => bySourceOrder(a.witness, b.witness))
      .flatMap((cause): Link[] => {
        const callee = cause.callee && this.#routineAt(engine, cause.callee);
        if (callee && passesOn(callee, kind)) return [{ cause, next: callee }];
        return cause.arises === "nowhere" ? [] : [{ cause, next: undefined }];
      });
  }

  #routineAt(engine: Engine, code: ts.Node): Routine | undefined {
    const source = code.getSourceFile();
    if (!this.#files.has(source.fileName)) this.add(engine.resolver, source);
    return this.#routines.get(keyOf(code));
  }
}

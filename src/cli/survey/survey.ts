import ts from "typescript";
import type { ProgramAnalysis } from "../../analysis/analysis.ts";
import { idOf } from "../../analysis/facts/identity.ts";
import type { Effect, Gap } from "../../analysis/facts/summary.ts";
import { isInSetUp } from "../../analysis/syntax/components.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { isKind, KINDS, type Kind } from "../../catalog/kinds.ts";
import { isBoundaryFile } from "../../checks/boundaries/boundaries.ts";
import { bySourceOrder } from "../../checks/boundaries/causes.ts";
import { behaviourOf, causesBySite, type Behaviour, type Cause } from "./causes.ts";
import { isNested, standsApart } from "./functions.ts";

export type Verdict = "pure" | "impure" | "unknown";

/** A function or constructor, with every cause of its effects. */
export interface Routine extends Behaviour {
  readonly node: ts.Node;
  readonly program: ProgramAnalysis;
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

/** The graph of effects. A file is surveyed once: when ESLint hands it over, or else when a path leads into it. */
export class Survey {
  readonly #files = new Set<string>();
  readonly #routines = new Map<string, Routine>();

  add(program: ProgramAnalysis, source: ts.SourceFile): Routine[] {
    this.#files.add(source.fileName);
    const { findings } = program.ofFile(source);
    const isBoundary = isBoundaryFile(program.resolver, source);
    const atSites = causesBySite(findings);
    const routines: Routine[] = indexOf(source)
      .code.filter((code) => !ts.isConstructorDeclaration(code))
      .map((code) => ({
        ...behaviourOf(program, code, atSites.get(code) ?? []),
        node: code,
        program,
        isCounted: standsApart(code, findings),
        isInBoundaryFile: isBoundary,
      }));
    if (source.statements.some(isInSetUp)) {
      const behaviour = { causes: atSites.get(source) ?? [], isTrusted: false, callsInjected: false };
      routines.unshift({ ...behaviour, node: source, program, isCounted: true, isInBoundaryFile: isBoundary });
    }
    for (const routine of routines) this.#routines.set(idOf(routine.node), routine);
    return routines;
  }

  /** In source order. */
  linksOf({ causes, program }: Routine, kind: Effect["kind"]): Link[] {
    return causes
      .filter((cause) => cause.kind === kind)
      .sort((a, b) => bySourceOrder(a.witness, b.witness))
      .flatMap((cause): Link[] => {
        const callee = cause.callee && this.#routineAt(program, cause.callee);
        if (callee && passesOn(callee, kind)) return [{ cause, next: callee }];
        return cause.arises === "nowhere" ? [] : [{ cause, next: undefined }];
      });
  }

  #routineAt(program: ProgramAnalysis, code: ts.Node): Routine | undefined {
    const source = code.getSourceFile();
    if (!this.#files.has(source.fileName)) this.add(program, source);
    return this.#routines.get(idOf(code));
  }
}

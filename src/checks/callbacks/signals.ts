// What is no effect elsewhere, and is one in a function that a framework may skip or run twice.
import ts from "typescript";
import { constantValueOf } from "../../analysis/logic/aliases.ts";
import { termOf } from "../../analysis/logic/places.ts";
import { isDeclaredIn, RECEIVER, rootOf } from "../../analysis/logic/terms.ts";
import type { Conduct, DemandedFunction } from "../../analysis/model/demands.ts";
import { passesThrough, sourceOf, type Witness } from "../../analysis/model/summary.ts";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { contains, shortName, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, isFunctionNode } from "../../analysis/syntax/functions.ts";
import { STATE_MAKERS } from "../../catalog/packages/frameworks/reactivity.ts";
import type { Demand } from "../../catalog/types.ts";
import { startOf } from "./handles.ts";
import { codePassedAs } from "./passed.ts";

export interface Signal {
  readonly what: "notice" | "call";
  readonly witness: Witness;
}

const RUN_BY_FRAMEWORK: ReadonlySet<Demand> = new Set(["derived", "reducer", "render-memo", "updater"]);

/** A framework's own way to say that a write is meant. */
const isUntracked = (witness: Witness): boolean =>
  passesThrough(witness, ({ via }) => /\buntrack(ed)?$/.test(via ?? ""));

/** Reactive state that the function has made itself is still its own to fill. */
function fillsOwnState(code: ts.Node, witness: Witness): boolean {
  const { site } = sourceOf(witness);
  const name = ts.isExpression(site) ? startOf(site) : undefined;
  const made = name && isDeclaredIn(termOf(name), code) ? constantValueOf(name) : undefined;
  return !!made && ts.isCallExpression(made) && STATE_MAKERS.has(shortName(made.expression)?.split(".").at(-1) ?? "");
}

/** A prop, or what a hook gave, that is called where nothing but its effect can be wanted. An import is neither. */
function isCallback({ checker }: Pick<Resolver, "checker">, code: ts.Node, site: ts.Node): boolean {
  if (!ts.isCallExpression(site)) return false;
  const root = rootOf(termOf(site.expression));
  const variable = root.kind === "variable" ? root.declaration : undefined;
  if (root !== RECEIVER && (!variable || contains(code, variable) || !enclosingFunction(variable))) return false;
  const signature = checker.getResolvedSignature(site);
  const declaration = signature?.declaration;
  if (!signature || !declaration || isFunctionNode(declaration)) return false;
  const { flags } = signature.getReturnType();
  if (flags & ts.TypeFlags.Never || checker.getTypePredicateOfSignature(signature)) return false;
  return (
    (flags & ts.TypeFlags.Void) !== 0 || (hasSource(declaration) && ts.isExpressionStatement(withWrappers(site).parent))
  );
}

/** Where a function sets a framework's state, or calls back to whoever made it. */
export function signalsOf(
  resolver: Pick<Resolver, "bindings" | "checker">,
  { demand, node }: Pick<DemandedFunction, "demand" | "node">,
  { notices, callsOut }: Conduct,
): Signal[] {
  if (!RUN_BY_FRAMEWORK.has(demand)) return [];
  const code = codePassedAs(resolver, node) ?? node;
  return [
    ...notices
      .filter((witness) => !isUntracked(witness) && !fillsOwnState(code, witness))
      .map((witness) => ({ what: "notice" as const, witness })),
    ...callsOut
      .filter((witness) => !witness.next || contains(code, sourceOf(witness).site))
      .filter((witness) => isCallback(resolver, code, sourceOf(witness).site))
      .map((witness) => ({ what: "call" as const, witness })),
  ];
}

// What is no effect elsewhere, and is one in a function that a framework may skip or run twice.
import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import { isDeclaredIn, rootOf } from "../../analysis/logic/terms.ts";
import type { Conduct, DemandedFunction } from "../../analysis/model/demands.ts";
import { passesThrough, type Witness } from "../../analysis/model/summary.ts";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { withWrappers } from "../../analysis/syntax/expressions.ts";
import { isFunctionNode } from "../../analysis/syntax/functions.ts";
import type { Demand } from "../../catalog/types.ts";
import { codePassedAs } from "./passed.ts";

export interface Signal {
  readonly what: "notice" | "call";
  readonly witness: Witness;
}

const RUN_BY_FRAMEWORK: ReadonlySet<Demand> = new Set(["derived", "reducer", "render-memo", "updater"]);

/** A framework's own way to say that a write is meant. */
const isUntracked = (witness: Witness): boolean =>
  passesThrough(witness, ({ via }) => /\buntrack(ed)?$/.test(via ?? ""));

/** A call of something that only a type describes, such as a prop, where nothing but its effect can be wanted. */
function isCallback({ checker }: Pick<Resolver, "checker">, code: ts.Node, site: ts.Node): boolean {
  if (!ts.isCallExpression(site) || isDeclaredIn(rootOf(termOf(site.expression)), code)) return false;
  const signature = checker.getResolvedSignature(site);
  const declaration = signature?.declaration;
  if (!signature || !declaration || isFunctionNode(declaration) || !hasSource(declaration)) return false;
  const { flags } = signature.getReturnType();
  if (flags & ts.TypeFlags.Never || checker.getTypePredicateOfSignature(signature)) return false;
  return (flags & ts.TypeFlags.Void) !== 0 || ts.isExpressionStatement(withWrappers(site).parent);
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
    ...notices.filter((witness) => !isUntracked(witness)).map((witness) => ({ what: "notice" as const, witness })),
    ...callsOut
      .filter(({ site }) => isCallback(resolver, code, site))
      .map((witness) => ({ what: "call" as const, witness })),
  ];
}

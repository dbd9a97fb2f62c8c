import path from "node:path";
import ts from "typescript";
import type { Findings } from "../analysis/facts/findings.ts";
import { sourceOf, type Witness } from "../analysis/facts/summary.ts";
import { isInSetUp } from "../analysis/syntax/components.ts";
import { enclosingFunction, isStatic, nameNodeOf, nameOf } from "../analysis/syntax/functions.ts";
import { runnerOf } from "../analysis/syntax/runners.ts";
import { isModuleLevel } from "../analysis/syntax/variables.ts";
import { quoted } from "./effects.ts";

/** The length up to which a path is given whole. With the rest of a message, it then fits in a tooltip. */
const PATH_LENGTH = 90;

export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

export const placeOf = (node: ts.Node): string =>
  `${path.basename(node.getSourceFile().fileName)}:${String(lineOf(node))}`;

/** The name of a step: as it is called, or else as it is declared. */
export function stepName({ name, callee }: Witness): string {
  const shown = name === "" ? ((callee && nameOf(callee)) ?? "a callback") : name;
  return shown.length > 60 ? `${shown.slice(0, 59)}…` : shown;
}

/** Whether a source is so far away that its path says more than any advice could. */
export const isRemote = ({ length }: Witness): boolean => length > 3;

export function chainOf(first: Witness): Witness[] {
  const chain: Witness[] = [];
  for (let step: Witness | undefined = first; step; step = step.next) chain.push(step);
  return chain;
}

function describeStep(step: Witness, isAtReport: boolean, packageName: string | undefined): string {
  const { via, callee, site, next, name } = step;
  const place = callee ? (nameNodeOf(callee) ?? callee) : isAtReport ? undefined : site;
  const isNews = !next && packageName !== name.split(".")[0];
  const notes = [isNews && packageName, place && placeOf(place)].filter(Boolean);
  return `${via ? `${via} → ` : ""}${stepName(step)}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`;
}

/**
 * `total → discount (pricing.ts:12) → Date.now (clock.ts:3)`. A long path loses `start`, and then its middle, but never
 * its first or last step, nor a port's implementation. `isFar` says that the report is not at the first step.
 */
export function describePath(
  start: string | undefined,
  witness: Witness,
  isFar = false,
  packageName = sourceOf(witness).inferred?.package,
): string {
  // A function that is reported where it is written is no step of its own path.
  if (witness.callee === witness.site && witness.next) return describePath(start, witness.next, true, packageName);
  const [, ...rest] = chainOf(witness);
  const first = describeStep(witness, !isFar, packageName);
  const port = rest.findIndex(({ isPort }) => isPort);
  const endingIn = (count: number): string => {
    const skipped = (length: number): string[] => (length > 0 ? [`(${length} more)`] : []);
    const shown = (steps: readonly Witness[]): string[] => steps.map((step) => describeStep(step, false, packageName));
    const cut = rest.length - count;
    const middle =
      port >= 0 && port < cut
        ? [...skipped(port), ...shown(rest.slice(port, port + 1)), ...skipped(cut - port - 1)]
        : skipped(cut);
    return [first, ...middle, ...shown(rest.slice(cut))].join(" → ");
  };
  let count = Math.min(1, rest.length);
  while (count < rest.length && endingIn(count + 1).length <= PATH_LENGTH) count += 1;
  const whole = `${start ?? ""} → ${endingIn(count)}`;
  return start !== undefined && count === rest.length && whole.length <= PATH_LENGTH ? whole : endingIn(count);
}

function ownNameOf(node: ts.Node, isInFunction: boolean): string | undefined {
  if (ts.isPropertyDeclaration(node)) return isStatic(node) ? undefined : nameOf(node.parent);
  // `const total = memoize(() => …)` is known by its variable.
  if (ts.isVariableDeclaration(node)) return isInFunction && isModuleLevel(node) ? nameOf(node) : undefined;
  if (!ts.isFunctionLike(node)) return undefined;
  return nameOf(node) ?? (node.name && ts.isComputedPropertyName(node.name) ? node.name.getText() : undefined);
}

/** The name of the nearest function around a node that has one. A field's initialiser is part of `new`. */
export function hostNameOf(node: ts.Node): string | undefined {
  let isInFunction = false;
  for (let outer = node.parent; !ts.isSourceFile(outer); outer = outer.parent) {
    // A decorator's callback is no part of what it decorates.
    if (isInFunction && ts.isDecorator(outer)) return undefined;
    const name = ownNameOf(outer, isInFunction);
    if (name !== undefined) return name;
    isInFunction ||= ts.isFunctionLike(outer);
  }
  return undefined;
}

/** Whether a site is in a function without a name that the named one around it makes, and does not run. */
function isApart({ callers }: Pick<Findings, "callers">, site: ts.Node): boolean {
  for (
    let code = enclosingFunction(site);
    code && ownNameOf(code, true) === undefined;
    code = enclosingFunction(code)
  ) {
    const maker = runnerOf(code);
    if (maker && ![...(callers.get(code) ?? [])].some((call) => runnerOf(call) === maker)) return true;
  }
  return false;
}

/** The name of the function that does what happens at a site, if it has one. */
export function actorNameOf(site: ts.Node, findings: Pick<Findings, "callers">): string | undefined {
  return isApart(findings, site) ? undefined : hostNameOf(site);
}

/** The subject of a sentence about what happens at a site. */
export function subjectAt(site: ts.Node, findings: Pick<Findings, "callers">): string {
  const name = hostNameOf(site);
  if (name !== undefined)
    return actorNameOf(site, findings) === undefined ? `A function in ${quoted(name)}` : quoted(name);
  if (enclosingFunction(site)) return "This function";
  return isInSetUp(site) ? "This component's set-up" : "This module's top level";
}

export function subjectOf(declaration: ts.Node): string {
  const name = nameOf(declaration);
  return name === undefined ? "This function" : quoted(name);
}

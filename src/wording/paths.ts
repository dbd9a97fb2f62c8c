import path from "node:path";
import ts from "typescript";
import type { Witness } from "../analysis/model/summary.ts";
import { enclosingFunction, isStatic, nameNodeOf, nameOf } from "../analysis/syntax/functions.ts";
import { isModuleLevel } from "../analysis/syntax/variables.ts";
import { quoted } from "./effects.ts";

const STEPS_AT_EACH_END = 4;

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

function stepsOf(first: Witness, isFar: boolean): string[] {
  const steps: string[] = [];
  for (let step: Witness | undefined = first; step; step = step.next) {
    const { via, callee, site, length } = step;
    if (first.length - length >= STEPS_AT_EACH_END && length > STEPS_AT_EACH_END) {
      if (length === STEPS_AT_EACH_END + 1) steps.push(`(${String(first.length - 2 * STEPS_AT_EACH_END)} more)`);
      continue;
    }
    const place = callee ? (nameNodeOf(callee) ?? callee) : step === first && !isFar ? undefined : site;
    if (via) steps.push(via);
    steps.push(place ? `${stepName(step)} (${placeOf(place)})` : stepName(step));
  }
  return steps;
}

/** `total → discount (pricing.ts:12) → Date.now (clock.ts:3)`. `isFar` says that the report is not at the first step. */
export function describePath(start: string | undefined, witness: Witness, isFar = false): string {
  return [...(start === undefined ? [] : [start]), ...stepsOf(witness, isFar)].join(" → ");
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
    const name = ownNameOf(outer, isInFunction);
    if (name !== undefined) return name;
    isInFunction ||= ts.isFunctionLike(outer);
  }
  return undefined;
}

/** The subject of a sentence about what happens at a site. */
export function subjectAt(site: ts.Node): string {
  const name = hostNameOf(site);
  if (name !== undefined) return quoted(name);
  return enclosingFunction(site) ? "This function" : "This module's top level";
}

export function subjectOf(declaration: ts.Node): string {
  const name = nameOf(declaration);
  return name === undefined ? "This function" : quoted(name);
}

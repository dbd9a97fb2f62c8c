import ts from "typescript";
import { closureOf } from "./functions.ts";
import { globalNamed } from "./hosts.ts";
import { listOf } from "./lists.ts";
import { importFrom } from "./imports.ts";
import { set } from "./properties.ts";
import { define, importedNames, type Scope } from "./scopes.ts";
import type { Cell, JsValue } from "./values.ts";
import type { Walk } from "./walk.ts";

function firstValue(walk: Walk, scope: Scope, name: string, declaration: ts.Node): Cell {
  const cell = define(scope, name, undefined);
  if (ts.isFunctionDeclaration(declaration)) cell.value = closureOf(walk, declaration, scope, scope.birth);
  else if (ts.isImportDeclaration(declaration)) {
    const exported = importedNames(declaration).find(([local]) => local === name)?.[1];
    cell.lazy = (): JsValue => importFrom(walk, declaration.moduleSpecifier, exported, scope.file);
  }
  return cell;
}

export function cellNamed(walk: Walk, start: Scope, name: string): Cell | undefined {
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    const cell = scope.cells.get(name);
    if (cell) return cell;
    if (scope.call && name === "arguments") return define(scope, name, listOf(walk, scope.call));
    const declaration = scope.declared.get(name);
    if (declaration) return firstValue(walk, scope, name, declaration);
  }
  return undefined;
}

export function readName(walk: Walk, scope: Scope, name: string): JsValue {
  const cell = cellNamed(walk, scope, name);
  return cell ? walk.read(cell) : globalNamed(walk, name);
}

export function writeName(walk: Walk, scope: Scope, name: string, value: JsValue): void {
  const cell = cellNamed(walk, scope, name);
  if (cell) walk.notes.assigned?.set(cell, name);
  if (cell) walk.write(cell, value);
  else set(walk, walk.global, name, value);
}

/** Leaves the value of a variable to be found when it is first read. */
export function defer(walk: Walk, scope: Scope, name: string, find: () => JsValue): void {
  const cell = cellNamed(walk, scope, name);
  if (cell) cell.lazy = find;
}

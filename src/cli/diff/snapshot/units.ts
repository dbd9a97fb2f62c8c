// The pieces of code that a diff speaks of. An anonymous function has no identity that lasts, so it is a part of its host.
import ts from "typescript";
import { idOf } from "../../../analysis/facts/identity.ts";
import { isInSetUp } from "../../../analysis/syntax/components.ts";
import { withWrappers } from "../../../analysis/syntax/expressions.ts";
import { indexOf } from "../../../analysis/syntax/file-index.ts";
import { codeOf, isFunctionNode } from "../../../analysis/syntax/functions.ts";
import { cached } from "../../../cached.ts";
import { isCode, labelOf, ownNameOf } from "../../survey/functions.ts";
import { shownPath } from "../../terminal.ts";
import { fingerprintOf, localNamesIn } from "./fingerprint.ts";
import type { Fingerprint } from "./model.ts";

const isNamedVariable = (node: ts.Node): node is ts.VariableDeclaration =>
  ts.isVariableDeclaration(node) && ts.isIdentifier(node.name) && ts.isVariableStatement(node.parent.parent);

/** The nearest named function; outside them all, the field or variable, the outermost function, or the file. */
export function unitOf(start: ts.Node): ts.Node {
  let outermost: ts.Node | undefined;
  let isInDecorator = false;
  for (let node = start; !ts.isSourceFile(node); node = node.parent) {
    // A decorator runs where its class is declared.
    if (isInDecorator) isInDecorator = !ts.isClassLike(node);
    else if (ts.isDecorator(node)) isInDecorator = true;
    else if (ts.isConstructorDeclaration(node)) outermost = undefined;
    else if (isCode(node) && ownNameOf(node) !== undefined) return node;
    else if (ts.isPropertyDeclaration(node) && outermost) return node;
    else if (isCode(node)) outermost = node;
    else if (isNamedVariable(node)) outermost = codeOf(node) ?? node;
    // A report about a tag is in the comment before the statement.
    else if (ts.isVariableStatement(node) && ts.isSourceFile(node.parent) && start.getStart() === node.getStart())
      return unitOf(node.declarationList.declarations[0]?.name ?? node.parent);
  }
  return outermost ?? start.getSourceFile();
}

/** Every unit of a file. */
export function unitsIn(source: ts.SourceFile): ts.Node[] {
  const variables = source.statements.flatMap((each) =>
    ts.isVariableStatement(each) ? each.declarationList.declarations : [],
  );
  return [...new Set([source, ...variables, ...indexOf(source).code].map(unitOf))];
}

const shownFiles = new WeakMap<ts.SourceFile, string>();

export function keyOf(unit: ts.Node): string {
  const source = unit.getSourceFile();
  const file = cached(shownFiles, source, () => shownPath(source.fileName));
  return unit === source ? file : file + idOf(unit).slice(source.fileName.length);
}

/** A route's handler is known by its path: `(callback of get "/users")`. */
function labelOfAnonymous(code: ts.Node): string {
  const { parent } = withWrappers(code);
  const first = ts.isCallExpression(parent) ? parent.arguments[0] : undefined;
  const label = labelOf(code);
  return first && ts.isStringLiteralLike(first) ? `${label.slice(0, -1)} "${first.text.slice(0, 60)}")` : label;
}

export function nameOfUnit(unit: ts.Node): string {
  if (ts.isSourceFile(unit)) return unit.statements.some(isInSetUp) ? "(set-up)" : "(top level)";
  return ownNameOf(unit) ?? labelOfAnonymous(unit);
}

/** The statement around a node, or the expression that its function consists of. */
function statementAround(node: ts.Node): ts.Node {
  const isWhole = (each: ts.Node): boolean =>
    ts.isSourceFile(each) || ts.isStatement(each) || ts.isClassElement(each) || isFunctionNode(each.parent);
  return ts.findAncestor(node, isWhole) ?? node;
}

/** The fingerprints of one file's code. */
export class Prints {
  readonly #units: ReadonlySet<ts.Node>;
  readonly #locals = new Map<ts.Node, ReadonlySet<string>>();
  readonly #statements = new Map<ts.Node, Fingerprint>();

  constructor(units: readonly ts.Node[]) {
    this.#units = new Set(units);
  }

  ofUnit(unit: ts.Node): Fingerprint {
    const isApart = (node: ts.Node): boolean =>
      this.#units.has(node) || (ts.isVariableDeclaration(node) && ts.isSourceFile(unit) && !!codeOf(node));
    // A class with no constructor is known by its members, and a factory by what it makes.
    return fingerprintOf(unit, this.#localsOf(unit), ts.isSourceFile(unit) ? isApart : undefined);
  }

  ofStatementAt(node: ts.Node): Fingerprint {
    const statement = statementAround(node);
    return cached(this.#statements, statement, () => fingerprintOf(statement, this.#localsOf(unitOf(node))));
  }

  /** The functions that it is given are left out, so that nested calls are each read once. */
  ofCall(call: ts.Node): string {
    return fingerprintOf(call, this.#localsOf(unitOf(call)), isFunctionNode).exact;
  }

  #localsOf(unit: ts.Node): ReadonlySet<string> {
    return cached(this.#locals, unit, () => localNamesIn(unit));
  }
}

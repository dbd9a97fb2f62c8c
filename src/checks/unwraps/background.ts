import { intersectionConstituents } from "ts-api-utils";
import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import {
  isDeclaredIn,
  isLength,
  lastNameOf,
  lengthTerm,
  memberTerm,
  mentions,
  RECEIVER,
  variableTerm,
  type Term,
} from "../../analysis/logic/terms.ts";
import { atLeast, atMost, either, flag, renamed, retired, termsIn, type Facts } from "../../analysis/proofs/facts.ts";
import type { Prover } from "../../analysis/proofs/prover.ts";
import { unknown } from "../../analysis/proofs/sums.ts";
import { afterPossibleChanges } from "../../analysis/proofs/survival.ts";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import { valueSymbolAt } from "../../analysis/resolve/symbols.ts";
import { alternativesOf } from "../../analysis/resolve/type-paths.ts";
import { declaredKey, isAccess, isAssignment, unwrap, walk } from "../../analysis/syntax/expressions.ts";
import { indexOf, namesWithin, within } from "../../analysis/syntax/file-index.ts";
import { constructorOf, hasModifier } from "../../analysis/syntax/functions.ts";
import { isModuleLevel } from "../../analysis/syntax/variables.ts";

const MAX_PARTS = 24;
const NON_EMPTY_NAME = /^(Readonly)?NonEmpty/;

/** The least length that a type allows. */
function shortestOf(checker: ts.TypeChecker, type: ts.Type): number {
  if (type.isStringLiteral()) return type.value.length;
  if (type.flags & ts.TypeFlags.TemplateLiteral) return (type as ts.TemplateLiteralType).texts.join("").length;
  if (checker.isTupleType(type)) return (type as ts.TupleTypeReference).target.minLength;
  const length = type.getProperty("length");
  const fixed = length && checker.getTypeOfSymbol(length);
  if (fixed?.isNumberLiteral()) return fixed.value;
  let count = 0;
  while (((type.getProperty(String(count))?.flags ?? ts.SymbolFlags.Optional) & ts.SymbolFlags.Optional) === 0) count++;
  const isBranded = [type, ...intersectionConstituents(type)].some((part) =>
    NON_EMPTY_NAME.test((part.aliasSymbol ?? part.getSymbol())?.name ?? ""),
  );
  return Math.max(count, isBranded ? 1 : 0);
}

function factsFromType(checker: ts.TypeChecker, node: ts.Expression): Facts {
  const term = termOf(node);
  const alternatives = alternativesOf(checker, checker.getTypeAtLocation(node));
  if (alternatives.length === 0) return [];
  if (alternatives.every((type) => type.isNumberLiteral())) {
    const values = alternatives.map(({ value }) => value).sort((a, b) => a - b);
    return [atLeast(unknown(term), values[0] ?? 0), atMost(unknown(term), values.at(-1) ?? 0)];
  }
  const length = unknown(lengthTerm(term));
  const shortest = alternatives.reduce((least, type) => Math.min(least, shortestOf(checker, type)), Infinity);
  const isText = alternatives.every((type) =>
    intersectionConstituents(type).some(({ flags }) => flags & ts.TypeFlags.StringLike),
  );
  return [
    ...(shortest > 0 ? [atLeast(length, shortest)] : []),
    ...(isText ? either([flag(term, false)], [atLeast(length, 1)]) : []),
  ];
}

const fieldTerm = (name: ts.Node): Term => memberTerm(RECEIVER, declaredKey(name) ?? "");

function constructedValueOf({ parent, name }: ts.PropertyDeclaration): ts.Expression | undefined {
  const body = constructorOf(parent)?.body;
  return (body && ts.isBlock(body) ? [...body.statements] : [])
    .flatMap((statement) => (ts.isExpressionStatement(statement) ? statement.expression : []))
    .filter(isAssignment)
    .find(({ left }) => termOf(left) === fieldTerm(name))?.right;
}

/** The initialiser of a module's constant, a readonly field, or a property of a constant object. */
function lastingValueOf(declaration: ts.Declaration): { value: ts.Expression; name: Term } | undefined {
  const name = declaredKey(ts.getNameOfDeclaration(declaration));
  const written = ts.hasOnlyExpressionInitializer(declaration) ? declaration.initializer : undefined;
  const value = written ?? (ts.isPropertyDeclaration(declaration) ? constructedValueOf(declaration) : undefined);
  if (name === undefined || !value) return undefined;
  if (ts.isVariableDeclaration(declaration))
    return isModuleLevel(declaration) ? { value, name: variableTerm(declaration) } : undefined;
  if (ts.isPropertyDeclaration(declaration)) {
    const isStatic = hasModifier(declaration, ts.ModifierFlags.Static);
    const isClosed =
      hasModifier(declaration, ts.ModifierFlags.Readonly | ts.ModifierFlags.Private) || name.startsWith("#");
    const owner = isStatic && declaration.parent.name ? variableTerm(declaration.parent) : RECEIVER;
    return isClosed ? { value, name: memberTerm(owner, name) } : undefined;
  }
  if (!ts.isPropertyAssignment(declaration)) return undefined;
  const holder = ts.findAncestor(declaration.parent, (node) => !ts.isExpression(node));
  const outer =
    holder && (ts.isVariableDeclaration(holder) || ts.isPropertyAssignment(holder)) && lastingValueOf(holder);
  return outer && unwrap(outer.value) === declaration.parent
    ? { value, name: memberTerm(outer.name, name) }
    : undefined;
}

/** What a declaration's initialiser says, as far as nothing in its file or the user's changes it. */
function factsFromDeclaration(checker: ts.TypeChecker, prover: Prover, node: ts.Expression): Facts {
  const declaration = valueSymbolAt(checker, node)?.valueDeclaration;
  const lasting = declaration && hasSource(declaration) ? lastingValueOf(declaration) : undefined;
  if (!declaration || !lasting) return [];
  const surviving = (facts: Facts, file: ts.SourceFile, term: Term): Facts => {
    const changes =
      facts.length === 0
        ? []
        : prover.changes.ofVariablesIn(
            file,
            (name) => mentions(term, name),
            (writer) => writer !== lasting.value.parent,
          );
    return afterPossibleChanges(facts, changes);
  };
  const atHome = surviving(prover.definitionOf(lasting.name, lasting.value), declaration.getSourceFile(), lasting.name);
  return surviving(renamed(atHome, lasting.name, termOf(node)), node.getSourceFile(), termOf(node));
}

/** How a constructor has tied readonly fields together: `this.last = text.length - 1`, `this.slots = new Array(capacity)`. */
function factsFromConstructor(prover: Prover, owner: ts.ClassLikeDeclaration): Facts {
  const parameters = constructorOf(owner)?.parameters ?? [];
  const isReadonly = (node: ts.Node): boolean => hasModifier(node, ts.ModifierFlags.Readonly);
  const kept = parameters.filter(isReadonly);
  const fields = owner.members.filter(ts.isPropertyDeclaration).filter(isReadonly);
  const values = fields.flatMap((field) => {
    const value = constructedValueOf(field);
    return value ? { term: fieldTerm(field.name), value } : [];
  });
  const facts: Facts = [
    ...kept.map((each) => ({ kind: "alias", name: fieldTerm(each.name), term: variableTerm(each) }) as const),
    ...values.flatMap(({ term, value }) => prover.definitionOf(term, value)),
  ];
  const isLater = (writer: ts.Node): boolean => !values.some(({ value }) => value.parent === writer);
  return values.length === 0
    ? []
    : afterPossibleChanges(
        retired(facts, (term) => isDeclaredIn(term, owner)),
        prover.changes.ofVariablesIn(owner, (name) => name === RECEIVER, isLater),
      );
}

/** The names, accesses and calls in an expression, outermost first. */
function partsIn(root: ts.Node): ts.Expression[] {
  const parts: ts.Expression[] = [];
  walk(root, (node) => {
    const isName = ts.isIdentifier(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node);
    if (isName || isAccess(node) || ts.isCallExpression(node)) parts.push(node);
    return !ts.isFunctionLike(node) && !ts.isTypeNode(node);
  });
  return parts;
}

/** The named limits in the checks before a site: `MIN` in `xs.length < MIN`. */
export function limitsBefore(site: ts.Node, known: Facts): ts.Expression[] {
  const terms = new Set(known.filter(({ kind }) => kind === "bound" || kind === "either").flatMap(termsIn));
  const scope = ts.findAncestor(site, ({ parent }) => ts.isSourceFile(parent)) ?? site;
  const uses = [...terms]
    .filter((term) => !isLength(term))
    .flatMap((term) => {
      const name = lastNameOf(term) ?? "";
      const all: readonly ts.Expression[] =
        term.kind === "variable"
          ? namesWithin(scope, name)
          : within(scope, indexOf(site.getSourceFile()).accesses.get(name) ?? []);
      return all.findLast((use) => use.end <= site.pos && termOf(use) === term) ?? [];
    });
  return uses.slice(-MAX_PARTS / 2);
}

/** What types, constants and called functions say about the parts of some expressions, wherever they stand. */
export function backgroundOf(checker: ts.TypeChecker, prover: Prover, roots: readonly ts.Expression[]): Facts {
  const parts = roots.flatMap(partsIn).slice(0, MAX_PARTS);
  // `const sorted = [...team].sort()` is as long as the type of `team` says.
  for (const part of parts) {
    const declaration = ts.isIdentifier(part) ? checker.getSymbolAtLocation(part)?.valueDeclaration : undefined;
    const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    if (value?.getSourceFile() === part.getSourceFile())
      parts.push(...partsIn(value).slice(0, MAX_PARTS - parts.length));
  }
  const field = parts.find((part) => isAccess(part) && part.expression.kind === ts.SyntaxKind.ThisKeyword);
  const owner = ts.findAncestor(field, ts.isClassLike);
  const ofParts = parts.flatMap((part) => [
    ...factsFromType(checker, part),
    ...(ts.isCallExpression(part) ? [] : factsFromDeclaration(checker, prover, part)),
    ...(ts.isCallExpression(part) || isAccess(part) ? prover.resultOf(part) : []),
  ]);
  return [
    ...ofParts.filter(({ kind }) => !owner || kind !== "alias"),
    ...(owner ? factsFromConstructor(prover, owner) : []),
  ];
}

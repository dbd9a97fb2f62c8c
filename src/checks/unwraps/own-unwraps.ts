import ts from "typescript";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import { presume } from "../../analysis/resolve/premises.ts";
import { queryOfWord } from "../../analysis/resolve/queries.ts";
import { sourcesIn } from "../../analysis/resolve/sources.ts";
import { alternativesOf } from "../../analysis/resolve/type-paths.ts";
import { accessedKey, declaredKey, dottedName, isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { choicesOf } from "../../analysis/syntax/flow.ts";
import {
  codeOf,
  holderOf,
  isFunctionNode,
  nameNodeOf,
  parametersOf,
  type FunctionNode,
} from "../../analysis/syntax/functions.ts";
import { declarationOf } from "../../analysis/syntax/scopes.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { resultsOf } from "../../analysis/syntax/statements.ts";
import { cached } from "../../cached.ts";
import { UNWRAPS } from "../../catalog/conventions.ts";
import type { PartialOperation } from "../../catalog/partial-operations.ts";
import { isContainer, sideNamed } from "./sides.ts";

/** A function that does nothing but throw, or hand back one field of its receiver or first argument. */
interface Shape {
  readonly code: FunctionNode;
  readonly throws: boolean;
  readonly gives: { readonly subject: PartialOperation["subject"]; readonly field: string } | undefined;
}

const MAX_BODY_WIDTH = 800;
const fails = (name: string): boolean => UNWRAPS.failures.is(name) || UNWRAPS.failureVerbs.starts(name);
const asserts = (name: string): boolean => UNWRAPS.assertions.is(name) || UNWRAPS.assertionVerbs.starts(name);

const shapes = new WeakMap<ts.SourceFile, ReadonlyMap<string, readonly Shape[]>>();

function fieldGivenBy(code: FunctionNode, result: ts.Expression): Shape["gives"] {
  let field: string | undefined;
  let base = unwrap(result);
  for (; isAccess(base); base = unwrap(base.expression)) field ??= accessedKey(base);
  if (field === undefined) return undefined;
  if (base.kind === ts.SyntaxKind.ThisKeyword) return { subject: "receiver", field };
  return ts.isIdentifier(base) && declarationOf(base) === parametersOf(code)[0]
    ? { subject: "argument", field }
    : undefined;
}

function shapeOf(code: FunctionNode): Shape | undefined {
  if (code.body.end - code.body.pos > MAX_BODY_WIDTH) return undefined;
  const isCallOf = (node: ts.Node, isNamed: (name: string) => boolean): boolean =>
    ts.isCallExpression(node) && isNamed(dottedName(node.expression) ?? "");
  const mayThrow = (node: ts.Node): boolean =>
    ts.isThrowStatement(node) || isCallOf(node, fails) || isCallOf(node, asserts);
  const throws = someNode(code.body, mayThrow, ts.isFunctionLike);
  const values = resultsOf(code)
    .map(unwrap)
    .flatMap((result) => (ts.isConditionalExpression(result) ? choicesOf(result).map(unwrap) : result))
    .filter((result) => !isCallOf(result, fails));
  const fields = values.map((value) => fieldGivenBy(code, value));
  return fields.includes(undefined) ? undefined : { code, throws, gives: fields[0] };
}

function shapesIn(file: ts.SourceFile): ReadonlyMap<string, readonly Shape[]> {
  return cached(shapes, file, () => {
    const byName = new Map<string, Shape[]>();
    for (const node of indexOf(file).code) {
      const name = isFunctionNode(node) ? declaredKey(nameNodeOf(node)) : undefined;
      const shape = name === undefined ? undefined : shapeOf(node as FunctionNode);
      if (name !== undefined && shape) cached(byName, name, () => []).push(shape);
    }
    return byName;
  });
}

const throwerNames = new WeakMap<ts.Program, ReadonlySet<string>>();

function throwerNamesIn(program: ts.Program): ReadonlySet<string> {
  return cached(throwerNames, program, () => {
    const named = sourcesIn(program).flatMap((file) => [...shapesIn(file)]);
    return new Set(named.flatMap(([name, found]) => (found.some(({ throws }) => throws) ? name : [])));
  });
}

const THROWS_BY_NAME = queryOfWord("unwrap named", ({ program }, name) => [throwerNamesIn(program).has(name)]);

/** Recognises a project's own `unwrap`: it throws on one side of a container and gives the value of the other. */
export class OwnUnwraps {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #isResultType: (declaration: ts.Node) => boolean;
  readonly #operations = new Map<ts.Symbol, PartialOperation | undefined>();

  constructor(program: ts.Program, isResultType: (declaration: ts.Node) => boolean) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#isResultType = isResultType;
  }

  /** By syntax alone, so that most calls need no question to the checker. */
  mayBeNamed(name: string): boolean {
    presume(this.#program, THROWS_BY_NAME(name));
    return throwerNamesIn(this.#program).has(name);
  }

  operationOf(symbol: ts.Symbol): PartialOperation | undefined {
    return cached(this.#operations, symbol, () => {
      const declarations = (symbol.declarations ?? []).filter(hasSource);
      const found = declarations.flatMap((declaration) => this.#implementationsOf(declaration));
      const gives = found.find((shape) => shape.gives)?.gives;
      if (!gives || !found.some(({ throws }) => throws)) return undefined;
      const isUnwrap = found.some(({ code }) => this.#takesContainer(code, gives.subject, declarations));
      const needs = sideNamed(gives.field) === "failure" ? "failure" : "success";
      return isUnwrap ? { needs, otherwise: "throws", subject: gives.subject } : undefined;
    });
  }

  /** An abstract or interface member is implemented beside it. */
  #implementationsOf(declaration: ts.Declaration): readonly Shape[] {
    const name = declaredKey(ts.getNameOfDeclaration(declaration)) ?? "";
    const named = shapesIn(declaration.getSourceFile()).get(name) ?? [];
    const code = codeOf(declaration);
    if (code) return named.filter((shape) => shape.code === code);
    if (ts.isShorthandPropertyAssignment(declaration)) return named;
    return ts.isClassElement(declaration) || ts.isTypeElement(declaration) ? named.filter(isMember) : [];
  }

  #isContainerByName(declaration: ts.Node): boolean {
    const name = declaredKey(ts.getNameOfDeclaration(declaration as ts.Declaration)) ?? "";
    return UNWRAPS.containers.ends(name) || this.#isResultType(declaration);
  }

  #takesContainer(
    code: FunctionNode,
    subject: PartialOperation["subject"],
    members: readonly ts.Declaration[],
  ): boolean {
    if (subject === "receiver") {
      const owners = members.map(({ parent }) => (ts.isTypeLiteralNode(parent) ? parent.parent : parent));
      const sides = owners.map((owner) =>
        sideNamed(declaredKey(ts.getNameOfDeclaration(owner as ts.Declaration)) ?? ""),
      );
      if (owners.some((owner) => this.#isContainerByName(owner))) return true;
      if (sides.includes("success") && sides.includes("failure")) return true;
      // Under any other name, it takes a generic class that only ever throws, beside one that never does.
      return new Set(owners).size === 2 && owners.some((owner) => ts.isClassLike(owner) && owner.typeParameters);
    }
    const parameter = parametersOf(code)[0];
    if (!parameter) return false;
    const type = this.#checker.getTypeAtLocation(parameter);
    const declarations = (type.aliasSymbol ?? type.getSymbol())?.declarations ?? [];
    if (isContainer(this.#checker, type) || declarations.some((each) => this.#isContainerByName(each))) return true;
    const result = this.#checker.getSignatureFromDeclaration(code)?.getReturnType();
    const alternatives = alternativesOf(this.#checker, type);
    // A linked list has the same shape, and holds another of its kind.
    const holdsItself = (each: ts.Type): boolean =>
      each
        .getProperties()
        .some((field) => type.aliasSymbol && this.#checker.getTypeOfSymbol(field).aliasSymbol === type.aliasSymbol);
    return alternatives.length === 2 && result?.isTypeParameter() === true && !alternatives.some(holdsItself);
  }
}

function isMember({ code }: Shape): boolean {
  const { parent } = holderOf(code);
  return ts.isClassLike(parent) || ts.isObjectLiteralExpression(parent);
}

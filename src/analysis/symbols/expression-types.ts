import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import { cached } from "../cached.ts";
import { Ref } from "../model/values.ts";
import { accessedKey, isAccess, isWrapper } from "../syntax/expressions.ts";
import { initializerOf } from "../syntax/functions.ts";
import { isConstant } from "../syntax/variables.ts";
import type { Bindings } from "./bindings.ts";
import { alternativesOf, typesAlong } from "./type-paths.ts";

const OPEN = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable;

/** The types of expressions. Inferring one can mean resolving every generic call around it. */
export class ExpressionTypes {
  readonly #checker: ts.TypeChecker;
  readonly #bindings: Bindings;
  readonly #inferred = new Map<ts.Node, readonly ts.Type[]>();
  readonly #written = new Map<ts.Node, readonly ts.Type[]>();

  constructor(checker: ts.TypeChecker, bindings: Bindings) {
    this.#checker = checker;
    this.#bindings = bindings;
  }

  /** The alternatives of the type that the compiler gives a node. */
  of(node: ts.Node): readonly ts.Type[] {
    return cached(this.#inferred, node, () => alternativesOf(this.#checker, this.#checker.getTypeAtLocation(node)));
  }

  /** What annotations alone say that an expression may be, with no narrowing or type arguments. Empty if nothing. */
  written(node: ts.Node, depth = 0): readonly ts.Type[] {
    let types = this.#written.get(node);
    if (!types && depth < 20) {
      types = this.#read(node, depth + 1);
      if (types.some(({ flags }) => flags & OPEN)) types = [];
      if (depth === 0) this.#written.set(node, types);
    }
    return types ?? [];
  }

  #annotated(annotation: ts.TypeNode): readonly ts.Type[] {
    return alternativesOf(this.#checker, this.#checker.getTypeFromTypeNode(annotation));
  }

  #read(node: ts.Node, depth: number): readonly ts.Type[] {
    const checker = this.#checker;
    if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) return this.#annotated(node.type);
    if (isWrapper(node)) return this.written(node.expression, depth);
    if (isAccess(node)) return typesAlong(checker, this.written(node.expression, depth), [accessedKey(node) ?? ANY]);
    if (ts.isCallExpression(node)) {
      const signatures = this.written(node.expression, depth).flatMap((type) => type.getCallSignatures());
      const results = signatures.map(({ declaration }) => declaration?.type);
      if (!results.every((each) => each !== undefined && ts.isTypeNode(each) && !ts.isTypePredicateNode(each)))
        return [];
      const types = signatures.map((signature) => signature.getReturnType());
      return types.some(({ flags }) => flags & OPEN) ? [] : types.flatMap((type) => alternativesOf(checker, type));
    }
    return ts.isIdentifier(node) ? this.#named(node, depth) : [];
  }

  #named(name: ts.Identifier, depth: number): readonly ts.Type[] {
    const checker = this.#checker;
    const binding = this.#bindings.of(name);
    if (binding instanceof Ref && binding.root.kind === "external" && !binding.parent) {
      return alternativesOf(checker, checker.getTypeOfSymbol(binding.root.symbol));
    }
    const variable = this.#bindings.variableOf(name);
    if (!variable) return [];
    if (ts.isFunctionDeclaration(variable)) return [checker.getTypeAtLocation(variable)];
    if (!ts.isParameter(variable) && !ts.isVariableDeclaration(variable)) return [];
    if (variable.type) return this.#annotated(variable.type);
    const initializer = isConstant(variable) ? initializerOf(variable) : undefined;
    if (!initializer) return [];
    return ts.isArrowFunction(initializer) && initializer.type
      ? this.of(initializer)
      : this.written(initializer, depth);
  }
}

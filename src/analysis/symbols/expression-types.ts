import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import { cached } from "../cached.ts";
import { Ref, sole } from "../model/values.ts";
import { accessedKey, isAccess, isWrapper } from "../syntax/expressions.ts";
import { initializerOf, isFunctionLiteral, parametersOf, thisContainerOf } from "../syntax/functions.ts";
import { isConstant } from "../syntax/variables.ts";
import type { Bindings } from "./bindings.ts";
import { alternativesOf, receiverType, rootType, typesAlong } from "./type-paths.ts";

const isOpen = ({ flags }: ts.Type): boolean =>
  (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable)) !== 0;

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
      if (types.some(isOpen)) types = [];
      if (depth === 0) this.#written.set(node, types);
    }
    return types ?? [];
  }

  #annotated(annotation: ts.TypeNode): readonly ts.Type[] {
    return alternativesOf(this.#checker, this.#checker.getTypeFromTypeNode(annotation));
  }

  #read(node: ts.Node, depth: number): readonly ts.Type[] {
    const checker = this.#checker;
    if (ts.isIdentifier(node)) return this.#named(node, depth);
    if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) return this.#annotated(node.type);
    if (isWrapper(node)) return this.written(node.expression, depth);
    if (isAccess(node)) return typesAlong(checker, this.written(node.expression, depth), [accessedKey(node) ?? ANY]);
    if (node.kind === ts.SyntaxKind.ThisKeyword) {
      const container = thisContainerOf(node);
      const type = container && receiverType(checker, container);
      return type ? alternativesOf(checker, type) : [];
    }
    if (!ts.isCallOrNewExpression(node)) return [];
    const signatures = this.#signaturesAt(node, depth);
    const isWritten = ({ declaration }: ts.Signature): boolean =>
      declaration?.type !== undefined && ts.isTypeNode(declaration.type) && !ts.isTypePredicateNode(declaration.type);
    if (ts.isCallExpression(node) && !signatures.every(isWritten)) return [];
    const types = signatures.map((signature) => signature.getReturnType());
    return types.some(isOpen) ? [] : types.flatMap((type) => alternativesOf(checker, type));
  }

  #signaturesAt(call: ts.CallExpression | ts.NewExpression, depth: number): readonly ts.Signature[] {
    const callees = this.written(call.expression, depth);
    return callees.flatMap((type) =>
      ts.isNewExpression(call) ? type.getConstructSignatures() : type.getCallSignatures(),
    );
  }

  /** Whether every signature that a call may have is written to return `void`. */
  isVoid(call: ts.CallExpression | ts.NewExpression): boolean {
    const signatures = this.#signaturesAt(call, 0);
    const returnsVoid = ({ declaration }: ts.Signature): boolean =>
      declaration?.type?.kind === ts.SyntaxKind.VoidKeyword;
    return signatures.length > 0 && signatures.every(returnsVoid);
  }

  #named(name: ts.Identifier, depth: number): readonly ts.Type[] {
    const checker = this.#checker;
    const binding = this.#bindings.of(name);
    const variable = this.#bindings.variableOf(name);
    const isDeclared = variable ? ts.isFunctionDeclaration(variable) || ts.isClassDeclaration(variable) : false;
    if (binding instanceof Ref && !binding.parent && (isDeclared || binding.root.kind === "external")) {
      const type = rootType(checker, binding.root, true);
      return type ? alternativesOf(checker, type) : [];
    }
    if (variable && ts.isFunctionDeclaration(variable)) return [checker.getTypeAtLocation(variable)];
    if (!variable || (!ts.isParameter(variable) && !ts.isVariableDeclaration(variable))) return [];
    if (variable.type) return this.#annotated(variable.type);
    if (ts.isParameter(variable)) return this.#expected(variable, depth);
    const initializer = isConstant(variable) ? initializerOf(variable) : undefined;
    if (!initializer) return [];
    return ts.isArrowFunction(initializer) && initializer.type
      ? this.of(initializer)
      : this.written(initializer, depth);
  }

  /** The type of a callback's parameter, where the one signature that takes the callback spells it out. */
  #expected(parameter: ts.ParameterDeclaration, depth: number): readonly ts.Type[] {
    const callback = parameter.parent;
    const call = callback.parent;
    if (!isFunctionLiteral(callback) || !ts.isCallOrNewExpression(call)) return [];
    const taken = this.#typeAt(this.#signaturesAt(call, depth), call.arguments?.indexOf(callback) ?? -1);
    const signatures = taken.flatMap((type) => type.getCallSignatures());
    return parameter.dotDotDotToken ? [] : this.#typeAt(signatures, parametersOf(callback).indexOf(parameter));
  }

  #typeAt(signatures: readonly ts.Signature[], index: number): readonly ts.Type[] {
    const parameter = sole(signatures)?.parameters[index];
    const declaration = parameter?.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration) || !declaration.type || declaration.dotDotDotToken) return [];
    const type = this.#checker.getTypeOfSymbol(parameter);
    return unionConstituents(type).some(isOpen) ? [] : alternativesOf(this.#checker, type);
  }
}

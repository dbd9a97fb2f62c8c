import ts from "typescript";
import { WrittenTypes } from "./written-types/written-types.ts";
import { overloadsAt, type Invocation } from "./written-types/calls.ts";
import { awaited, isOpen, partOf, type Terms } from "./written-types/terms.ts";
import { cached } from "../../cached.ts";
import { sole } from "../model/values.ts";
import type { Bindings } from "./bindings.ts";
import { alternativesOf, byDeclaration, typesAlong } from "./type-paths.ts";

function typesIn(terms: Terms): readonly ts.Type[] {
  if (!terms || terms.some(({ type }) => isOpen(type))) return [];
  const types = terms.map(({ type }) => type);
  return types.length < 2 ? types : [...new Set(types)].sort(byDeclaration);
}

/** The types of expressions. Inferring one can mean resolving every generic call around it. */
export class ExpressionTypes {
  readonly #checker: ts.TypeChecker;
  readonly #writtenTypes: WrittenTypes;
  readonly #inferred = new Map<ts.Node, readonly ts.Type[]>();

  constructor(checker: ts.TypeChecker, bindings: Bindings) {
    this.#checker = checker;
    this.#writtenTypes = new WrittenTypes(checker, bindings);
  }

  /** The alternatives of the type that the compiler gives a node. */
  of(node: ts.Node): readonly ts.Type[] {
    return cached(this.#inferred, node, () => alternativesOf(this.#checker, this.#checker.getTypeAtLocation(node)));
  }

  /** What annotations say that an expression or variable, or a part of it, may be before any narrowing. Empty if nothing. */
  written(node: ts.Node, path?: readonly string[]): readonly ts.Type[] {
    const terms = this.#writtenTypes.of(node);
    return typesIn(path ? path.reduce((holders, key) => partOf(this.#checker, holders, key), terms) : terms);
  }

  /** As `written`, but the checker is asked where annotations say nothing. */
  likely(node: ts.Node, path: readonly string[] = []): readonly ts.Type[] {
    const written = this.written(node, path);
    return written.length > 0 ? written : typesAlong(this.#checker, this.of(node), path);
  }

  /** The type of an expression, for a question about its name: its type arguments may not be filled in. */
  nominal(node: ts.Node, isAwaited = false): ts.Type {
    const checker = this.#checker;
    const terms = this.#writtenTypes.of(node);
    const written = sole(typesIn(isAwaited ? awaited(checker, terms) : terms));
    if (written) return written;
    const type = checker.getTypeAtLocation(node);
    return (isAwaited ? checker.getAwaitedType(type) : undefined) ?? type;
  }

  /** As `nominal`, for what the place of an expression expects. */
  expected(node: ts.Expression): ts.Type | undefined {
    return sole(typesIn(this.#writtenTypes.expectedOf(node))) ?? this.#checker.getContextualType(node);
  }

  /** The type that a call gives whichever signature it has, where no type argument goes into that. */
  returnedBy(call: ts.CallExpression): ts.Type | undefined {
    const overloads = ts.isOptionalChain(call) ? undefined : overloadsAt(this.#writtenTypes, call);
    const type = sole([...new Set(overloads?.map(({ signature }) => signature.getReturnType()))]);
    return type?.isClassOrInterface() && !type.typeParameters ? type : undefined;
  }

  /** Whether every signature that a call may have is written to return `void`. */
  isVoid(call: Invocation): boolean {
    const overloads = overloadsAt(this.#writtenTypes, call);
    return (
      overloads?.every(({ signature }) => signature.declaration?.type?.kind === ts.SyntaxKind.VoidKeyword) === true
    );
  }
}

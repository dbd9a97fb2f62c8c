import ts from "typescript";
import { originsOf } from "../../analysis/resolve/origins.ts";
import { valueSymbolAt } from "../../analysis/resolve/symbols.ts";
import { alternativesOf } from "../../analysis/resolve/type-paths.ts";
import { accessedKey, callOf, isAccess, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { PARTIAL_OPERATIONS, type Need, type PartialOperation } from "../../catalog/partial-operations.ts";
import { assertionOn } from "./assertions.ts";
import type { OwnUnwraps } from "./own-unwraps.ts";
import { isContainer, sideOfType } from "./sides.ts";

/** A place where the code counts on a value that may not be there. */
export interface Site {
  /** The access, call or cast, or the name of an unwrap that is passed along. */
  readonly operation: ts.Expression;
  /** The `!` or cast that vouches for its result; nothing where the operation throws. */
  readonly assertion: ts.Expression | undefined;
  readonly needs: Need;
  /** The list, map or container; nothing where the unwrap is passed along. */
  readonly subject: ts.Expression | undefined;
  /** The index or key. */
  readonly operand: ts.Expression | undefined;
  /** The project's own containers may have tests under any name. */
  readonly isOwn: boolean;
}

const CATALOGUED_NAMES = new Set(PARTIAL_OPERATIONS.flatMap(({ operations }) => Object.keys(operations)));

function operationNamed(name: string): PartialOperation[] {
  return PARTIAL_OPERATIONS.flatMap(
    ({ operations }) => (Object.hasOwn(operations, name) ? operations[name] : undefined) ?? [],
  );
}

function cataloguedOperation(checker: ts.TypeChecker, symbol: ts.Symbol): PartialOperation | undefined {
  for (const { package: from, module, owners, name } of originsOf(checker, symbol)) {
    // An aliased install keeps two major versions apart by a suffix: `effect-4`.
    const packageName = from.replace(/-v?\d+$/, "");
    const table = PARTIAL_OPERATIONS.find(
      ({ packages, home, operations }) =>
        packages.includes(packageName) && Object.hasOwn(operations, name) && home.test(owners[0] ?? `/${module}`),
    );
    if (table) return table.operations[name];
  }
  return undefined;
}

/** Lists and strings, but not records, tuples at a fixed index, or the groups of a match. */
function isSequence(checker: ts.TypeChecker, type: ts.Type): boolean {
  const alternatives = alternativesOf(checker, type);
  const isOne = (each: ts.Type): boolean => {
    const apparent = checker.getApparentType(each);
    const isMatch = /^RegExp(Match|Exec|Indices)Array$/.test(apparent.getSymbol()?.name ?? "");
    return !isMatch && apparent.getNumberIndexType() !== undefined && apparent.getProperty("length") !== undefined;
  };
  return alternatives.length > 0 && alternatives.every(isOne);
}

/** Finds the sites of one file. */
export class Sites {
  readonly #checker: ts.TypeChecker;
  readonly #own: OwnUnwraps;
  /** The exported names of the imports that the file renames. */
  readonly #importedAs = new Map<string, string>();

  constructor(checker: ts.TypeChecker, own: OwnUnwraps, source: ts.SourceFile) {
    this.#checker = checker;
    this.#own = own;
    for (const { importClause } of source.statements.filter(ts.isImportDeclaration)) {
      const bindings = importClause?.namedBindings;
      for (const { name, propertyName } of bindings && ts.isNamedImports(bindings) ? bindings.elements : []) {
        if (propertyName) this.#importedAs.set(name.text, propertyName.text);
      }
    }
  }

  at(node: ts.Node): Site | undefined {
    if (ts.isAssertionExpression(node)) return this.#cast(node);
    if (ts.isElementAccessExpression(node) && !ts.isStringLiteralLike(node.argumentExpression))
      return this.#index(node);
    if (isAccess(node)) return this.#named(node, accessedKey(node) ?? "");
    return ts.isIdentifier(node) ? this.#named(node, this.#importedAs.get(node.text) ?? node.text) : undefined;
  }

  #index(node: ts.ElementAccessExpression): Site | undefined {
    const assertion = assertionOn(this.#checker, node);
    const type = assertion && this.#checker.getTypeAtLocation(node.expression);
    if (!assertion || !type || !isSequence(this.#checker, type)) return undefined;
    // An optional argument is cast back to the type that it was declared with, which may well allow for its absence.
    const isArguments = alternativesOf(this.#checker, type).some((each) => this.#checker.isTupleType(each));
    if (
      isArguments &&
      ts.isAssertionExpression(assertion) &&
      this.#checker.getTypeAtLocation(assertion).isTypeParameter()
    )
      return undefined;
    const { expression: subject, argumentExpression: operand } = node;
    return { operation: node, assertion, needs: "position", subject, operand, isOwn: false };
  }

  #cast(node: ts.AssertionExpression): Site | undefined {
    const isToMember = ts.isTypeReferenceNode(node.type) || ts.isTypeLiteralNode(node.type);
    if (!isToMember || ts.isConstTypeReference(node.type)) return undefined;
    const subject = unwrap(node.expression);
    if (ts.isObjectLiteralExpression(subject) || ts.isArrayLiteralExpression(subject)) return undefined;
    const checker = this.#checker;
    const [member, other] = alternativesOf(checker, checker.getTypeFromTypeNode(node.type));
    if (!member || other || !(member.flags & ts.TypeFlags.Object) || sideOfType(checker, member) !== "success")
      return undefined;
    if (!isContainer(checker, checker.getTypeAtLocation(subject))) return undefined;
    return { operation: node, assertion: node, needs: "success", subject, operand: undefined, isOwn: true };
  }

  #named(callee: ts.Identifier | ts.AccessExpression, name: string): Site | undefined {
    const outer = withWrappers(callee);
    const made = callOf(callee);
    const call = made && ts.isCallExpression(made) ? made : undefined;
    const isPassed = ts.isCallExpression(outer.parent) && !call && !ts.isAssertionExpression(outer);
    if (!call && !isPassed) return undefined;
    const mayBeOwn = this.#own.mayBeNamed(name);
    if (!mayBeOwn && !CATALOGUED_NAMES.has(name)) return undefined;
    const mayThrow =
      mayBeOwn ||
      operationNamed(name).some(
        (each) => each.otherwise === "throws" && (each.arity ?? call?.arguments.length) === call?.arguments.length,
      );
    const assertion = call && assertionOn(this.#checker, call);
    if (!mayThrow && !assertion) return undefined;

    const symbol = valueSymbolAt(this.#checker, callee);
    const catalogued = symbol && cataloguedOperation(this.#checker, symbol);
    const operation = catalogued ?? (symbol && mayBeOwn ? this.#own.operationOf(symbol) : undefined);
    if (!operation) return undefined;
    const { needs } = operation;
    const throws = operation.otherwise === "throws";
    const site = { needs, assertion: throws ? undefined : assertion, isOwn: !catalogued };
    if (!throws && !assertion) return undefined;
    if (operation.subject === "receiver") {
      if (!call || !isAccess(callee) || call.arguments.some(ts.isSpreadElement)) return undefined;
      const fitsArity = operation.arity === undefined || operation.arity === call.arguments.length;
      return fitsArity
        ? { ...site, operation: call, subject: callee.expression, operand: call.arguments[0] }
        : undefined;
    }
    // `getOrThrowWith(onNone)` is only the first half of a call.
    const isPartial = !call || (name.endsWith("With") && call.arguments.length === 1);
    const applied = isPartial && call ? callOf(call) : call;
    const subject = applied?.arguments?.[0];
    return { ...site, operation: applied ?? call ?? callee, subject, operand: undefined };
  }
}

import ts from "typescript";
import { testBeforeRight } from "../../logic/guards.ts";
import { caseTest, isTest, readTest, type Test } from "../../logic/tests.ts";
import { LIMITS } from "../../model/limits.ts";
import { isOverwritten, type References } from "../../resolve/references.ts";
import {
  accessOn,
  chainOf,
  contains,
  isAssignment,
  isPrimitiveLiteral,
  withWrappers,
} from "../../syntax/expressions.ts";
import { namesWithin } from "../../syntax/file-index.ts";
import { parametersOf, thisContainerOf, type Code } from "../../syntax/functions.ts";
import { variablesIn } from "../../syntax/scopes.ts";
import { isConstant } from "../../syntax/variables.ts";

/** A place where what a function does may turn on an argument. */
export type Decision = Choice & {
  /** The place of the parameter that it turns on. */
  readonly index: number;
};

type Choice = {
  /** What the interpreter finds the outcome by. */
  readonly node: ts.Node;
  /** The code that it decides about. */
  readonly governs: ts.Node;
} & (
  | { readonly kind: "test"; readonly test: Test }
  /** Whether the default of a destructured name is in force. */
  | { readonly kind: "default"; readonly element: ts.BindingElement }
  /** An argument to another function, which may test it. */
  | { readonly kind: "handed"; readonly value: ts.Expression }
);

/** The uses that see what was passed: those up to the first write, unless a loop or a closure may repeat them. */
function freshUses(references: References, variable: ts.Declaration): readonly ts.Expression[] {
  const uses = references.to(variable);
  const write = uses.map(chainOf).find(isOverwritten);
  if (!write) return uses;
  const scope = ts.findAncestor(variable, ts.isFunctionLike);
  const runsOnce = (use: ts.Node): boolean =>
    ts.findAncestor(use, (node) => ts.isFunctionLike(node) || ts.isIterationStatement(node, false)) === scope;
  return uses.filter((use) => use.pos < write.parent.end && runsOnce(use));
}

/** One that a call may leave out. */
const isOptional = ({ questionToken, initializer }: ts.ParameterDeclaration): boolean =>
  !!(questionToken ?? initializer);

/** Finds the tests that a function makes of its parameters, and of the constants that it takes from them. */
export class Decisions {
  /** The mentions of parameters that still stand for the argument. */
  readonly uses = new Set<ts.Node>();
  readonly #found = new Map<ts.Node, Decision>();
  readonly #references: References;
  readonly #tested: readonly ts.Node[];
  #index = 0;
  #isOption = false;

  /** An argument that is handed on counts if it is optional, or is among those that are `tested` in a callee. */
  constructor(references: References, code: Code, tested: readonly ts.Node[]) {
    this.#references = references;
    this.#tested = tested;
    parametersOf(code).forEach((parameter, index) => {
      [this.#index, this.#isOption] = [index, isOptional(parameter)];
      this.#follow(parameter);
    });
    [this.#index, this.#isOption] = [-1, false];
    for (const use of namesWithin(code, "arguments")) if (thisContainerOf(use) === code) this.#climb(use, false);
  }

  get all(): Decision[] {
    const found = [...this.#found.values()];
    const handed = new Set(found.flatMap(({ kind, index }) => (kind === "handed" ? index : [])));
    const options = [...handed].slice(0, LIMITS.variantOptions);
    return found
      .filter(({ kind, index }) => kind !== "handed" || options.includes(index))
      .slice(0, LIMITS.variantTests);
  }

  #follow(declaration: ts.NamedDeclaration, mayBeHanded = true): void {
    for (const variable of variablesIn(declaration)) {
      const element = ts.isBindingElement(variable) && !ts.isParameter(declaration) ? variable : undefined;
      if (element?.initializer && !isPrimitiveLiteral(element.initializer))
        this.#add({ kind: "default", node: element.initializer, governs: element, element });
      for (const use of freshUses(this.#references, variable)) if (!this.uses.has(use)) this.#climb(use, mayBeHanded);
    }
  }

  #add(decision: Choice): void {
    this.#found.set(decision.node, { ...decision, index: this.#index });
  }

  #climb(use: ts.Node, mayBeHanded: boolean): void {
    this.uses.add(use);
    for (let node = withWrappers(use); ; node = withWrappers(node.parent)) {
      const { parent } = node;
      if (ts.isBinaryExpression(parent)) {
        const test = parent.left === node ? testBeforeRight(parent) : undefined;
        if (test) this.#add({ kind: "test", node, governs: parent, test });
        if (isAssignment(parent)) return;
      } else if (!accessOn(node) && !ts.isPrefixUnaryExpression(parent) && !ts.isTypeOfExpression(parent)) {
        this.#arrive(node as ts.Expression, mayBeHanded);
        return;
      }
    }
  }

  #arrive(node: ts.Expression, mayBeHanded: boolean): void {
    const { parent } = node;
    if (ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === node)) {
      this.#add({ kind: "test", node, governs: parent, test: readTest(node) });
    } else if (ts.isSwitchStatement(parent)) {
      for (const clause of parent.caseBlock.clauses.filter(ts.isCaseClause))
        this.#add({ kind: "test", node: clause.expression, governs: parent, test: caseTest(clause) });
    } else if (ts.isVariableDeclaration(parent) && isConstant(parent)) this.#follow(parent, mayBeHanded);
    else if (ts.isCallOrNewExpression(parent) && !contains(parent.expression, node)) {
      if (mayBeHanded && (this.#isOption || this.#tested.includes(node)))
        this.#add({ kind: "handed", node, governs: parent, value: node });
      // It may be a type guard, under any name.
      const isKept = ts.isVariableDeclaration(withWrappers(parent).parent);
      if (ts.isCallExpression(parent) && parent.arguments[0] === node && (!isKept || isTest(parent)))
        this.#climb(parent, false);
    }
  }
}

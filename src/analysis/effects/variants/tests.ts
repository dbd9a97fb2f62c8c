import ts from "typescript";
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
import { isConstant } from "../../syntax/variables.ts";

const { SyntaxKind } = ts;

/** A place where what a function does may turn on an argument. */
export interface Test {
  /** `default` is that of a destructured name. `handed` is an argument to another function, which may test it. */
  readonly asks: "truthy" | "present" | "case" | "default" | "handed";
  readonly node: ts.Expression;
  /** The code that it decides about. */
  readonly governs: ts.Node;
}

type Declaration = ts.ParameterDeclaration | ts.VariableDeclaration | ts.BindingElement;

function namesIn(declaration: Declaration): Declaration[] {
  const { name } = declaration;
  return ts.isIdentifier(name) ? [declaration] : [...name.elements].filter(ts.isBindingElement).flatMap(namesIn);
}

/** The uses that see what was passed: those up to the first write, unless a loop or a closure may repeat them. */
function freshUses(references: References, variable: Declaration): readonly ts.Expression[] {
  const uses = references.to(variable);
  const write = uses.map(chainOf).find(isOverwritten);
  if (!write) return uses;
  const scope = ts.findAncestor(variable, ts.isFunctionLike);
  const runsOnce = (use: ts.Node): boolean =>
    ts.findAncestor(use, (node) => ts.isFunctionLike(node) || ts.isIterationStatement(node, false)) === scope;
  return uses.filter((use) => use.pos < write.parent.end && runsOnce(use));
}

function questionOf({ kind }: ts.Node): Test["asks"] | undefined {
  if (kind === SyntaxKind.QuestionQuestionToken || kind === SyntaxKind.QuestionQuestionEqualsToken) return "present";
  const isLogical =
    kind === SyntaxKind.AmpersandAmpersandToken ||
    kind === SyntaxKind.BarBarToken ||
    kind === SyntaxKind.BarBarEqualsToken;
  return isLogical ? "truthy" : undefined;
}

/** An option, and not the data that a function works on. */
export function isOptional({ questionToken, initializer, type, name }: ts.ParameterDeclaration): boolean {
  return !!(questionToken ?? initializer) || type?.kind === SyntaxKind.BooleanKeyword || /^opt/i.test(name.getText());
}

/** Finds the tests that a function makes of its parameters, and of the constants that it takes from them. */
export class Tests {
  /** The mentions of parameters that still stand for the argument. */
  readonly uses = new Set<ts.Node>();
  readonly #found = new Map<ts.Node, Test>();
  readonly #references: References;

  constructor(references: References, code: Code) {
    this.#references = references;
    const parameters = parametersOf(code);
    const options = parameters.filter(isOptional).slice(0, LIMITS.variantOptions);
    for (const parameter of parameters) this.#follow(parameter, options.includes(parameter));
    for (const use of namesWithin(code, "arguments")) if (thisContainerOf(use) === code) this.#climb(use, false);
  }

  get all(): Test[] {
    return [...this.#found.values()].slice(0, LIMITS.variantTests);
  }

  #follow(declaration: Declaration, isOption: boolean): void {
    for (const variable of namesIn(declaration)) {
      const fallback = ts.isBindingElement(variable) && !ts.isParameter(declaration) ? variable.initializer : undefined;
      if (fallback && !isPrimitiveLiteral(fallback)) this.#add("default", fallback, variable);
      for (const use of freshUses(this.#references, variable)) if (!this.uses.has(use)) this.#climb(use, isOption);
    }
  }

  #add(asks: Test["asks"], node: ts.Node, governs: ts.Node): void {
    this.#found.set(node, { asks, node: node as ts.Expression, governs });
  }

  #climb(use: ts.Node, isOption: boolean): void {
    this.uses.add(use);
    for (let node = withWrappers(use); ; node = withWrappers(node.parent)) {
      const { parent } = node;
      if (ts.isBinaryExpression(parent)) {
        const question = parent.left === node ? questionOf(parent.operatorToken) : undefined;
        if (question) this.#add(question, node, parent);
        if (isAssignment(parent)) return;
      } else if (!accessOn(node) && !ts.isPrefixUnaryExpression(parent) && !ts.isTypeOfExpression(parent)) {
        this.#arrive(node, isOption);
        return;
      }
    }
  }

  #arrive(node: ts.Node, isOption: boolean): void {
    const { parent } = node;
    if (ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === node)) {
      this.#add("truthy", node, parent);
    } else if (ts.isSwitchStatement(parent)) {
      for (const { expression } of parent.caseBlock.clauses.filter(ts.isCaseClause))
        this.#add("case", expression, parent);
    } else if (ts.isVariableDeclaration(parent) && isConstant(parent)) this.#follow(parent, isOption);
    else if (isOption && ts.isCallOrNewExpression(parent) && !contains(parent.expression, node))
      this.#add("handed", node, parent);
  }
}

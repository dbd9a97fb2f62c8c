import ts from "typescript";
import { UNWRAPS } from "../../catalog/conventions.ts";
import { SAME_LENGTH_METHODS, SEARCH_METHODS } from "../../catalog/partial-operations.ts";
import { isConstantOf, termOf } from "../logic/places.ts";
import { callTerm, lastNameOf, lengthTerm, memberTerm, nameTerm } from "../logic/terms.ts";
import {
  accessedKey,
  dottedName,
  isAccess,
  isUpdate,
  methodCallOf,
  unwrap,
  type MethodCall,
} from "../syntax/expressions.ts";
import { atLeast, atMost, below, either, equal, present, type Fact } from "./facts.ts";
import { constant, minus, plus, scaled, unknown, valueOf, type Sum } from "./sums.ts";
import { isTooWide, searchTerm } from "./vocabulary.ts";

const { SyntaxKind } = ts;

function isDraw(factor: ts.Expression): boolean {
  const term = termOf(factor);
  return term.kind === "call" && term.args.length === 0 && UNWRAPS.draws.occursIn(lastNameOf(term.callee));
}

/** Reads expressions as sums. What is not linear becomes an unknown, and `notes` gathers what is known about it. */
export class Measure {
  readonly notes: Fact[] = [];

  /** The value of a number, in terms of the moment before the expression runs. */
  of(expression: ts.Expression): Sum {
    const node = unwrap(expression);
    const self = unknown(termOf(node));
    if (ts.isNumericLiteral(node)) return Number.isSafeInteger(Number(node.text)) ? constant(Number(node.text)) : self;
    if (isTooWide(node)) return self;
    if (isUpdate(node)) {
      const amount = node.operator === SyntaxKind.PlusPlusToken ? 1 : -1;
      return plus(this.of(node.operand), ts.isPrefixUnaryExpression(node) ? amount : 0);
    }
    if (ts.isPrefixUnaryExpression(node)) {
      if (node.operator === SyntaxKind.ExclamationToken) return self;
      const operand = this.of(node.operand);
      if (node.operator === SyntaxKind.PlusToken) return operand;
      return minus(scaled(operand, -1), node.operator === SyntaxKind.TildeToken ? 1 : 0);
    }
    if (ts.isBinaryExpression(node)) return this.#binary(node, self);
    if (ts.isCallExpression(node)) return this.#call(node, self);
    if (ts.isConditionalExpression(node)) {
      return this.#note(self, ...either(equal(self, this.of(node.whenTrue)), equal(self, this.of(node.whenFalse))));
    }
    return isAccess(node) && /^(length|size)$/.test(accessedKey(node) ?? "") ? this.lengthOf(node.expression) : self;
  }

  lengthOf(expression: ts.Expression): Sum {
    const node = unwrap(expression);
    const self = unknown(lengthTerm(termOf(node)));
    if (ts.isStringLiteralLike(node)) return constant(node.text.length);
    if (ts.isArrayLiteralExpression(node)) {
      const spreads = node.elements.filter(ts.isSpreadElement);
      const plain = constant(node.elements.length - spreads.length);
      return spreads.reduce((sum, spread) => plus(sum, this.lengthOf(spread.expression)), plain);
    }
    if (ts.isTemplateExpression(node)) {
      const texts = [node.head, ...node.templateSpans.map(({ literal }) => literal)];
      return this.#note(self, atLeast(self, texts.map(({ text }) => text).join("").length));
    }
    if (ts.isObjectLiteralExpression(node)) {
      const length = node.properties.find(({ name }) => name && ts.isIdentifier(name) && name.text === "length");
      if (length && ts.isShorthandPropertyAssignment(length)) return this.of(length.name);
      return length && ts.isPropertyAssignment(length) ? this.of(length.initializer) : self;
    }
    if (ts.isConditionalExpression(node) && !isTooWide(node)) {
      const branches = [node.whenTrue, node.whenFalse].map((branch) => equal(self, this.lengthOf(branch)));
      return this.#note(self, ...either(...branches));
    }
    return ts.isCallOrNewExpression(node) ? this.#lengthOfResult(node, self) : self;
  }

  #note(sum: Sum, ...facts: readonly Fact[]): Sum {
    this.notes.push(...facts);
    return sum;
  }

  /** From zero up to a limit, if that is positive. */
  #within(self: Sum, limit: Sum): Sum {
    return this.#note(self, atLeast(self, 0), ...either([atMost(limit, 0)], [below(self, limit)]));
  }

  #quotient(self: Sum, dividend: Sum, divisor: number | undefined): Sum {
    if (divisor === undefined || divisor < 1 || !Number.isSafeInteger(divisor)) return self;
    if (divisor === 1) return dividend;
    const whole = scaled(self, divisor);
    return this.#note(self, atMost(whole, dividend), below(dividend, plus(whole, divisor)));
  }

  #binary(node: ts.BinaryExpression, self: Sum): Sum {
    const [left, right] = [this.of(node.left), this.of(node.right)];
    const [leftValue, rightValue] = [valueOf(left), valueOf(right)];
    switch (node.operatorToken.kind) {
      case SyntaxKind.PlusToken:
        return plus(left, right);
      case SyntaxKind.MinusToken:
        return minus(left, right);
      case SyntaxKind.AsteriskToken: {
        // A call times a count is a random pick: `Math.random() * xs.length`.
        if (isDraw(node.left) || isDraw(node.right)) return this.#within(self, isDraw(node.left) ? right : left);
        if (rightValue !== undefined) return scaled(left, rightValue);
        return leftValue === undefined ? self : scaled(right, leftValue);
      }
      case SyntaxKind.SlashToken:
        return this.#quotient(self, left, rightValue);
      case SyntaxKind.GreaterThanGreaterThanToken:
      case SyntaxKind.GreaterThanGreaterThanGreaterThanToken:
        return this.#quotient(self, left, rightValue === undefined ? undefined : 2 ** rightValue);
      case SyntaxKind.LessThanLessThanToken:
        return rightValue !== undefined && rightValue >= 0 && rightValue < 31 ? scaled(left, 2 ** rightValue) : self;
      case SyntaxKind.PercentToken:
        return this.#within(self, right);
      case SyntaxKind.AmpersandToken:
        return this.#within(self, plus(leftValue === undefined ? right : left, 1));
      case SyntaxKind.BarToken:
      case SyntaxKind.BarBarToken:
      case SyntaxKind.QuestionQuestionToken:
        return rightValue === 0 ? left : self;
      default:
        return self;
    }
  }

  #call(node: ts.CallExpression, self: Sum): Sum {
    const [first] = node.arguments;
    if (!first || node.arguments.some(ts.isSpreadElement)) return self;
    const name = dottedName(node.expression) ?? "";
    if (/^(Math\.(floor|trunc)|Number)$/.test(name)) return this.of(first);
    if (/^Math\.(ceil|round)$/.test(name)) {
      const floor = this.of(first);
      return this.#note(self, atLeast(self, floor), atMost(self, plus(floor, 1)));
    }
    if (name === "Math.min" || name === "Math.max") {
      const operands = node.arguments.map((operand) => this.of(operand));
      const limit = name === "Math.min" ? atMost : atLeast;
      const choices = either(...operands.map((operand) => equal(self, operand)));
      return this.#note(self, ...operands.map((operand) => limit(self, operand)), ...choices);
    }
    if (/(^|\.)(size|length)$/.test(name) && node.arguments.length === 1) return this.lengthOf(first);
    const method = methodCallOf(node);
    if (!method || SEARCH_METHODS.get(method.name) !== "index") return self;
    const outcomes = either([atLeast(self, 0), present(searchTerm(method))], [below(self, 0)]);
    return this.#note(self, atLeast(self, -1), below(self, this.lengthOf(method.receiver)), ...outcomes);
  }

  #lengthOfResult(node: ts.CallExpression | ts.NewExpression, self: Sum): Sum {
    const args = node.arguments ?? [];
    const [first, second] = args;
    const callee = dottedName(node.expression) ?? "";
    if (first && !args.some(ts.isSpreadElement)) {
      if (/^(\w*Array\.from|Object\.freeze|structuredClone|.*\.getRandomValues)$/.test(callee))
        return this.lengthOf(first);
      if (/^Object\.(keys|values|entries)$/.test(callee))
        return unknown(lengthTerm(callTerm(memberTerm(nameTerm("Object"), "keys"), [termOf(first)])));
      if (callee === "Array.of" || (callee === "Array" && second)) return constant(args.length);
      if (/^(Array|(Big)?(Int|Uint|Float)\d+\w*Array|Buffer\.alloc\w*)$/.test(callee)) {
        return ts.isArrayLiteralExpression(unwrap(first)) ? this.lengthOf(first) : this.of(first);
      }
      if (callee === "Set") return this.#note(self, ...either([atMost(this.lengthOf(first), 0)], [atLeast(self, 1)]));
    }
    const method = methodCallOf(node);
    if (!method || (isTooWide(method.receiver.parent) && methodCallOf(method.receiver))) return self;
    const source = (): Sum => this.lengthOf(method.receiver);
    if (SAME_LENGTH_METHODS.has(method.name) || (method.name === "slice" && !first)) return source();
    switch (method.name) {
      case "split":
        if (first && isConstantOf(first, "")) return source();
        return this.#note(self, atLeast(self, 1), ...this.#secondPiece(method, self));
      case "concat": {
        const lists = args.filter((each) => !ts.isSpreadElement(each));
        return lists.reduce((sum, each) => plus(sum, this.lengthOf(each)), source());
      }
      case "padStart":
      case "padEnd":
        return first ? this.#note(self, atLeast(self, this.of(first))) : self;
      case "filter": {
        const found = either([atLeast(self, 1)], [present(searchTerm(method), false)]);
        return this.#note(self, atMost(self, source()), ...found);
      }
      case "slice":
      case "subarray":
      case "splice":
        return first ? this.#lengthOfSlice(self, source(), method, this.of(first)) : self;
      default:
        return self;
    }
  }

  /** A string that holds the separator splits in two at least. */
  #secondPiece({ receiver, args }: MethodCall, self: Sum): Fact[] {
    const separator = searchTerm({ receiver, name: "includes", args: args.slice(0, 1) });
    return either([atLeast(self, 2)], [present(separator, false)]);
  }

  #lengthOfSlice(self: Sum, source: Sum, { name, args }: MethodCall, start: Sum): Sum {
    const isFromEnd = (position: Sum): boolean => (valueOf(position) ?? 0) < 0;
    const absolute = (position: Sum): Sum => (isFromEnd(position) ? plus(source, position) : position);
    const from = absolute(start);
    const second = args[1] && this.of(args[1]);
    const end = second && (name === "splice" ? plus(from, second) : absolute(second));
    const wanted = minus(end ?? source, from);
    const available = isFromEnd(start) ? source : minus(source, from);
    const size = either(
      equal(self, wanted),
      [...equal(self, available), below(available, wanted)],
      [atMost(self, 0), ...either([atMost(wanted, 0)], [atMost(available, 0)])],
    );
    // `splice` has shortened its receiver by the time that anyone looks at the result.
    return this.#note(self, ...size, ...(name === "splice" ? [] : [atMost(self, source)]));
  }
}

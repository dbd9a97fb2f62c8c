// Evaluates code as far as the first render settles it: state has its first value, and no data has come.
import ts from "typescript";
import { writesTo } from "../../../analysis/dependence/writes.ts";
import { FUNCTION, isAbsent, literal, OBJECT, UNDEFINED, type Answer } from "../../../analysis/logic/answers.ts";
import { caseGuardsOf } from "../../../analysis/logic/case-guards.ts";
import { guardsOf, isAssertion, testBeforeRight } from "../../../analysis/logic/guards.ts";
import { termOf } from "../../../analysis/logic/places.ts";
import { isTest, readTest, type Test } from "../../../analysis/logic/tests.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { anyExits } from "../../../analysis/syntax/exits.ts";
import {
  accessedKey,
  contains,
  declaredKey,
  isAccess,
  isWritten,
  methodCallOf,
  unwrap,
  withWrappers,
} from "../../../analysis/syntax/expressions.ts";
import {
  enclosingFunction,
  initializerOf,
  isFunctionLiteral,
  parametersOf,
  type FunctionNode,
} from "../../../analysis/syntax/functions.ts";
import { resultsOf } from "../../../analysis/syntax/statements.ts";
import { bindingPathOf, type Variable } from "../../../analysis/syntax/variables.ts";
import { cached } from "../../../cached.ts";
import { ANY } from "../../../catalog/flows.ts";
import { isElement, propNameOf, propsOf, valueOfProp } from "./elements.ts";
import { hookAt, isReady, type Origin } from "./hooks.ts";
import { AWAITED, EMPTY, holding, isVoid, joined, memberOf, outcomeIn, type Value } from "./values.ts";

const MAX_CALLS = 8;
const MAX_NESTING = 200;

/** Whether a node runs along with the function of a variable, and not later in an effect or a handler. */
export function runsWith({ calls }: Resolver, node: ts.Node, variable: ts.Node): boolean {
  for (let code = enclosingFunction(node); code && !contains(code, variable); code = enclosingFunction(code))
    if (!calls.traversalAt(withWrappers(code).parent)) return false;
  return true;
}

/** One run of a function. Without a `site`, a call or an element, nothing is known of what it is given. */
export class Frame {
  readonly code: FunctionNode;
  readonly site: ts.Node | undefined;
  readonly #resolver: Resolver;
  readonly #outer: Frame | undefined;
  readonly #calls: number;
  readonly #pending: { count: number };
  readonly #values = new Map<ts.Node, Value | undefined>();
  readonly #inner = new Map<ts.Node | undefined, Map<FunctionNode, Frame>>();

  constructor(resolver: Resolver, code: FunctionNode, site?: ts.Node, outer?: Frame) {
    this.#resolver = resolver;
    this.code = code;
    this.site = site;
    this.#outer = outer;
    // Recursion, also that of a provider which reads its own context, is not followed.
    const isAgain = !!outer && outer.#isCallOf(code);
    this.#calls = !outer || (site && isElement(site)) ? 0 : isAgain ? Infinity : outer.#calls + 1;
    this.#pending = outer ? outer.#pending : { count: 0 };
  }

  enter(code: FunctionNode, site?: ts.Node): Frame {
    const known = cached(this.#inner, site, () => new Map<FunctionNode, Frame>());
    return cached(known, code, () => new Frame(this.#resolver, code, site, this));
  }

  #isCallOf(code: FunctionNode): boolean {
    return this.#calls > 0 && (this.code === code || (!!this.#outer && this.#outer.#isCallOf(code)));
  }

  outcomeOf(test: Test): Answer {
    return outcomeIn(test, (node) => this.valueOf(node));
  }

  /** Whether the tests in its own function let a node run. One that throws is taken to pass. */
  reaches(node: ts.Node): boolean {
    const tests = guardsOf(node).flatMap((guard) => (isAssertion(guard) ? [] : guard.test));
    return [...tests, ...caseGuardsOf(node)].every((test) => this.outcomeOf(test) !== false);
  }

  valueOf(written: ts.Expression | undefined): Value | undefined {
    if (!written) return UNDEFINED;
    const node = unwrap(written);
    return cached(this.#values, node, () => {
      this.#values.set(node, undefined);
      return this.#nested(() => this.#evaluate(node));
    });
  }

  #nested(get: () => Value | undefined): Value | undefined {
    if (this.#pending.count > MAX_NESTING || this.#calls > MAX_CALLS) return undefined;
    this.#pending.count++;
    const value = get();
    this.#pending.count--;
    return value;
  }

  /** What a parameter or a destructured name is given, before its default. */
  givenTo(variable: Variable): Value | undefined {
    if (ts.isBindingElement(variable)) {
      const whole = this.#valueOfVariable(variable.parent.parent);
      return variable.dotDotDotToken ? whole : memberOf(whole, bindingPathOf(variable, ANY).at(-1) ?? ANY);
    }
    if (!ts.isParameter(variable) || variable.dotDotDotToken) return undefined;
    if (variable.parent !== this.code) return this.#outer?.givenTo(variable);
    const { site } = this;
    const index = parametersOf(this.code).indexOf(variable);
    if (!site || !this.#outer) return undefined;
    if (isElement(site)) return index === 0 ? this.#outer.#record(propsOf(site), propNameOf, valueOfProp) : undefined;
    const isPlain = ts.isCallExpression(site) && !site.arguments.some(ts.isSpreadElement);
    return isPlain && this.#resolver.calls.at(site).codes.includes(this.code)
      ? this.#outer.valueOf(site.arguments[index])
      : undefined;
  }

  #evaluate(node: ts.Expression): Value | undefined {
    const term = termOf(node);
    if (term.kind === "constant") return literal(term.value);
    const hook = hookAt(this.#resolver, node);
    if (hook?.origins.length) return joined(hook.origins.map((origin) => this.#valueFrom(origin)));
    if (hook) return isReady(hook, node) ? undefined : AWAITED;
    if (ts.isIdentifier(node)) return this.#valueOfName(node);
    if (isAccess(node)) return memberOf(this.valueOf(node.expression), accessedKey(node) ?? ANY);
    if (isFunctionLiteral(node)) return FUNCTION;
    if (isElement(node)) return OBJECT;
    if (ts.isArrayLiteralExpression(node)) return this.#list(node.elements);
    if (ts.isObjectLiteralExpression(node))
      return this.#record(
        node.properties,
        ({ name }) => declaredKey(name),
        (each) => (ts.isSpreadAssignment(each) ? each.expression : initializerOf(each)),
      );
    if (ts.isConditionalExpression(node)) return this.#choice(readTest(node.condition), node.whenTrue, node.whenFalse);
    const test = ts.isBinaryExpression(node) ? testBeforeRight(node) : undefined;
    const chosen = test && ts.isBinaryExpression(node) ? this.#choice(test, node.right, node.left) : undefined;
    const answer =
      !chosen && isTest(node) && readTest(node).kind !== "truthy" ? this.outcomeOf(readTest(node)) : undefined;
    if (answer !== undefined) return test ? { isTruthy: answer } : literal(answer);
    return ts.isCallOrNewExpression(node) ? this.#resultOfCall(node) : chosen;
  }

  #choice(test: Test, first: ts.Expression, second: ts.Expression): Value | undefined {
    const answer = this.outcomeOf(test);
    return joined(
      (answer === undefined ? [first, second] : [answer ? first : second]).map((each) => this.valueOf(each)),
    );
  }

  #list(elements: readonly ts.Expression[]): Value | undefined {
    if (elements.every((each) => ts.isSpreadElement(each) && isVoid(this.valueOf(each.expression)))) return EMPTY;
    if (elements.some(ts.isSpreadElement)) return OBJECT;
    return holding((key) =>
      key === "length" ? literal(elements.length) : elements[Number(key)] && this.valueOf(elements[Number(key)]),
    );
  }

  /** A part without a name is spread, and one without a value is a bare attribute or a method. */
  #record<Part>(
    parts: readonly Part[],
    nameOf: (part: Part) => string | undefined,
    written: (part: Part) => ts.Expression | undefined,
  ): Value {
    return holding((key) => {
      if (key === ANY) return parts.length === 0 ? UNDEFINED : undefined;
      for (const part of parts.toReversed()) {
        if (nameOf(part) === key) return written(part) ? this.valueOf(written(part)) : literal(true);
        const spread: Value | undefined =
          nameOf(part) === undefined ? this.#nested(() => memberOf(this.valueOf(written(part)), key)) : UNDEFINED;
        if (!spread || !isAbsent(spread) || spread.isSupposed) return spread;
      }
      return UNDEFINED;
    });
  }

  #valueFrom({ of, isCalled, key, keys = [], within }: Origin): Value | undefined {
    const code = of && isCalled ? this.#resolver.calls.functionNamedBy(of) : undefined;
    const get = (): Value | undefined =>
      keys.reduce(memberOf, code ? this.enter(code).#result() : (within ? this.enter(within) : this).valueOf(of));
    return key === undefined ? get() : holding((each) => (each === key ? get() : undefined));
  }

  #result(): Value | undefined {
    const { body } = this.code;
    const values = resultsOf(this.code).flatMap((each) => (this.reaches(each) ? [this.valueOf(each)] : []));
    return joined(ts.isBlock(body) && !anyExits(body.statements) ? [...values, UNDEFINED] : values);
  }

  #resultOfCall(call: ts.CallExpression | ts.NewExpression): Value | undefined {
    const code = ts.isCallExpression(call) ? this.#resolver.calls.functionNamedBy(call.expression) : undefined;
    const result = code && this.enter(code, call).#result();
    const receiver = methodCallOf(call)?.receiver;
    // What is worked out from data that is not there is not there either.
    const isEmpty = (each: ts.Expression | undefined): boolean =>
      !!each && [AWAITED, EMPTY].includes(this.valueOf(each) ?? OBJECT);
    const isOfNothing =
      (!!receiver && isVoid(this.valueOf(receiver))) || isEmpty(call.expression) || isEmpty(call.arguments?.[0]);
    return result ?? (isOfNothing ? AWAITED : undefined);
  }

  #valueOfName(name: ts.Identifier): Value | undefined {
    const resolver = this.#resolver;
    const variable = resolver.bindings.variableOf(name);
    if (!variable) return undefined;
    const writes = [
      ...resolver.references.to(variable).filter(isWritten),
      ...writesTo(resolver, variable).map(({ site }) => site),
    ];
    const isChanged = writes.some((site) => runsWith(resolver, site, variable) && this.reaches(site));
    return isChanged ? undefined : this.#valueOfVariable(variable);
  }

  #valueOfVariable(variable: Variable): Value | undefined {
    const first = initializerOf(variable);
    if (ts.isVariableDeclaration(variable))
      return first || ts.isVariableStatement(variable.parent.parent) ? this.valueOf(first) : undefined;
    const given = this.givenTo(variable);
    return first && given && isAbsent(given) ? this.valueOf(first) : given;
  }
}

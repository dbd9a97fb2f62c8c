import ts from "typescript";
import { cached } from "../../cached.ts";
import { UNWRAPS } from "../../catalog/conventions.ts";
import { receiverTermOf, termOf } from "../logic/places.ts";
import { callTerm, ghost, isDeclaredIn, isGhost, nameTerm, RECEIVER, type Term } from "../logic/terms.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { signaturesOf } from "../syntax/exits.ts";
import { isAccess, shortName, unwrap } from "../syntax/expressions.ts";
import { isAsync, isFunctionLiteral, parametersOf, type FunctionNode } from "../syntax/functions.ts";
import { someNode } from "../syntax/search.ts";
import type { Changes } from "./changes.ts";
import { equal, flag, generalised, renamedAll, retired, type Facts } from "./facts.ts";
import { Measure } from "./measures.ts";
import type { Outcomes } from "./outcomes.ts";
import { StatementFlow, type Returns } from "./statement-flow.ts";
import { unknown } from "./sums.ts";
import { argumentTerm, EACH, RESULT } from "./vocabulary.ts";

type Summary = Readonly<Record<keyof Returns, Facts>>;

/** A guard that is tucked away in a function is a short one. */
const MAX_BODY_WIDTH = 1000;
const MAX_SUMMARY_FACTS = 24;

/** What calling a function makes known. Each level reads callees through the next, and the last reads none. */
export class Summaries {
  readonly changes: Changes;
  readonly #resolver: Resolver;
  readonly #next: Summaries | undefined;
  readonly #summaries = new Map<ts.Node, Summary | undefined>();
  readonly #assertions = new Map<ts.Node, ts.Expression | "never" | undefined>();

  constructor(resolver: Resolver, changes: Changes, depth: number) {
    this.#resolver = resolver;
    this.changes = changes;
    this.#next = depth > 0 ? new Summaries(resolver, changes, depth - 1) : undefined;
  }

  /** The summary of a call or a getter in the caller's terms. Each call has ghosts of its own. */
  ofCall(node: ts.CallExpression | ts.AccessExpression, result: Term): Summary | undefined {
    if (!this.#next) return undefined;
    const code = this.#resolver.calls.functionNamedBy(isAccess(node) ? node : node.expression);
    const summary = code && isAccess(node) === ts.isGetAccessor(code) ? this.#of(code) : undefined;
    if (!code || !summary) return undefined;
    const args = isAccess(node) ? [] : node.arguments;
    const receiver = receiverTermOf(isAccess(node) ? node : node.expression);
    const pairs: (readonly [Term, Term])[] = [
      [RESULT, result],
      ...parametersOf(code).map((_, index) => {
        const argument = args[index];
        return [argumentTerm(index), argument ? termOf(argument) : ghost()] as const;
      }),
      ...(receiver === undefined ? [] : [[RECEIVER, receiver] as const]),
    ];
    const measure = new Measure();
    const values = args.flatMap((argument) => equal(unknown(termOf(argument)), measure.of(argument)));
    const translate = (facts: Facts): Facts =>
      facts.length === 0 ? [] : [...measure.notes, ...values, ...renamedAll(retired(facts, isGhost), pairs)];
    return {
      returned: translate(summary.returned),
      passed: translate(summary.passed),
      failed: translate(summary.failed),
    };
  }

  /** What a callback's answers say about `EACH`, its first argument. */
  ofPredicate(predicate: ts.Expression): Outcomes {
    const node = unwrap(predicate);
    const code = isFunctionLiteral(node) ? node : this.#next && this.#resolver.calls.functionNamedBy(node);
    const summary = code && this.#of(code);
    const test = termOf(node) === nameTerm("Boolean") ? EACH : callTerm(termOf(node), [EACH]);
    const named: Outcomes = isFunctionLiteral(node) ? [[], []] : [[flag(test)], [flag(test, false)]];
    return [
      [...named[0], ...aboutFirstArgument(summary?.passed)],
      [...named[1], ...aboutFirstArgument(summary?.failed)],
    ];
  }

  /** What holds of `EACH` once a callback has returned. */
  ofVisitor(visitor: FunctionNode): Facts {
    return aboutFirstArgument(this.#of(visitor)?.returned);
  }

  /** The condition that a call asserts, or that it never returns. */
  assertedBy(call: ts.CallExpression): ts.Expression | "never" | undefined {
    return cached(this.#assertions, call, () => {
      const signatures = signaturesOf(this.#resolver.checker, call);
      const isNever = (each: ts.Signature): boolean => each.declaration?.type?.kind === ts.SyntaxKind.NeverKeyword;
      const code = this.#resolver.calls.functionNamedBy(call.expression);
      const onlyThrows =
        code &&
        !isAsync(code) &&
        ts.isBlock(code.body) &&
        code.body.statements.some(ts.isThrowStatement) &&
        !someNode(code.body, ts.isReturnStatement);
      if (onlyThrows || (signatures.length > 0 && signatures.every(isNever))) return "never";
      for (const signature of signatures) {
        const predicate = this.#resolver.checker.getTypePredicateOfSignature(signature);
        if (predicate?.kind === ts.TypePredicateKind.AssertsIdentifier && !predicate.type) {
          return call.arguments[predicate.parameterIndex];
        }
      }
      const name = shortName(call.expression);
      const isAssertion = UNWRAPS.assertions.is(name) || UNWRAPS.assertionVerbs.starts(name);
      const [first] = call.arguments;
      return isAssertion && first && this.#resolver.checker.getTypeAtLocation(first).flags & ts.TypeFlags.BooleanLike
        ? first
        : undefined;
    });
  }

  #of(code: FunctionNode): Summary | undefined {
    return cached(this.#summaries, code, () => {
      if (!this.#next || isAsync(code) || code.body.end - code.body.pos > MAX_BODY_WIDTH) return undefined;
      const flow = new StatementFlow(this.#next, true);
      flow.runFunction(
        code,
        parametersOf(code).map((_, index) => argumentTerm(index)),
        [],
      );
      const { returned = [], passed = [], failed = [] } = flow.returns;
      const cut = (facts: Facts): Facts => retired(facts.slice(-MAX_SUMMARY_FACTS), (term) => isDeclaredIn(term, code));
      return { returned: cut(returned), passed: cut(passed), failed: cut(failed) };
    });
  }
}

const aboutFirstArgument = (facts: Facts = []): Facts => generalised(facts, argumentTerm(0));

import ts from "typescript";
import { cached } from "../../cached.ts";
import { findBuiltInMethod } from "../../catalog/lookup.ts";
import { traversalOf } from "../../catalog/traversals.ts";
import { isPlace, termOf } from "../logic/places.ts";
import { ghost, isDeclaredIn, RECEIVER, type Term } from "../logic/terms.ts";
import type { Calls } from "../resolve/calls.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { dottedName, isWrapper, methodCallOf, withWrappers } from "../syntax/expressions.ts";
import { enclosingFunction, isFunctionLiteral, parametersOf, type FunctionNode } from "../syntax/functions.ts";
import { Changes, type FindingsAt } from "./changes.ts";
import { definitionOf } from "./definitions.ts";
import { elementsOf, isIndexInto, isKeyOf } from "./elements.ts";
import { instantiated, isAbout, renamed, retired, type Facts } from "./facts.ts";
import { forget, learn, type Knowledge } from "./knowledge.ts";
import { StatementFlow } from "./statement-flow.ts";
import { Summaries } from "./summaries.ts";
import { afterPossibleChanges } from "./survival.ts";

const SUMMARY_DEPTH = 3;

/** Answers what is known at a point: the checks that came before it and still hold. */
export class Prover {
  readonly #calls: Calls;
  readonly #summaries: Summaries;
  readonly #runs = new Map<ts.Node, ReadonlyMap<ts.Node, Knowledge>>();

  constructor(resolver: Resolver, findingsAt: FindingsAt = () => []) {
    this.#calls = resolver.calls;
    this.#summaries = new Summaries(resolver, new Changes(resolver.calls, findingsAt), SUMMARY_DEPTH);
  }

  get changes(): Changes {
    return this.#summaries.changes;
  }

  /** What is known just before a node runs. Nothing where it never runs, or lies too deep to follow. */
  before(node: ts.Node): Knowledge {
    const unit = enclosingFunction(node) ?? node.getSourceFile();
    const recorded = cached(this.#runs, unit, () => this.#run(unit));
    return recorded.get(innermost(node, recorded));
  }

  /** What is known just before a node runs, where its function was entered from one particular call. */
  beforeWhenCalledAt(node: ts.Node, code: FunctionNode, call: ts.CallExpression): Knowledge {
    const recorded = cached(this.#runs, call, () => {
      const atCall = this.before(call);
      if (!atCall) return new Map();
      const args = call.arguments.map((argument) => ({ argument, value: ghost() }));
      const given = args.flatMap(({ argument, value }) => this.definitionOf(value, argument, atCall));
      // In a recursive call, the function's own variables are those of another run.
      const entry = retired(learn(atCall, given), (term) => isDeclaredIn(term, code));
      const flow = new StatementFlow(this.#summaries, false);
      flow.runFunction(
        code,
        args.map(({ value }) => value),
        entry,
      );
      return flow.expressions.recorded;
    });
    return recorded.get(innermost(node, recorded));
  }

  /** What holds of `EACH` for every element of a list. */
  elementsOf(known: Facts, list: ts.Expression): Facts {
    return elementsOf(known, list, (predicate) => this.#summaries.ofPredicate(predicate));
  }

  definitionOf(name: Term, value: ts.Expression, known: Facts = []): Facts {
    return definitionOf(name, value, known, (predicate) => this.#summaries.ofPredicate(predicate));
  }

  /** What the source of a called function says about its result. */
  resultOf(node: ts.CallExpression | ts.AccessExpression): Facts {
    return this.#summaries.ofCall(node, termOf(node))?.returned ?? [];
  }

  #run(unit: FunctionNode | ts.SourceFile): ReadonlyMap<ts.Node, Knowledge> {
    const flow = new StatementFlow(this.#summaries, false);
    if (ts.isSourceFile(unit)) flow.runAll(unit.statements, []);
    else {
      const values = parametersOf(unit).map(ghost);
      flow.runFunction(unit, values, this.#entryOf(unit, values));
    }
    return flow.expressions.recorded;
  }

  /** What was known where a function was made, less what may change before it runs. */
  #entryOf(code: FunctionNode, values: readonly Term[]): Facts {
    const outer = (mayInherit(code) && this.before(code)) || [];
    const inherited = ts.isArrowFunction(code) ? outer : forget(outer, RECEIVER);
    const { parent } = withWrappers(code);
    const call = isFunctionLiteral(code) && ts.isCallExpression(parent) && !this.#defers(parent) ? parent : undefined;
    if (call) {
      const known = learn(inherited, this.#givenBy(call, code, inherited, values));
      const isRepeated = call.arguments.some((argument) => argument === withWrappers(code));
      if (!isRepeated || known.length === 0) return known;
      const lasting = afterPossibleChanges(inherited, this.changes.within(code));
      return learn(lasting, this.#givenBy(call, code, lasting, values));
    }
    if (inherited.length === 0) return inherited;
    const home = enclosingFunction(code);
    const mayRunFirst = (node: ts.Node): boolean => node.pos >= code.pos || enclosingFunction(node) !== home;
    const scope = home?.body ?? code.getSourceFile();
    const changes = this.changes.ofVariablesIn(
      scope,
      (root) => inherited.some((fact) => isAbout(fact, root)),
      mayRunFirst,
    );
    return afterPossibleChanges(inherited, changes);
  }

  #defers(call: ts.CallExpression): boolean {
    return this.#calls.at(call).behaviour?.calls?.some(({ when }) => when !== "now") === true;
  }

  /** What a list's own methods promise their callbacks: an element, its index, and the list. */
  #givenBy(call: ts.CallExpression, callback: FunctionNode, known: Facts, values: readonly Term[]): Facts {
    const method = methodCallOf(call);
    const [first] = call.arguments;
    if (!method || !first) return [];
    const described = findBuiltInMethod("Array", method.name);
    const traversal = described && traversalOf(described);
    const isFrom = dottedName(call.expression) === "Array.from";
    const list = isFrom ? first : method.receiver;
    if (call.arguments[isFrom ? 1 : 0] !== withWrappers(callback)) return [];
    const [element = ghost(), index = ghost(), whole] = values.slice(traversal === "fold" ? 1 : 0);
    const elements = this.elementsOf(known, list);
    if (described?.calls?.[0]?.demand === "comparator") return values.flatMap((value) => instantiated(elements, value));
    if (!isFrom && !traversal) return [];
    const position = traversal === "visit" && isPlace(list) ? isKeyOf(list, index) : isIndexInto(list, index);
    const self: Facts = whole === undefined ? [] : [{ kind: "alias", name: whole, term: termOf(list) }];
    const own = whole === undefined ? [] : renamed(position, termOf(list), whole);
    return [...instantiated(elements, element), ...position, ...own, ...self];
  }
}

/** A module that only declares things has no checks to hand down, and its constants are read on demand. */
function mayInherit(code: FunctionNode): boolean {
  const { parent } = withWrappers(code);
  const described = ts.isCallExpression(parent) && findBuiltInMethod("Array", methodCallOf(parent)?.name ?? "");
  if (enclosingFunction(code) || (described && traversalOf(described))) return true;
  const isStep = (node: ts.Node): boolean =>
    ts.isExpressionStatement(node) ||
    ts.isIfStatement(node) ||
    ts.isIterationStatement(node, false) ||
    ts.isBlock(node) ||
    ts.isTryStatement(node) ||
    ts.isSwitchStatement(node);
  return code.getSourceFile().statements.some((statement) => statement.pos < code.pos && isStep(statement));
}

/** Parentheses and casts around a condition are passed over, and have the knowledge of what is inside them. */
function innermost(node: ts.Node, recorded: ReadonlyMap<ts.Node, Knowledge>): ts.Node {
  let inner = node;
  while (!recorded.has(inner) && isWrapper(inner)) inner = inner.expression;
  return inner;
}

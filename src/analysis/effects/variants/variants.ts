import ts from "typescript";
import { cached } from "../../../cached.ts";
import { isWorldKind } from "../../../catalog/kinds.ts";
import { isKnown, type Operand, type Summary } from "../../facts/summary.ts";
import { escapingFrom, isCarrier } from "../../facts/throws.ts";
import { isAbsent, literal, OBJECT, UNDEFINED, type Answer, type Known } from "../../logic/answers.ts";
import { isConstantOf, isPlace } from "../../logic/places.ts";
import { questionsIn, type Question } from "../../logic/tests.ts";
import { atomsWithin, isObj, isRef, type Settled, type Value } from "../../model/values.ts";
import { knownByType } from "../../resolve/known-types.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import { exits } from "../../syntax/exits.ts";
import { contains } from "../../syntax/expressions.ts";
import { constructorOf, enclosingFunction, parametersOf, type Code } from "../../syntax/functions.ts";
import { mayBeNarrowed } from "../../syntax/narrowed-names.ts";
import { isConstant } from "../../syntax/variables.ts";
import type { Solved, Solver } from "../solver.ts";
import { constantOf, givenTo, mayBeFalse, outcomeIn, type Setting } from "./constants.ts";
import { Decisions, type Decision } from "./decisions.ts";
import { outlineOf } from "./outlines.ts";

/** A function as it runs for some calls: those whose arguments settle the same tests in the same way. */
export interface Variant {
  readonly code: Code;
  /** Tells it from the function's other variants. */
  readonly key: string;
  readonly outcomes: ReadonlyMap<ts.Node, boolean>;
  /** What is known about the arguments that it hands on. */
  readonly handed: ReadonlyMap<ts.Node, Known>;
  /** The outcomes that go on to hold in its closures, whenever those are called. */
  readonly forClosures: Settled | undefined;
  /** For a class that inherits its constructor, the variant of its base. */
  readonly base?: Variant;
  /** No caller settles its pending calls, so those through ports lead to their implementations. */
  readonly hasNoCaller?: true;
}

interface Choices {
  readonly tests: readonly Decision[];
  readonly uses: ReadonlySet<ts.Node>;
  /** The tests that stand before contact with the world or a change, and are worth asking the checker about. */
  readonly weighty: ReadonlySet<Decision>;
  /** The places of the parameters that switch a fact or a result on or off. */
  readonly deciding: readonly number[];
}

/** Whether there is anything that a call could be spared: an effect, a change, or one of several results. */
function hasAlternatives({ effects, mutations, pending, result, throws }: Summary): boolean {
  return (
    result.length > 1 ||
    throws.length > 0 ||
    result.some(isCarrier) ||
    mutations.length > 0 ||
    pending.length > 0 ||
    effects.some(isKnown)
  );
}

const listOfLength = (length: number): Known => ({
  ...OBJECT,
  member: (key) => (key === "length" ? literal(length) : undefined),
});

function outcomeOf(setting: Setting, decision: Decision): Answer {
  if (decision.kind === "test") return outcomeIn(setting, decision.test);
  const given = decision.kind === "default" ? givenTo(setting, decision.element) : undefined;
  return given && isAbsent(given);
}

/** Whether a site runs on one side of a decision only, if only because the other side leaves. */
function isDecidedBy({ governs }: Decision, site: ts.Node): boolean {
  const leaves = ts.isIfStatement(governs) && exits(governs.thenStatement);
  return contains(leaves ? governs.parent : governs, site) && site.pos >= governs.pos;
}

/** Whether a test asks what sort of value it has, by a type guard, `typeof`, `in` or a tag. */
function asksForSort(decision: Decision): boolean {
  const isOfSort = ({ kind, node, subject }: Question): boolean =>
    kind === "typeof" ||
    kind === "property" ||
    (kind === "truthy" && ts.isCallExpression(node)) ||
    (kind === "equals" && isPlace(subject));
  return decision.kind === "test" && questionsIn(decision.test).some(isOfSort);
}

/** `given instanceof Map ? given : new Map(given)` decides whether an argument is used as it is, or converted. */
const asksForClass = (decision: Decision): boolean =>
  decision.kind === "test" &&
  questionsIn(decision.test).some(({ kind }) => kind === "instanceof" || kind === "property");

/** Whether a test asks no more than a caller's caller can hand on: a flag, or whether something is there. */
const isSwitch = (decision: Decision): boolean =>
  decision.kind !== "test" ||
  questionsIn(decision.test).some(
    (question) =>
      question.kind === "nullish" ||
      (question.kind === "truthy" && isPlace(question.subject)) ||
      (question.kind === "equals" && [true, false].some((flag) => isConstantOf(question.operand, flag))),
  );

const holdsClosure = (result: Value): boolean =>
  [...atomsWithin(result)].some((atom) => isObj(atom) && atom.shape.code && !atom.owner);

const NO_ENTRIES: ReadonlyMap<never, never> = new Map<never, never>();

const isInClosure = (code: Code, node: ts.Node): boolean => !ts.isClassLike(code) && enclosingFunction(node) !== code;

function settledIn(maker: Code, all: Variant["outcomes"]): Settled | undefined {
  const nested = [...all].filter(([node]) => isInClosure(maker, node));
  const key = String(nested.map(([{ pos, end }, outcome]) => [pos, end, outcome]));
  return nested.length > 0 ? { maker, key, outcomes: new Map(nested) } : undefined;
}

/** To type an argument, the checker resolves the call around it. A name that nothing narrows is as it is declared. */
function typeOf({ checker, bindings, expressionTypes }: Resolver, node: ts.Expression): ts.Type {
  if (ts.isCallExpression(node)) return expressionTypes.returnedBy(node) ?? checker.getTypeAtLocation(node);
  const variable = ts.isIdentifier(node) && !mayBeNarrowed(node) ? bindings.variableOf(node) : undefined;
  const isSteady =
    variable &&
    (ts.isParameter(variable) || (ts.isVariableDeclaration(variable) && isConstant(variable) && !variable.type));
  const declared = isSteady ? checker.getTypeAtLocation(variable.name) : undefined;
  return declared ? (checker.getBaseConstraintOfType(declared) ?? declared) : checker.getTypeAtLocation(node);
}

/** Chooses, for a call, the variant of its callee that leaves out what the arguments rule out. */
export class Variants {
  /** Summaries from an earlier program, by their keys. The variants themselves may hold its checker. */
  readonly inherited = new Map<Code, Map<string, Solved>>();
  readonly #resolver: Resolver;
  readonly #solver: Solver;
  readonly #choices = new Map<Code, Choices | undefined>();
  readonly #bySite = new Map<ts.Node, { readonly code: Code; readonly variant: Variant | undefined }>();
  readonly #variants = new Map<Code, Map<string, Variant>>();

  constructor(resolver: Resolver, solver: Solver) {
    this.#solver = solver;
    this.#resolver = resolver;
  }

  /** `general` is the callee's finished summary, and `caller` the variant in which the call stands. */
  of(code: Code, general: Summary, args: readonly Operand[], caller: Variant | undefined): Variant | undefined {
    if (ts.isClassLike(code) && !constructorOf(code)) return this.#inherited(code, args, caller);
    const choices = cached(this.#choices, code, () => this.#choicesOf(code, general));
    if (!choices) return undefined;
    const plain = this.#settingFor(code, choices, args, caller, false);
    const typed = choices.weighty.size > 0 ? this.#settingFor(code, choices, args, caller, true) : plain;
    let variant: { outcomes: Map<ts.Node, boolean>; handed: Map<ts.Node, Known> } | undefined;
    let key = "";
    for (const test of choices.tests) {
      const setting = choices.weighty.has(test) ? typed : plain;
      const outline = test.kind === "handed" ? outlineOf(constantOf(setting, test.value)) : undefined;
      const outcome = outline ? undefined : outcomeOf(setting, test);
      key += `${outline?.text ?? String(outcome)} `;
      if (outcome === undefined && !outline?.known) continue;
      variant ??= { outcomes: new Map(), handed: new Map() };
      if (outline?.known) variant.handed.set(test.node, outline.known);
      else variant.outcomes.set(test.node, outcome === true);
    }
    return variant && this.#intern(code, key, () => ({ ...variant, forClosures: settledIn(code, variant.outcomes) }));
  }

  decidingParameters(code: Code, general: Summary): readonly number[] {
    return cached(this.#choices, code, () => this.#choicesOf(code, general))?.deciding ?? [];
  }

  /** Inside a cycle it is not yet known what a function tests, so its boolean parameters stand in. */
  flagsOf(code: Code): number[] {
    return parametersOf(code).flatMap(({ type }, index) => (mayBeFalse(this.#resolver.checker, type) ? index : []));
  }

  /** As `of`. A site is walked several times, and mostly with the very arguments that are written there. */
  at(
    site: ts.Node,
    code: Code,
    general: Summary,
    args: readonly Operand[],
    caller: Variant | undefined,
  ): Variant | undefined {
    const written = ts.isCallOrNewExpression(site) && !caller?.handed.size ? site.arguments : undefined;
    const isAsWritten =
      written?.length === args.length && args.every(({ node, path }, index) => node === written[index] && !path);
    if (!isAsWritten) return this.of(code, general, args, caller);
    let known = this.#bySite.get(site);
    if (known?.code !== code) this.#bySite.set(site, (known = { code, variant: this.of(code, general, args, caller) }));
    return known.variant;
  }

  /** A closure as it runs for one call of its maker, and for the arguments that chose `own`. */
  within(settled: Settled, code: Code, own: Variant | undefined): Variant | undefined {
    if (code === settled.maker || !contains(settled.maker, code)) return own;
    return this.#intern(code, `${settled.key}/${own?.key ?? ""}`, () => ({
      outcomes: new Map([...settled.outcomes, ...(own?.outcomes ?? [])]),
      handed: own?.handed ?? NO_ENTRIES,
      forClosures: settled,
    }));
  }

  /** The variant of a class whose constructor, its own or an inherited one, runs as `base`. */
  inheriting(code: Code, base: Variant): Variant {
    if (code === base.code) return base;
    return this.#intern(code, base.key, () => ({
      outcomes: NO_ENTRIES,
      handed: NO_ENTRIES,
      forClosures: undefined,
      base,
    }));
  }

  withNoCaller(code: Code): Variant {
    return this.#intern(code, "no caller", () => ({
      outcomes: NO_ENTRIES,
      handed: NO_ENTRIES,
      forClosures: undefined,
      hasNoCaller: true,
    }));
  }

  #intern(code: Code, key: string, make: () => Omit<Variant, "code" | "key">): Variant {
    const variants = cached(this.#variants, code, () => new Map<string, Variant>());
    return cached(variants, key, () => {
      const variant = { code, key, ...make() };
      const solved = this.inherited.get(code)?.get(key);
      if (solved) this.#solver.inherit(variant, solved);
      return variant;
    });
  }

  #inherited(
    code: ts.ClassLikeDeclaration,
    args: readonly Operand[],
    caller: Variant | undefined,
  ): Variant | undefined {
    const { members } = this.#resolver;
    const solver = this.#solver;
    const declaring = members.lineageOf(code).find(constructorOf);
    const base =
      declaring && solver.isFinished(declaring)
        ? this.of(declaring, solver.summaryOf(declaring), args, caller)
        : undefined;
    return base && this.inheriting(code, base);
  }

  #choicesOf(code: Code, general: Summary): Choices | undefined {
    const isFactory = parametersOf(code).length > 0 && holdsClosure(general.result);
    if (!isFactory && !hasAlternatives(general)) return undefined;
    const { all: found, uses } = new Decisions(this.#resolver.references, code, general.tested);
    const all = hasAlternatives(general)
      ? found
      : found.filter(({ kind, node }) => kind !== "handed" && isInClosure(code, node));
    const thrown = escapingFrom(general.throws, general.result);
    const contacts = [...general.effects.filter((effect) => isKnown(effect) && isWorldKind(effect.kind)), ...thrown];
    const facts = [...general.effects.filter(isKnown), ...general.mutations, ...thrown];
    // Handing an option on matters only where some call that it is handed to has something to spare.
    const matters = ({ kind, governs }: Decision): boolean =>
      kind !== "handed" || general.result.length > 1 || facts.some(({ witness }) => witness.site === governs);
    const tests = all.some(matters) ? all : [];
    const mayShare = general.mutations.length > 0 || (general.result.length > 1 && general.result.some(isRef));
    const weighty = tests.filter(
      (test) =>
        (mayShare && asksForClass(test)) ||
        [...contacts, ...(asksForSort(test) ? general.mutations : [])].some(({ witness }) =>
          isDecidedBy(test, witness.site),
        ),
    );
    const decides = (test: Decision): boolean =>
      test.kind === "handed"
        ? general.tested.includes(test.node)
        : isSwitch(test) && (general.result.length > 1 || facts.some(({ witness }) => isDecidedBy(test, witness.site)));
    const deciding = [...new Set(tests.filter(decides).map(({ index }) => index))];
    return tests.length > 0 ? { tests, uses, weighty: new Set(weighty), deciding } : undefined;
  }

  #settingFor(
    code: Code,
    { uses }: Choices,
    args: readonly Operand[],
    caller: Variant | undefined,
    isTyped: boolean,
  ): Setting {
    const resolver = this.#resolver;
    const byType = (node: ts.Expression): Known | undefined => knownByType(resolver.checker, typeOf(resolver, node));
    const atCall: Setting = { resolver, argumentFor: () => undefined, otherwise: isTyped ? byType : undefined };
    const listed = args.findIndex(({ spread }) => spread);
    const argumentFor: Setting["argumentFor"] = (use, parameter) => {
      const index = parameter ? parametersOf(code).indexOf(parameter) : 0;
      const isList = !parameter || parameter.dotDotDotToken !== undefined;
      if (!uses.has(use) || index < 0 || (listed >= 0 && (isList || index >= listed))) return undefined;
      if (isList) return listOfLength(Math.max(args.length - index, 0));
      const operand = args[index];
      if (!operand || operand.omitted) return UNDEFINED;
      const { node, path } = operand;
      if (!node || path?.length || !ts.isExpression(node)) return undefined;
      return caller?.handed.get(node) ?? constantOf(atCall, node);
    };
    return { resolver, argumentFor, asksChecker: isTyped };
  }
}

import ts from "typescript";
import { isWorldKind } from "../../catalog/kinds.ts";
import { cached } from "../cached.ts";
import { isKnown, type Operand, type Summary } from "../model/summary.ts";
import type { Project } from "../project.ts";
import { contains } from "../syntax/expressions.ts";
import { parametersOf, type Code } from "../syntax/functions.ts";
import { constantOf, givenTo, type Setting } from "./constants.ts";
import { areEqual, isNullish, knownByType, literal, OBJECT, outlineOf, UNDEFINED, type Known } from "./known.ts";
import { Tests, type Test } from "./tests.ts";

/** A function as it runs for some calls: those whose arguments settle the same tests in the same way. */
export interface Variant {
  readonly code: Code;
  /** Tells it from the function's other variants. */
  readonly key: string;
  readonly outcomes: ReadonlyMap<ts.Node, boolean>;
  /** What is known about the arguments that it hands on. */
  readonly handed: ReadonlyMap<ts.Node, Known>;
}

interface Choices {
  readonly tests: readonly Test[];
  readonly uses: ReadonlySet<ts.Node>;
  /** The tests that stand before contact with the world, and are worth asking the checker about. */
  readonly weighty: ReadonlySet<Test>;
  readonly variants: Map<string, Variant>;
}

/** Whether there is anything that a call could be spared: an effect, a change, or one of several results. */
function hasAlternatives({ effects, mutations, pending, result }: Summary): boolean {
  return result.length > 1 || mutations.length > 0 || pending.length > 0 || effects.some(isKnown);
}

const listOfLength = (length: number): Known => ({
  ...OBJECT,
  member: (key) => (key === "length" ? literal(length) : undefined),
});

function outcomeOf(setting: Setting, { asks, node, governs }: Test): boolean | undefined {
  if (ts.isBindingElement(governs)) {
    const given = givenTo(setting, governs);
    return given && given.type === "undefined";
  }
  const known = constantOf(setting, ts.isSwitchStatement(governs) ? governs.expression : node);
  if (!known || asks === "truthy") return known?.isTruthy;
  if (asks === "present") return !isNullish(known);
  const label = constantOf(setting, node);
  return label && areEqual(known, label, true);
}

/** Chooses, for a call, the variant of its callee that leaves out what the arguments rule out. */
export class Variants {
  readonly #project: Project;
  readonly #choices = new Map<Code, Choices | undefined>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** `general` is the callee's finished summary, and `caller` the variant in which the call stands. */
  of(code: Code, general: Summary, args: readonly Operand[], caller: Variant | undefined): Variant | undefined {
    const choices = cached(this.#choices, code, () => this.#choicesOf(code, general));
    if (!choices) return undefined;
    const plain = this.#settingFor(code, choices, args, caller, false);
    const typed = choices.weighty.size > 0 ? this.#settingFor(code, choices, args, caller, true) : plain;
    let variant: { outcomes: Map<ts.Node, boolean>; handed: Map<ts.Node, Known> } | undefined;
    let key = "";
    for (const test of choices.tests) {
      const setting = choices.weighty.has(test) ? typed : plain;
      const outline = test.asks === "handed" ? outlineOf(constantOf(setting, test.node)) : undefined;
      const outcome = outline ? undefined : outcomeOf(setting, test);
      key += `${outline?.text ?? String(outcome)} `;
      if (outcome === undefined && !outline?.known) continue;
      variant ??= { outcomes: new Map(), handed: new Map() };
      if (outline?.known) variant.handed.set(test.node, outline.known);
      else variant.outcomes.set(test.node, outcome === true);
    }
    return variant && cached(choices.variants, key, () => ({ code, key, ...variant }));
  }

  #choicesOf(code: Code, general: Summary): Choices | undefined {
    if (!hasAlternatives(general)) return undefined;
    const { all, uses } = new Tests(this.#project.references, code);
    const contacts = general.effects.filter((effect) => isKnown(effect) && isWorldKind(effect.kind));
    const facts = [...general.effects.filter(isKnown), ...general.mutations];
    // Handing an option on matters only where some call that it is handed to has something to spare.
    const matters = ({ asks, governs }: Test): boolean =>
      asks !== "handed" || general.result.length > 1 || facts.some(({ witness }) => witness.site === governs);
    const tests = all.some(matters) ? all : [];
    const weighty = tests.filter(({ governs }) => contacts.some(({ witness }) => contains(governs, witness.site)));
    return tests.length > 0 ? { tests, uses, weighty: new Set(weighty), variants: new Map() } : undefined;
  }

  #settingFor(
    code: Code,
    { uses }: Choices,
    args: readonly Operand[],
    caller: Variant | undefined,
    isTyped: boolean,
  ): Setting {
    const project = this.#project;
    const { checker } = project;
    const byType = (node: ts.Expression): Known | undefined => knownByType(checker, checker.getTypeAtLocation(node));
    const atCall: Setting = { project, argumentFor: () => undefined, otherwise: isTyped ? byType : undefined };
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
    return { project, argumentFor };
  }
}

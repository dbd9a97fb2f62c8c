import { isObjectFlagSet, isObjectType } from "ts-api-utils";
import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import { cached, once } from "../cached.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import type { Change, Target } from "../model/findings.ts";
import { sourceOf } from "../model/summary.ts";
import { Ref } from "../model/values.ts";
import type { Project } from "../project.ts";
import { alternativesOf, builtInNameOf, typesAlong } from "../symbols/type-paths.ts";
import { isAccess, isWrapper, unwrap } from "../syntax/expressions.ts";
import { enclosingFunction, initializerOf, nameOf } from "../syntax/functions.ts";
import { isConstant, isParameter } from "../syntax/variables.ts";
import { bySourceOrder, isReportedAtCause } from "./causes.ts";
import { Handovers } from "./handovers.ts";
import { forbids } from "./readonly-types.ts";

export interface MutationFault {
  readonly site: ts.Node;
  readonly change: Change;
  readonly target: Target;
}

export interface ReadonlyMutation extends MutationFault {
  readonly reason: "type" | "frozen";
}

const isOwn = ({ owner }: Target): boolean => owner === "local" || owner === "set-up";

/** The parameter of a function that is not walked in place, with a type that narrowing has little to add to. */
function isPlainlyTyped({ type, dotDotDotToken, parent }: ts.ParameterDeclaration): boolean {
  const isPlain = type !== undefined && (ts.isTypeReferenceNode(type) || ts.isArrayTypeNode(type));
  return isPlain && !dotDotDotToken && !enclosingFunction(parent);
}

/**
 * A method that writes to its own receiver, or a function that fills in a part of what it is given. If its own types
 * forbid that, it is reported there, and each call would only repeat the report.
 */
function isCalleesAffair({ key, witness }: Change, inCallee: Ref): boolean {
  const { parent } = sourceOf(witness).site;
  const isFillingIn =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionEqualsToken;
  return inCallee.root.kind === "receiver" || isFillingIn || (key !== undefined && inCallee.depth > 0);
}

/** The types that an expression has had on its way here: under each cast, before narrowing, and in each constant. */
function viewsOf({ checker, bindings }: Project, subject: ts.Node): ts.Type[] {
  const views: ts.Type[] = [];
  const nodes = new Set([subject]);
  for (const node of nodes) {
    if (!ts.isParenthesizedExpression(node)) views.push(checker.getTypeAtLocation(node));
    if (isWrapper(node)) nodes.add(node.expression);
    else if (ts.isConditionalExpression(node)) nodes.add(node.whenTrue).add(node.whenFalse);
    else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken)
      nodes.add(node.left);
    else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
      const symbol = checker.getSymbolAtLocation(node);
      const variable = ts.isIdentifier(node) ? bindings.variableOf(node) : undefined;
      if (symbol && (!variable || isConstant(variable) || isParameter(variable)))
        views.push(checker.getTypeOfSymbol(symbol));
      const initializer =
        variable && ts.isVariableDeclaration(variable) && isConstant(variable) && initializerOf(variable);
      if (initializer) nodes.add(initializer);
    }
  }
  return views;
}

/** Judges the changes in one file against the types and the frozenness of what they change. */
export class ReadonlyJudge {
  readonly #project: Project;
  readonly #faults = new Map<Change, ReadonlyMutation | undefined>();

  readonly #typeOf = once((node: ts.Node) => this.#project.checker.getTypeAtLocation(node));
  readonly #viewsOf = once((node: ts.Node) => viewsOf(this.#project, node));

  constructor(project: Project) {
    this.#project = project;
  }

  faultIn(change: Change): ReadonlyMutation | undefined {
    return cached(this.#faults, change, () => (change.rebinds ? undefined : this.#judge(change)));
  }

  /** Whether types forbid a change. The keys of a `Partial` count only where most of them are readonly. */
  #forbids({ key, keysFrom }: Change, types: readonly ts.Type[], family?: string): boolean {
    const { checker } = this.#project;
    const properties = (keysFrom ? alternativesOf(checker, this.#typeOf(keysFrom)) : []).flatMap((type) =>
      type.getProperties(),
    );
    if (properties.length === 0) return forbids(checker, types, key, family);
    const forbidden = properties.filter(({ name }) => forbids(checker, types, name, family));
    return (
      forbidden.some(({ flags }) => !(flags & ts.SymbolFlags.Optional)) || forbidden.length * 2 >= properties.length
    );
  }

  #typesAt(type: ts.Type, path: readonly string[]): ts.Type[] {
    const { checker } = this.#project;
    return typesAlong(checker, alternativesOf(checker, type), path);
  }

  #judge(change: Change): ReadonlyMutation | undefined {
    const { checker, declaredTypes } = this.#project;
    const { subject, path, targets, inCallee, witness } = change;
    const { site } = witness;
    // Where nothing is handed over, the callee alone is at fault.
    if (inCallee && !inCallee.isSymbolic) return undefined;
    const frozen = targets.find((target) => target.frozen);
    if (frozen) return { site, change, target: frozen, reason: "frozen" };
    const shared = targets.filter((target) => !isOwn(target));
    const [first = targets[0]] = shared;
    if (!first || (shared.length === 0 && !this.#mayBeRejected(change))) return undefined;

    const seen = (node = subject): ts.Type[] => (node ? this.#typesAt(this.#typeOf(node), path) : []);
    const isForbidden = (types: readonly ts.Type[]): boolean => {
      if (!types.some((type) => this.#forbids(change, [type]))) return false;
      const families = new Set(seen().map((type) => builtInNameOf(checker, type)));
      const [family] = families.size === 1 ? families : [];
      // A test may have ruled out the readonly alternatives.
      const narrowed = types.length > 1 ? seen(subject && unwrap(subject as ts.Expression)) : [];
      const isNarrowed = narrowed.length > 0 && narrowed.every((type) => types.includes(type));
      return this.#forbids(change, isNarrowed ? narrowed : types, family);
    };
    const isViewed = (): boolean =>
      subject !== undefined && this.#viewsOf(subject).some((view) => isForbidden(this.#typesAt(view, path)));
    const isUnnamed = ({ atom }: Target): boolean =>
      !(atom instanceof Ref) || !("variable" in atom.root || atom.root.kind === "receiver");
    const target =
      shared.find(({ atom }) => atom instanceof Ref && isForbidden(declaredTypes.inferred(atom))) ??
      ((
        shared.some(isUnnamed) || (shared.length > 0 && subject && isWrapper(subject))
          ? isViewed()
          : !this.#isRootItself(subject) && isForbidden(seen())
      )
        ? first
        : undefined);
    if (!target || this.#isSymbolKeyed(change)) return undefined;
    // An interface with `readonly count` and `increment()` allows the one to change the other. `Readonly<Counter>` does not.
    const isMapped = (type: ts.Type): boolean => isObjectType(type) && isObjectFlagSet(type, ts.ObjectFlags.Mapped);
    if (inCallee?.root.kind === "receiver" && !(subject && this.#typesAt(this.#typeOf(subject), []).some(isMapped)))
      return undefined;
    if (!subject && sourceOf(witness).name.startsWith("this.")) return undefined;
    if (inCallee && isCalleesAffair(change, inCallee) && isForbidden(declaredTypes.inferred(inCallee)))
      return undefined;
    return { site, change, target, reason: "type" };
  }

  /** A symbol is how a hidden property is added, which no declared one stands in the way of. */
  #isSymbolKeyed({ key, witness }: Change): boolean {
    const { site } = sourceOf(witness);
    const index = ts.isElementAccessExpression(site)
      ? site.argumentExpression
      : ts.isCallExpression(site)
        ? site.arguments[1]
        : undefined;
    return key === ANY && index !== undefined && (this.#typeOf(index).flags & ts.TypeFlags.ESSymbolLike) !== 0;
  }

  /** Whether an expression is a path from `this` or an annotated parameter, and so has the type of its reference. */
  #isRootItself(subject: ts.Node | undefined): boolean {
    let base = subject;
    while (base && isAccess(base)) base = base.expression;
    if (!base || base.kind === ts.SyntaxKind.ThisKeyword)
      return !base || ts.findAncestor(base, ts.isClassLike) !== undefined;
    const variable = ts.isIdentifier(base) ? this.#project.bindings.variableOf(base) : undefined;
    return variable !== undefined && ts.isParameter(variable) && isPlainlyTyped(variable);
  }

  /** Whether the change is a plain assignment or method call, which the compiler holds to the subject's type. */
  #mayBeRejected({ subject, witness, inCallee, path }: Change): boolean {
    const { site } = witness;
    const access = ts.isCallExpression(site) ? unwrap(site.expression) : site;
    if (inCallee || path.length > 0 || !isAccess(access) || access.expression !== subject) return false;
    if (subject.kind === ts.SyntaxKind.ThisKeyword) return false;
    // A variable that is written as a mutable literal, or as one being built, needs no question to the checker.
    const variable = ts.isIdentifier(subject) ? this.#project.bindings.variableOf(subject) : undefined;
    if (!variable || !ts.isVariableDeclaration(variable) || !variable.initializer) return true;
    const { type, initializer } = variable;
    if (type) return !ts.isArrayTypeNode(type);
    const isPlain =
      ts.isNewExpression(initializer) && /^(Weak)?(Map|Set|Array)$/.test(initializer.expression.getText());
    return !isPlain && !ts.isArrayLiteralExpression(initializer) && !ts.isObjectLiteralExpression(initializer);
  }
}

/** Whether a change is to a parameter of a nested function with a name, whose own type allows it. */
function isHandedIn({ project }: FileAnalysis, { subject, witness }: Change): boolean {
  const host = enclosingFunction(witness.site);
  if (!subject || !host || nameOf(host) === undefined || !enclosingFunction(host)) return false;
  let base = subject as ts.Expression;
  while (isAccess(base)) base = base.expression;
  const variable = ts.isIdentifier(base) ? project.bindings.variableOf(base) : undefined;
  return variable !== undefined && isParameter(variable) && enclosingFunction(variable) === host;
}

export function readonlyMutations(analysis: FileAnalysis): ReadonlyMutation[] {
  const { findings, readonly, project } = analysis;
  const { checker } = project;
  const handovers = new Handovers(analysis, (_, target) => target.frozen || !isOwn(target));
  const faultIn = once((change: Change): ReadonlyMutation | undefined => {
    const fault = readonly.faultIn(change);
    const { subject, path, key } = change;
    if (!fault || !subject || !(isHandedIn(analysis, change) || handovers.isFilledForCallers(fault.target)))
      return fault;
    // What is left to report here is what the compiler rejects.
    const own = typesAlong(checker, alternativesOf(checker, checker.getTypeAtLocation(subject)), path);
    return !change.inCallee && forbids(checker, own, key) ? fault : undefined;
  });
  const isReported = once((site: ts.Node) => (findings.changes.get(site) ?? []).some(faultIn));
  return [...findings.changes.values()]
    .flatMap((changes) => {
      const own = changes.find((change) => !isReportedAtCause(change.witness, isReported) && faultIn(change));
      return (own && faultIn(own)) ?? [];
    })
    .sort(bySourceOrder);
}

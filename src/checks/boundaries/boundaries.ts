import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Findings } from "../../analysis/facts/findings.ts";
import type { Effect } from "../../analysis/facts/summary.ts";
import { hasEffectType, valuesHolding } from "../../analysis/resolve/deferred.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { isInReactiveEffect } from "../../analysis/syntax/components.ts";
import { calledName, callOf, contains, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, holderOf, isFunctionNode, type FunctionNode } from "../../analysis/syntax/functions.ts";
import { isImpureModule, kindsListedIn, mayHaveTags, tagsOf, type Tags } from "../../analysis/syntax/tags.ts";
import { isParameter } from "../../analysis/syntax/variables.ts";
import { cached } from "../../cached.ts";
import { isHookName } from "../../catalog/frameworks/react.ts";
import type { Timing } from "../../catalog/types.ts";
import { narrowestOf, type Sort } from "../../settings/kinds.ts";
import { WAYS } from "../../settings/layers.ts";
import { isNamedAsHandler, standsAsHandler } from "./handlers.ts";
import { Reach, type UseJudgement } from "./reach.ts";
import { Rendering } from "./rendering.ts";

export const isBoundaryFile = ({ settings }: Resolver, file: ts.SourceFile): boolean =>
  settings.isBoundaryFile(file.fileName) || isImpureModule(file);

function canBeTagged(node: ts.Node): boolean {
  return (
    isFunctionNode(node) ||
    ts.isClassLike(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isExportAssignment(node) ||
    ts.isExpressionStatement(node)
  );
}

/** The tags in force at a site, innermost first. A constructor's tag covers the fields, but not the methods. */
function tagsAround(site: ts.Node): Tags[] {
  const all: Tags[] = [];
  if (!mayHaveTags(site.getSourceFile())) return all;
  let isInMethod = false;
  for (let node = site; !ts.isSourceFile(node); node = node.parent) {
    const tags = canBeTagged(node) ? tagsOf(node) : {};
    const isConstructors = ts.isClassLike(node) && tags.impure !== undefined && tags.impure.start > node.members.pos;
    if (!isConstructors || !isInMethod) all.push(tags);
    isInMethod ||= isFunctionNode(node);
  }
  return all;
}

function isInDefault(site: ts.Node): boolean {
  const isDefault = (node: ts.Node): boolean => {
    const parent = node.parent as ts.Node | undefined;
    if (!parent || !(ts.isParameter(parent) || ts.isBindingElement(parent))) return false;
    return parent.initializer === node && isParameter(parent);
  };
  return ts.findAncestor(site, isDefault) !== undefined;
}

/** `[save]` in `useEffect(…, [save])` compares the function, and does not call it. */
function isDependency({ parent }: ts.Node): boolean {
  if (!ts.isArrayLiteralExpression(parent) || !ts.isCallExpression(parent.parent)) return false;
  return isHookName(calledName(parent.parent) ?? "");
}

/** An effect, as far as that decides whether it is allowed. */
type Judged = Sort & Pick<Effect, "ways">;

/** Where in one file effects are allowed. */
class Boundaries {
  readonly #resolver: Resolver;
  readonly #findings: Findings;
  readonly #fileName: string;
  readonly #isWholeFile: boolean;
  /** The `WAYS` that are let off. Outside a layer, all are. */
  readonly #through: number;
  readonly #rendering: Rendering;
  readonly #ways = new Map<FunctionNode, number>();
  readonly #helpers = new Map<string, Reach>();

  constructor({ resolver, file, findings }: FileAnalysis) {
    this.#resolver = resolver;
    this.#findings = findings;
    this.#fileName = file.fileName;
    this.#rendering = new Rendering(resolver, findings);
    this.#isWholeFile = isBoundaryFile(resolver, file);
    this.#through = resolver.settings.layerOf(file.fileName)?.through ?? WAYS.deferred | WAYS.handlers;
  }

  allows(site: ts.Node, effect: Judged): boolean {
    if ((effect.ways ?? 0) & this.#through || this.#allowsHere(site, effect)) return true;
    const judge = (use: ts.Expression): UseJudgement =>
      isDependency(use) ? "ignored" : this.#allowsHere(use, effect) || this.#isHandedOver(use) ? "accepted" : "follow";
    const key = `${effect.kind} ${narrowestOf(effect)}`;
    return cached(this.#helpers, key, () => new Reach(this.#resolver.references, judge)).isConfined(site);
  }

  /** The `WAYS` in which the code at a site is reached, by where it stands. */
  waysAt(site: ts.Node): number {
    let ways = isInReactiveEffect(site) ? WAYS.handlers : 0;
    for (let code = enclosingFunction(site); code; code = enclosingFunction(code)) ways |= this.#waysOf(code);
    return ways;
  }

  /** A list of kinds is taken to describe the calls under it that nothing else does. */
  allowsUnknown(site: ts.Node): boolean {
    return tagsAround(site).some(({ impure }) => impure) || this.allows(site, { kind: "io" });
  }

  /** Whether a function is named in a place where one written out would be a boundary. */
  #isHandedOver(use: ts.Expression): boolean {
    const { expressionTypes, references, typeRoles } = this.#resolver;
    if (this.#through & WAYS.handlers && standsAsHandler(references, use)) return true;
    const type =
      this.#through & WAYS.deferred && typeRoles.isPossible("effectTypes") && !callOf(use)
        ? expressionTypes.expected(use)
        : undefined;
    return type !== undefined && typeRoles.effectNameOf(type) !== undefined;
  }

  #allowsHere(site: ts.Node, sort: Sort): boolean {
    const { settings } = this.#resolver;
    const { kinds } = settings;
    if (this.#isWholeFile || isInDefault(site)) return true;
    const tags = tagsAround(site);
    const lists = (listed: readonly string[]): boolean => kinds.covers(listed, kinds.refine(listed, sort));
    const permits = ({ impure, assumePure }: Tags): boolean =>
      assumePure === true ||
      (impure !== undefined && (impure.words.length === 0 || lists(kindsListedIn(impure, kinds))));
    if (tags.some(permits)) return true;
    if (settings.allowsIn(this.#fileName, sort) && !tags.some(({ pure }) => pure)) return true;
    for (let code = enclosingFunction(site); code; code = enclosingFunction(code))
      if (this.#isDescribedWithout(code, sort)) return true;
    return this.#through !== 0 && (this.waysAt(site) & this.#through) !== 0;
  }

  #waysOf(code: FunctionNode): number {
    return cached(this.#ways, code, () => {
      const findings = this.#findings;
      const isPassed = (wanted: Timing): boolean =>
        !!findings.passings.get(code)?.some(({ timing }) => timing === wanted);
      if (isPassed("deferred")) return WAYS.deferred;
      if (
        isPassed("handler") ||
        isNamedAsHandler(this.#resolver.references, findings, code) ||
        this.#rendering.isHandler(code)
      )
        return WAYS.handlers;
      return this.#isDeferred(code) ? WAYS.deferred : 0;
    });
  }

  /** A setting has the last word on a function, for the rules as for its callers and for the report. */
  #isDescribedWithout(code: FunctionNode, sort: Sort): boolean {
    const {
      callees,
      settings: { kinds },
    } = this.#resolver;
    const described = callees.configured([holderOf(code)], true);
    return described !== undefined && !kinds.covers(described, kinds.refine(described, sort));
  }

  /** Whether a function has an effect type, is a member of a value that has one, or goes into making one. */
  #isDeferred(code: FunctionNode): boolean {
    const isSuspended = (value: ts.Expression): boolean => {
      const { parent } = withWrappers(value);
      return ts.isCallOrNewExpression(parent) && !contains(parent.expression, value) && this.#suspends(parent, code);
    };
    return (
      this.#resolver.typeRoles.isPossible("effectTypes") &&
      (hasEffectType(this.#resolver, code) || valuesHolding(code).some(isSuspended))
    );
  }

  /** A call that makes an effect value, and is not seen to run the function while it does. */
  #suspends(call: ts.CallExpression | ts.NewExpression, code: FunctionNode): boolean {
    const { checker, expressionTypes, typeRoles } = this.#resolver;
    if (this.#findings.callers.get(code)?.has(call)) return false;
    let type = expressionTypes.nominal(call);
    // An operator in data-last style gives a function that makes the value.
    const [signature] = typeRoles.effectNameOf(type) === undefined ? type.getCallSignatures() : [];
    if (signature?.parameters.some((each) => typeRoles.effectNameOf(checker.getTypeOfSymbol(each)))) {
      type = signature.getReturnType();
    }
    return typeRoles.effectNameOf(type) !== undefined;
  }
}

const byFile = new WeakMap<FileAnalysis, Boundaries>();

export const boundariesOf = (analysis: FileAnalysis): Boundaries =>
  cached(byFile, analysis, () => new Boundaries(analysis));

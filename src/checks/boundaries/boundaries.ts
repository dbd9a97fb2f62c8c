import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Findings } from "../../analysis/facts/findings.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { isInReactiveEffect } from "../../analysis/syntax/components.ts";
import { calledName, callOf, contains, withWrappers } from "../../analysis/syntax/expressions.ts";
import {
  enclosingFunction,
  holderOf,
  isFunctionLiteral,
  isFunctionNode,
  type FunctionNode,
} from "../../analysis/syntax/functions.ts";
import { isImpureModule, mayHaveTags, tagsOf, type Tags } from "../../analysis/syntax/tags.ts";
import { isParameter } from "../../analysis/syntax/variables.ts";
import { cached } from "../../cached.ts";
import { isHookName } from "../../catalog/frameworks/react.ts";
import { covers, type Kind } from "../../catalog/kinds.ts";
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

/** Where in one file effects are allowed. */
class Boundaries {
  readonly #resolver: Resolver;
  readonly #findings: Findings;
  readonly #isWholeFile: boolean;
  readonly #rendering: Rendering;
  readonly #exempt = new Map<FunctionNode, boolean>();
  readonly #helpers = new Map<Kind, Reach>();

  constructor({ resolver, file, findings }: FileAnalysis) {
    this.#resolver = resolver;
    this.#findings = findings;
    this.#rendering = new Rendering(resolver, findings);
    this.#isWholeFile = isBoundaryFile(resolver, file);
  }

  allows(site: ts.Node, kind: Kind): boolean {
    if (this.#allowsHere(site, kind)) return true;
    const judge = (use: ts.Expression): UseJudgement =>
      isDependency(use) ? "ignored" : this.#allowsHere(use, kind) || this.#isHandedOver(use) ? "accepted" : "follow";
    return cached(this.#helpers, kind, () => new Reach(this.#resolver.references, judge)).isConfined(site);
  }

  /** A list of kinds is taken to describe the calls under it that nothing else does. */
  allowsUnknown(site: ts.Node): boolean {
    return tagsAround(site).some(({ impure }) => impure) || this.allows(site, "io");
  }

  /** Whether a function is named in a place where one written out would be a boundary. */
  #isHandedOver(use: ts.Expression): boolean {
    const { expressionTypes, references, typeRoles } = this.#resolver;
    if (standsAsHandler(references, use)) return true;
    const type = typeRoles.isPossible("effectTypes") && !callOf(use) ? expressionTypes.expected(use) : undefined;
    return type !== undefined && typeRoles.effectNameOf(type) !== undefined;
  }

  #allowsHere(site: ts.Node, kind: Kind): boolean {
    if (this.#isWholeFile || isInDefault(site) || isInReactiveEffect(site)) return true;
    const tags = tagsAround(site);
    const permits = ({ impure, assumePure }: Tags): boolean =>
      assumePure === true || (impure !== undefined && (impure.words.length === 0 || covers(impure.kinds, kind)));
    if (tags.some(permits)) return true;
    if (covers(this.#resolver.settings.allow, kind) && !tags.some(({ pure }) => pure)) return true;
    for (let code = enclosingFunction(site); code; code = enclosingFunction(code)) {
      if (this.#isExempt(code) || this.#isDescribedWithout(code, kind)) return true;
    }
    return false;
  }

  #isExempt(code: FunctionNode): boolean {
    const findings = this.#findings;
    return cached(
      this.#exempt,
      code,
      () =>
        !!findings.passings.get(code)?.some(({ timing }) => timing === "deferred" || timing === "handler") ||
        isNamedAsHandler(this.#resolver.references, findings, code) ||
        this.#rendering.isHandler(code) ||
        this.#isDeferred(code),
    );
  }

  /** A setting has the last word on a function, for the rules as for its callers and for the report. */
  #isDescribedWithout(code: FunctionNode, kind: Kind): boolean {
    const described = this.#resolver.callees.configured([holderOf(code)], true);
    return described !== undefined && !covers(described, kind);
  }

  /** Whether a function has an effect type, is a member of a value that has one, or goes into making one. */
  #isDeferred(code: FunctionNode): boolean {
    const { expressionTypes, typeRoles } = this.#resolver;
    if (!typeRoles.isPossible("effectTypes")) return false;
    const isEffect = (type: ts.Type | undefined): boolean => !!type && !!typeRoles.nameIn(type, "effectTypes");
    const member = holderOf(code);
    const literal = ts.isObjectLiteralExpression(member.parent) ? member.parent : undefined;
    return [isFunctionLiteral(code) ? code : undefined, literal].some((value) => {
      if (!value) return false;
      const { parent } = withWrappers(value);
      const isArgument = ts.isCallOrNewExpression(parent) && !contains(parent.expression, value);
      return isEffect(expressionTypes.expected(value)) || (isArgument && this.#suspends(parent, code));
    });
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

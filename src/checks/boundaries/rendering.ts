import ts from "typescript";
import type { Findings } from "../../analysis/facts/findings.ts";
import { termOf } from "../../analysis/logic/places.ts";
import { lastNameOf } from "../../analysis/logic/terms.ts";
import type { References } from "../../analysis/resolve/references.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { isInSetUp } from "../../analysis/syntax/components.ts";
import { declaredKey, unwrap } from "../../analysis/syntax/expressions.ts";
import {
  baseClassOf,
  codeOf,
  enclosingFunction,
  holderOf,
  isAsync,
  isFunctionNode,
  isStatic,
  nameNodeOf,
  type Code,
  type FunctionNode,
} from "../../analysis/syntax/functions.ts";
import { isComponent } from "../../analysis/syntax/react.ts";
import { runnerOf } from "../../analysis/syntax/runners.ts";
import { resultsOf } from "../../analysis/syntax/statements.ts";
import { cached, once } from "../../cached.ts";
import { hasContract, isHandlerMember } from "../../catalog/frameworks/index.ts";
import { COMPONENT_BASES, isHookName, isRenderProp } from "../../catalog/frameworks/react.ts";
import { definesComponent, hasDecorator, propNameOf } from "./handlers.ts";

function mayBeElement(result: ts.Expression): boolean {
  const node = unwrap(result);
  if (ts.isConditionalExpression(node)) return mayBeElement(node.whenTrue) || mayBeElement(node.whenFalse);
  if (ts.isBinaryExpression(node)) return mayBeElement(node.right);
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

/** By the name of what it extends, at any distance. */
function isClassComponent({ members }: Resolver, node: ts.ClassLikeDeclaration): boolean {
  const isRender = (member: ts.ClassElement): boolean => declaredKey(member.name) === "render" && !!codeOf(member);
  const bases = node.members.some(isRender) ? members.lineageOf(node).flatMap((each) => baseClassOf(each) ?? []) : [];
  return bases.some((base) => COMPONENT_BASES.ends(lastNameOf(termOf(base))));
}

/** The template is not read, but it can only show what a method gives back at once. */
function isRenderMethod(resolver: Resolver, owner: ts.ClassLikeDeclaration, code: FunctionNode, name: string): boolean {
  if (ts.isGetAccessor(code) || isStatic(holderOf(code))) return true;
  if (isClassComponent(resolver, owner)) return hasContract("renderMethods", name);
  return !isAsync(code) && !isHandlerMember(name) && resultsOf(code).length > 0;
}

/** Whether running this code is rendering: a component, a hook, or a function that gives elements. */
function isRenderer(resolver: Resolver, code: Code): boolean {
  if (ts.isClassLike(code)) return isClassComponent(resolver, code) || hasDecorator(code, "componentDecorators");
  if (resultsOf(code).some(mayBeElement)) return true;
  const name = declaredKey(nameNodeOf(code)) ?? "";
  const { parent } = holderOf(code);
  if (ts.isClassLike(parent)) return isRenderer(resolver, parent) && isRenderMethod(resolver, parent, code, name);
  if (name === "setup" && ts.isObjectLiteralExpression(parent)) return definesComponent(parent);
  return (name !== "use" && isHookName(name)) || isComponent(code) || definesComponent(code);
}

/** Tells the functions that a component or hook makes, and that rendering it does not run. */
export class Rendering {
  readonly #references: References;
  readonly #callers: Findings["callers"];
  readonly #demanded: ReadonlySet<ts.Node>;
  readonly #isRenderer: (code: Code) => boolean;
  readonly #handlers = new Map<FunctionNode, boolean>();

  constructor(resolver: Resolver, { callers, demands }: Findings) {
    this.#references = resolver.references;
    this.#isRenderer = once((code) => isRenderer(resolver, code));
    this.#callers = callers;
    this.#demanded = new Set(demands.map(({ node }) => (ts.isExpression(node) ? unwrap(node) : node)));
  }

  isHandler(code: FunctionNode): boolean {
    return cached(this.#handlers, code, () => this.#isInComponent(code) && !this.#runsWhileRendering(code));
  }

  #isInComponent(code: FunctionNode): boolean {
    const isHost = (node: ts.Node): boolean => (isFunctionNode(node) || ts.isClassLike(node)) && this.#isRenderer(node);
    return !ts.isConstructorDeclaration(code) && (isInSetUp(code) || !!ts.findAncestor(code.parent, isHost));
  }

  /** The names that a Vue or Svelte template uses are listed after its script: bare if it renders them. */
  #isShownOrUnused(code: FunctionNode): boolean {
    const holder = holderOf(code);
    const isNamed = ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder);
    if (!isNamed || !isInSetUp(code) || enclosingFunction(code)) return false;
    const uses = this.#references.to(holder);
    if (uses.length === 0) return this.#references.isPrivate(holder);
    return uses.some((use) => !isInSetUp(use) && ts.isArrayLiteralExpression(use.parent));
  }

  #runsWhileRendering(start: FunctionNode): boolean {
    const codes = new Set<Code | undefined>([start]);
    for (const code of codes) {
      if (!code || ts.isClassLike(code) || this.#isRenderer(code) || this.#isShownOrUnused(code)) return true;
      for (const site of this.#callers.get(code) ?? []) codes.add(runnerOf(site));
      // The framework runs a render prop, a reducer or a memo on behalf of the code that hands it over.
      const name = propNameOf(code) ?? declaredKey(nameNodeOf(code)) ?? "";
      if (isRenderProp(name) || this.#demanded.has(code)) codes.add(runnerOf(code));
    }
    return false;
  }
}

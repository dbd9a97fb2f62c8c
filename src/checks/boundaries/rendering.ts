import ts from "typescript";
import type { Findings } from "../../analysis/model/findings.ts";
import type { References } from "../../analysis/resolve/references.ts";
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
import { isComponent, isHookName } from "../../analysis/syntax/react.ts";
import { runnerOf } from "../../analysis/syntax/runners.ts";
import { returnsIn } from "../../analysis/syntax/statements.ts";
import { cached, once } from "../../cached.ts";
import { COMPONENT_DECORATORS, isHandlerMember, isRenderProp, RENDER_METHODS } from "../../catalog/handlers.ts";
import { definesComponent, hasDecorator, propNameOf } from "./handlers.ts";

const resultsOf = ({ body }: FunctionNode): ts.Expression[] =>
  ts.isBlock(body) ? returnsIn(body).flatMap(({ expression }) => expression ?? []) : [body];

function mayBeElement(result: ts.Expression): boolean {
  const node = unwrap(result);
  if (ts.isConditionalExpression(node)) return mayBeElement(node.whenTrue) || mayBeElement(node.whenFalse);
  if (ts.isBinaryExpression(node)) return mayBeElement(node.right);
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

function isClassComponent(node: ts.ClassLikeDeclaration): boolean {
  const isRender = (member: ts.ClassElement): boolean => declaredKey(member.name) === "render" && !!codeOf(member);
  const base = baseClassOf(node) as ts.ExpressionWithTypeArguments | undefined;
  const baseName = base && (ts.isPropertyAccessExpression(base.expression) ? base.expression.name : base.expression);
  return /(Component|Element)$/.test(declaredKey(baseName) ?? "") && node.members.some(isRender);
}

/** The template is not read, but it can only show what a method gives back at once. */
function isRenderMethod(owner: ts.ClassLikeDeclaration, code: FunctionNode, name: string): boolean {
  if (ts.isGetAccessor(code) || isStatic(holderOf(code))) return true;
  if (isClassComponent(owner)) return RENDER_METHODS.has(name);
  return !isAsync(code) && !isHandlerMember(name) && resultsOf(code).length > 0;
}

/** Whether running this code is rendering: a component, a hook, or a function that gives elements. */
function isRenderer(code: Code): boolean {
  if (ts.isClassLike(code)) return isClassComponent(code) || hasDecorator(code, COMPONENT_DECORATORS);
  if (resultsOf(code).some(mayBeElement)) return true;
  const name = declaredKey(nameNodeOf(code)) ?? "";
  const { parent } = holderOf(code);
  if (ts.isClassLike(parent)) return isRenderer(parent) && isRenderMethod(parent, code, name);
  if (name === "setup" && ts.isObjectLiteralExpression(parent)) return definesComponent(parent);
  return (name !== "use" && isHookName(name)) || isComponent(code) || definesComponent(code);
}

/** Tells the functions that a component or hook makes, and that rendering it does not run. */
export class Rendering {
  readonly #references: References;
  readonly #callers: Findings["callers"];
  readonly #demanded: ReadonlySet<ts.Node>;
  readonly #isRenderer = once(isRenderer);
  readonly #handlers = new Map<FunctionNode, boolean>();

  constructor(references: References, { callers, demands }: Findings) {
    this.#references = references;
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

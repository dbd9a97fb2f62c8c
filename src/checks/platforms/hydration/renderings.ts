// The ways in which a route's first render comes to a component.
import ts from "typescript";
import type { Link } from "../../../analysis/dependence/slice.ts";
import { isInType } from "../../../analysis/resolve/call-sites.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { calledName, dottedName } from "../../../analysis/syntax/expressions.ts";
import { holderOf, isFunctionNode, type FunctionNode } from "../../../analysis/syntax/functions.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import { cached, once } from "../../../cached.ts";
import { BAILOUT, CLIENT_DIRECTIVE, ROUTE_MODULES } from "../../../catalog/platforms/hydration.ts";
import { componentOf, elementTagged, isElement, isRendered, TAG, tagOf } from "./elements.ts";
import { Frame } from "./frame.ts";
import { frameAt, Markup } from "./markup.ts";
import type { Route } from "./route-modules.ts";
import { routesOf, type Application } from "./routes.ts";

/** How many of the ways to a component are kept, of those that are hydrated and of the others. */
const MAX_WAYS = 3;

export interface Rendering {
  readonly frame: Frame;
  readonly markup: Markup;
  readonly isHydrated: boolean;
}

const isClientFile = ({ statements: [first] }: ts.SourceFile): boolean =>
  !!first &&
  ts.isExpressionStatement(first) &&
  ts.isStringLiteral(first.expression) &&
  first.expression.text === CLIENT_DIRECTIVE;

const isTagged = (node: ts.Node, name: string): boolean =>
  isElement(node) && dottedName(tagOf(node))?.split(".").at(-1) === name;

const isOutlet = (node: ts.Node): boolean => isTagged(node, ROUTE_MODULES.outlet);

/** A page that is a client component has no data of a request, and so is taken to be static. */
function bailsOut({ calls }: Resolver, use: ts.Node, code: FunctionNode, routes: readonly Route[]): boolean {
  const file = use.getSourceFile();
  const isHook = (node: ts.Node): boolean =>
    calledName(node) === BAILOUT.hook && calls.at(node).origins.some((origin) => origin.package === BAILOUT.package);
  return (
    isClientFile(file) &&
    routes.some((route) => route.code.getSourceFile() === file) &&
    !!ts.findAncestor(use, (node) => isTagged(node, BAILOUT.boundary)) &&
    someNode(code, isHook)
  );
}

/** The declaration at the top of its file that a node is in. */
const topDeclarationOf = (node: ts.Node): ts.Declaration | undefined =>
  ts.findAncestor(
    node,
    ({ parent }) =>
      ts.isSourceFile(parent) || (ts.isVariableDeclarationList(parent) && ts.isSourceFile(parent.parent.parent)),
  ) as ts.Declaration | undefined;

export class Renderings {
  readonly #resolver: Resolver;
  readonly #routes: readonly Route[];
  readonly #known = new Map<FunctionNode, Rendering[]>();
  readonly #alone = once((code: FunctionNode) => this.#rendering(new Frame(this.#resolver, code), false));

  constructor(resolver: Resolver, application: Application) {
    this.#resolver = resolver;
    this.#routes = routesOf(resolver, application);
  }

  of(code: FunctionNode): Rendering[] {
    return cached(this.#known, code, () => {
      this.#known.set(code, []);
      const found = this.#routes
        .filter((route) => route.code === code && this.#isShown(route))
        .map(({ isHydrated }) => this.#rendering(new Frame(this.#resolver, code), isHydrated));
      const uses = this.#usesOf(code);
      // Without routes in sight, the directive is all that speaks for a component that nothing uses.
      if (this.#routes.length === 0 && uses.length === 0) return [this.#alone(code)];
      for (const use of uses) {
        if (found.filter(({ isHydrated }) => isHydrated).length >= MAX_WAYS) break;
        found.push(...this.#at(use, code));
      }
      return [true, false].flatMap((sort) => found.filter(({ isHydrated }) => isHydrated === sort).slice(0, MAX_WAYS));
    });
  }

  #rendering(frame: Frame, isBelowClient: boolean): Rendering {
    const isHydrated = isBelowClient || isClientFile(frame.code.getSourceFile());
    return { frame, isHydrated, markup: new Markup(this.#resolver, frame) };
  }

  #isShown({ wrappers }: Route): boolean {
    return wrappers.every(({ code, prop }) => {
      if (ts.isMethodDeclaration(code)) return true;
      const { markup } = this.#alone(code);
      if (prop !== undefined) return markup.partsShown(prop).length > 0;
      // An outlet that is not in sight is in some other component.
      return !someNode(code, isOutlet) || markup.find((links) => links.filter(({ node }) => isOutlet(node))).length > 0;
    });
  }

  #usesIn(declaration: ts.Declaration): ts.Expression[] {
    const { references, settings } = this.#resolver;
    return references.inProgram(declaration).filter((use) => !settings.isTestFile(use.getSourceFile().fileName));
  }

  /** Its own uses, and those of the constants that wrap it or load its module. */
  #usesOf(code: FunctionNode): ts.Expression[] {
    const own = ts.isMethodDeclaration(code) ? code.parent : holderOf(code);
    const isNamed = ts.isVariableDeclaration(own) || ts.isFunctionDeclaration(own);
    const first = isNamed ? own : topDeclarationOf(code);
    const holders = new Set([first ?? [], code.getSourceFile()].flat());
    const uses: ts.Expression[] = [];
    for (const holder of holders) {
      for (const use of this.#usesIn(holder)) {
        const outer = elementTagged(use) ? undefined : topDeclarationOf(use);
        if (outer && componentOf(this.#resolver, outer) === code) holders.add(outer);
        else if (
          ts.isSourceFile(holder) ? ts.isCallExpression(use) : !ts.isJsxClosingElement(use.parent) && !isInType(use)
        )
          uses.push(use);
      }
    }
    return uses;
  }

  /** The components that a use is written in, or that use the helper or constant in which it is. */
  #hostsOf(use: ts.Node): FunctionNode[] {
    const hosts = new Set<FunctionNode>();
    const places = new Set([use]);
    for (const place of places) {
      const host = ts.findAncestor(place, (node): node is FunctionNode => isFunctionNode(node) && isRendered(node));
      const outer = topDeclarationOf(place);
      if (host) hosts.add(host);
      else if (outer) for (const each of this.#usesIn(outer)) places.add(each);
    }
    return [...hosts];
  }

  /** A use is a tag, or a value that gets to one: `const View = VIEWS[kind]`. */
  #at(use: ts.Expression, code: FunctionNode): Rendering[] {
    if (bailsOut(this.#resolver, use, code, this.#routes)) return [];
    const element = elementTagged(use);
    const isUse = ({ node, keys }: Link): boolean => (element ? node === element : node === use && keys.at(-1) === TAG);
    return this.#hostsOf(use)
      .flatMap((host) => this.of(host))
      .flatMap(({ frame, markup, isHydrated }) =>
        markup
          .find((links) => links.filter(isUse).slice(0, 1))
          .map(({ entry }) => this.#rendering(frameAt(frame, entry).enter(code, element), isHydrated)),
      );
  }
}

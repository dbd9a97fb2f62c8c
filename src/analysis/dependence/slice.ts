// A backward slice: the code whose values go into an expression, or decide which value it has. The interpreter cannot
// tell, since it takes every primitive for the empty set.
import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import { cached } from "../../cached.ts";
import { LIMITS } from "../model/limits.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { accessedKey, declaredKey, isAccess, isAssignment, isIndex, unwrap } from "../syntax/expressions.ts";
import { codeOf, initializerOf, isFunctionLiteral, isFunctionNode, parametersOf } from "../syntax/functions.ts";
import type { FunctionNode } from "../syntax/functions.ts";
import { firstSourceOf } from "../syntax/flow.ts";
import { isFallback } from "../syntax/operators.ts";
import { resultsOf } from "../syntax/statements.ts";
import { bindingPathOf, isConstant, isModuleLevel, rootDeclarationOf, type Variable } from "../syntax/variables.ts";
import { testsDeciding, writesTo } from "./writes.ts";

/** How the slice came into a function, or into a module's constant: by way of `site`. */
export interface Entry {
  readonly site: ts.Node;
  readonly callee: FunctionNode | Variable;
  readonly outer: Entry | undefined;
}

/** An expression, of whose value the part below `keys` goes into the slice's start. */
export interface Link {
  readonly node: ts.Node;
  readonly keys: readonly string[];
  readonly entry: Entry | undefined;
  /** It only decides which value the start has, and is no part of that. */
  readonly isControl: boolean;
  /** The link by which the slice first came to it. */
  readonly from?: Link | undefined;
}

/** More than a node can say of what a value is made from. */
export interface Source {
  readonly of: ts.Node;
  readonly keys?: readonly string[];
  readonly isControl?: boolean;
  /** It is a function, and its results are meant. */
  readonly isCalled?: boolean;
  /** The function that it is in, where the slice has to enter that. */
  readonly within?: FunctionNode | undefined;
}

export interface SliceOptions {
  /** Whether a test counts as going into what it decides. */
  readonly withControl: boolean;
  /** The part of each start that is asked about, if not all. */
  readonly keys?: readonly string[] | undefined;
  /** Where the caller knows better, the expressions that a node's value is made from. None, to stop there. */
  readonly sourcesOf?: (link: Link) => readonly (ts.Node | Source)[] | undefined;
}

export interface Slice {
  readonly links: readonly Link[];
  /** The parameters that no call in the slice fills, each with the use that it was come to by. */
  readonly inputs: readonly (Link & { readonly variable: Variable })[];
}

const depthOf = (entry: Entry | undefined): number => (entry ? 1 + depthOf(entry.outer) : 0);

function entryInto(code: ts.Node | undefined, entry: Entry | undefined): Entry | undefined {
  return !entry || entry.callee === code ? entry : entryInto(code, entry.outer);
}

/** A callback that is written in place has no entry of its own. */
function entryAround(node: ts.Node, entry: Entry | undefined): Entry | undefined {
  return !entry || ts.findAncestor(node, (each) => each === entry.callee) ? entry : entryAround(node, entry.outer);
}

class Slicer implements Slice {
  readonly links: Link[] = [];
  readonly inputs: (Link & { readonly variable: Variable })[] = [];
  readonly #resolver: Resolver;
  readonly #options: SliceOptions;
  readonly #seen = new Map<Entry | undefined, Map<ts.Node, Set<string>>>();
  readonly #entries = new Map<Entry | undefined, Map<ts.Node, Map<ts.Node, Entry>>>();
  #current: Link | undefined;

  constructor(resolver: Resolver, starts: readonly Link[], options: SliceOptions) {
    this.#resolver = resolver;
    this.#options = options;
    for (const start of starts) this.#add(start, start.node, start.keys);
    for (const link of this.links) this.#follow((this.#current = link));
  }

  #add(from: Link, node: ts.Node | undefined, path: readonly string[] = [], { entry, isControl } = from): void {
    if (!node || this.links.length >= LIMITS.sliceLinks || (isControl && !this.#options.withControl)) return;
    const keys = path.slice(0, LIMITS.pathDepth);
    const inner = ts.isExpression(node) ? unwrap(node) : node;
    const known = cached(
      cached(this.#seen, entry, () => new Map()),
      inner,
      () => new Set<string>(),
    );
    if (known.size < known.add(String([isControl, keys])).size)
      this.links.push({ node: inner, keys, entry, isControl, from: this.#current });
  }

  #addSource(outer: Link, { of, keys = [], isControl, isCalled, within }: Source): void {
    const link = isControl ? { ...outer, isControl } : outer;
    const written = isCalled && ts.isExpression(of) ? unwrap(of) : undefined;
    const named = written && !isFunctionLiteral(written) ? this.#resolver.calls.functionNamedBy(written) : undefined;
    const callee = named ?? within;
    const inner = callee ? this.#enter(link, callee) : link;
    const code = named ?? (written && isFunctionLiteral(written) ? written : undefined);
    if (inner && code) this.#addResults(inner, code, keys);
    else if (inner) this.#add(inner, of, keys);
  }

  #addTests(link: Link, tests: () => readonly ts.Node[]): void {
    for (const test of this.#options.withControl ? tests() : []) this.#add({ ...link, isControl: true }, test);
  }

  #follow(link: Link): void {
    const { node, keys } = link;
    const given = this.#options.sourcesOf?.(link);
    if (given) for (const each of given) this.#addSource(link, "of" in each ? each : { of: each });
    else if (ts.isIdentifier(node)) this.#followName(link, node);
    else if (isAccess(node)) this.#followAccess(link, node);
    else if (ts.isCallOrNewExpression(node)) this.#followCall(link, node);
    else if (ts.isAwaitExpression(node) || ts.isSpreadAssignment(node)) this.#add(link, node.expression, keys);
    else if (ts.isConditionalExpression(node)) {
      for (const side of [node.whenTrue, node.whenFalse]) this.#add(link, side, keys);
      this.#addTests(link, () => [node.condition]);
    } else if (ts.isBinaryExpression(node)) this.#followOperator(link, node);
    else if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) this.#followLiteral(link, node);
    // A function is the same value whatever it would do.
    else if (!ts.isFunctionLike(node) && !ts.isClassLike(node) && !ts.isTypeNode(node))
      node.forEachChild((child) => {
        this.#add(link, child);
      });
  }

  #followAccess(link: Link, node: ts.AccessExpression): void {
    const { members, memberNames } = this.#resolver;
    const key = accessedKey(node);
    this.#add(link, node.expression, [key ?? ANY, ...link.keys]);
    if (ts.isElementAccessExpression(node)) this.#addTests(link, () => [node.argumentExpression]);
    const member = key !== undefined && memberNames.has("activeAccessors", key) ? members.at(node) : undefined;
    const getter = member?.declarations?.filter(isFunctionNode).find(ts.isGetAccessor);
    const inner = getter && this.#enter(link, getter);
    if (getter && inner) this.#addResults(inner, getter, link.keys);
  }

  #followOperator(link: Link, node: ts.BinaryExpression): void {
    const { left, right } = node;
    const { kind } = node.operatorToken;
    const isChoice = isFallback(node);
    const isRight = kind === ts.SyntaxKind.EqualsToken || kind === ts.SyntaxKind.CommaToken;
    const isAnd = kind === ts.SyntaxKind.AmpersandAmpersandToken;
    // `"size" in file` rests on no other part.
    const asked = kind === ts.SyntaxKind.InKeyword && ts.isStringLiteralLike(left) ? [left.text] : [];
    this.#add(link, right, isChoice || isRight || isAnd ? link.keys : asked);
    if (isAnd) this.#addTests(link, () => [left]);
    else if (!isRight) this.#add(link, left, isChoice ? link.keys : []);
  }

  #followLiteral(link: Link, node: ts.ObjectLiteralExpression | ts.ArrayLiteralExpression): void {
    const [key = ANY, ...rest] = link.keys;
    if (ts.isArrayLiteralExpression(node)) {
      const isPlaced = isIndex(key) && !node.elements.some(ts.isSpreadElement);
      for (const each of isPlaced ? [node.elements[Number(key)]] : node.elements) this.#add(link, each, rest);
      return;
    }
    for (const property of node.properties) {
      const value = ts.isShorthandPropertyAssignment(property)
        ? property.name
        : (initializerOf(property) ?? codeOf(property));
      if (ts.isSpreadAssignment(property)) this.#add(link, property, link.keys);
      else if (key === ANY || (declaredKey(property.name) ?? key) === key) this.#add(link, value, rest);
    }
  }

  #enter(link: Link, callee: Entry["callee"]): Link | undefined {
    const { node: site, entry: outer } = link;
    if (entryInto(callee, outer) || depthOf(outer) >= LIMITS.sliceDepth) return undefined;
    const bySite = cached(this.#entries, outer, () => new Map<ts.Node, Map<ts.Node, Entry>>());
    const known = cached(bySite, site, () => new Map<ts.Node, Entry>());
    return { ...link, entry: cached(known, callee, () => ({ site, callee, outer })) };
  }

  #addResults(link: Link, code: FunctionNode, keys: readonly string[]): void {
    for (const result of resultsOf(code)) {
      this.#add(link, result, keys);
      this.#addTests(link, () => testsDeciding(result));
    }
  }

  /** The result of a call that has no source is made of all that it is given, and of what its callbacks give. */
  #followCall(link: Link, call: ts.CallExpression | ts.NewExpression): void {
    const { calls } = this.#resolver;
    const { codes, behaviour } = calls.at(call);
    const functions = codes.filter(isFunctionNode).filter((code) => !code.asteriskToken);
    for (const code of functions) {
      const inner = this.#enter(link, code);
      if (inner) this.#addResults(inner, code, link.keys);
    }
    if (functions.length > 0) return;
    const callee = unwrap(call.expression);
    this.#add(link, isAccess(callee) ? callee.expression : callee);
    const runsCallbacks = !behaviour || !!behaviour.calls?.some(({ when }) => when === "now");
    for (const argument of call.arguments ?? []) {
      const written = unwrap(argument);
      const named = runsCallbacks && !isFunctionLiteral(written) ? calls.functionNamedBy(written) : undefined;
      const inner = named && this.#enter(link, named);
      if (named && inner) this.#addResults(inner, named, []);
      else if (!isFunctionLiteral(written)) this.#add(link, argument);
      else if (behaviour && runsCallbacks) this.#addResults(link, written, []);
    }
  }

  #followName(link: Link, name: ts.Identifier): void {
    const variable = this.#resolver.bindings.variableOf(name);
    if (!variable) return;
    const root = rootDeclarationOf(variable);
    const keys = [...bindingPathOf(variable, ANY), ...link.keys];
    if (isModuleLevel(variable)) {
      const inner = isConstant(variable) ? this.#enter(link, variable) : undefined;
      if (inner) this.#add(inner, initializerOf(root), keys);
      return;
    }
    // A captured variable belongs to the call of the function that declares it.
    const home = { ...link, entry: entryAround(variable, link.entry) };
    if (ts.isParameter(root)) this.#followParameter(home, variable, root, keys);
    else this.#add(home, firstSourceOf(variable), initializerOf(root) ? keys : [ANY, ...keys]);
    if (ts.isBindingElement(variable)) this.#add(home, variable.initializer, link.keys);
    for (const { site, values, path } of writesTo(this.#resolver, variable)) {
      if (!path.every((key, index) => key === ANY || [key, ANY].includes(link.keys[index] ?? ANY))) continue;
      for (const value of values) this.#add(home, value, isAssignment(site) ? link.keys.slice(path.length) : []);
      this.#addTests(home, () => testsDeciding(site));
    }
  }

  #followParameter(link: Link, variable: Variable, parameter: ts.ParameterDeclaration, keys: readonly string[]): void {
    const { entry } = link;
    const { parent: code } = parameter;
    const isEntered = entry?.callee === code;
    const call = isEntered ? entry.site : code.parent;
    const outer = isEntered ? { ...link, entry: entry.outer } : link;
    if (
      !ts.isCallOrNewExpression(call) ||
      (!isEntered && !this.#resolver.calls.at(call).behaviour?.calls?.some(({ when }) => when === "now"))
    ) {
      this.inputs.push({ ...link, keys, variable });
      return;
    }
    const args = call.arguments ?? [];
    const index = parametersOf(code).indexOf(parameter);
    const callee = unwrap(call.expression);
    if (!this.#resolver.calls.at(call).codes.some((each) => each === code)) {
      // A callback is given parts of the receiver and of the other arguments.
      for (const each of [...(isAccess(callee) ? [callee.expression] : []), ...args]) this.#add(outer, each);
    } else if (parameter.dotDotDotToken ?? args.some(ts.isSpreadElement)) {
      for (const each of args.slice(parameter.dotDotDotToken ? index : 0)) this.#add(outer, each);
    } else if (args[index]) this.#add(outer, args[index], keys);
    else this.#add(link, parameter.initializer, keys);
  }
}

/** It goes into the functions that are called by name, and into modules' constants. Fields and other state end it. */
export function sliceOf(resolver: Resolver, starts: readonly ts.Node[], options: SliceOptions, entry?: Entry): Slice {
  return new Slicer(
    resolver,
    starts.map((node) => ({ node, keys: options.keys ?? [], entry, isControl: false })),
    options,
  );
}

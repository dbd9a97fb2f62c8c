// The code that goes into a component's first markup.
import ts from "typescript";
import { pathTo } from "../../../analysis/dependence/readings.ts";
import { sliceOf, type Entry, type Link, type Slice, type Source } from "../../../analysis/dependence/slice.ts";
import { testsDeciding } from "../../../analysis/dependence/writes.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { calledName, declaredKey } from "../../../analysis/syntax/expressions.ts";
import { isFunctionNode, parametersOf } from "../../../analysis/syntax/functions.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import { resultsOf } from "../../../analysis/syntax/statements.ts";
import { rootDeclarationOf, type Variable } from "../../../analysis/syntax/variables.ts";
import { cached } from "../../../cached.ts";
import { ANY } from "../../../catalog/flows.ts";
import { BROWSER_ONLY, CONTEXT_HOOKS } from "../../../catalog/platforms/hydration.ts";
import { isElement, isIntrinsic, propNameOf, TAG, tagOf, valueOfProp, type Prop } from "./elements.ts";
import type { Frame } from "./frame.ts";
import { receiverOf, shownPropsOf, type Paths } from "./props.ts";
import { isLive, sourcesOfValue } from "./sources.ts";

/** How far down a prop is followed. */
const MAX_DEPTH = 12;

export function frameAt(base: Frame, entry: Entry | undefined): Frame {
  const outer = entry ? frameAt(base, entry.outer) : base;
  return entry && isFunctionNode(entry.callee) ? outer.enter(entry.callee, entry.site) : outer;
}

const waitsForBrowser = (node: ts.Node): boolean =>
  ts.isCallExpression(node) &&
  CONTEXT_HOOKS.has(calledName(node) ?? "") &&
  node.arguments.some((each) => calledName(each) === BROWSER_ONLY);

const isLeftOutOf = (variable: Variable, name: string): boolean =>
  ts.isBindingElement(variable) &&
  !!variable.dotDotDotToken &&
  variable.parent.elements.some(
    (each) => each !== variable && ts.isBindingElement(each) && declaredKey(each.propertyName ?? each.name) === name,
  );

/**
 * To follow every prop into its component would be to slice the whole page. So a prop is first taken to be shown, and
 * is only looked into when it lies on the way to something that is sought.
 */
export class Markup {
  readonly #resolver: Resolver;
  readonly #frame: Frame;
  readonly #depth: number;
  /** The props that have been looked into. */
  readonly #shown = new Map<Frame, Map<ts.Node, Paths>>();
  readonly #live = new Set<Link>();
  #slice: Slice | undefined;

  constructor(resolver: Resolver, frame: Frame, depth = 0) {
    this.#resolver = resolver;
    this.#frame = frame;
    this.#depth = depth;
  }

  /** Those of some links that the first render does get into the markup. */
  find<Found extends Link>(pick: (links: readonly Link[], inputs: Slice["inputs"]) => Found[]): Found[] {
    for (;;) {
      const { links, inputs } = (this.#slice ??= this.#take());
      const found = pick(
        links.filter((link) => this.#live.has(link)),
        inputs,
      );
      if (
        !found
          .flatMap(pathTo)
          .map((link) => this.#looksInto(link))
          .includes(true)
      )
        return found;
      this.#slice = undefined;
    }
  }

  /** The parts of one prop that are shown, or of all as one object. */
  partsShown(name: string | undefined): Paths {
    const [props] = parametersOf(this.#frame.code);
    const inputs = this.find((_, all) =>
      all.filter(
        ({ variable, keys: [key = ANY] }) =>
          rootDeclarationOf(variable) === props &&
          (name === undefined || ([name, ANY].includes(key) && !isLeftOutOf(variable, name))),
      ),
    );
    return inputs.map(({ keys }) => keys.slice(name === undefined ? 0 : 1));
  }

  #take(): Slice {
    const { code } = this.#frame;
    const results = someNode(code.body, waitsForBrowser) ? [] : resultsOf(code);
    const tests = results.filter((each) => this.#frame.reaches(each)).flatMap(testsDeciding);
    const sourcesOf = (link: Link): Source[] | undefined =>
      link.node === code
        ? [...results.map((of) => ({ of })), ...tests.map((of) => ({ of, isControl: true }))]
        : this.#sourcesOf(link);
    this.#live.clear();
    return sliceOf(this.#resolver, [code], { withControl: true, sourcesOf });
  }

  #sourcesOf(link: Link): Source[] | undefined {
    const { node, entry } = link;
    const frame = frameAt(this.#frame, entry);
    if (!isLive(this.#resolver, link, frame)) return [];
    this.#live.add(link);
    if (!isElement(node)) return sourcesOfValue(this.#resolver, link, frame);
    const props = shownPropsOf(this.#resolver, node, frame).flatMap(([prop, paths]) => {
      const of = valueOfProp(prop);
      return of ? (this.#shown.get(frame)?.get(prop) ?? paths).map((keys) => ({ of, keys })) : [];
    });
    // The tag itself may be a prop.
    return isIntrinsic(node) || receiverOf(this.#resolver, node) ? props : [...props, { of: tagOf(node), keys: [TAG] }];
  }

  /** Whether a link is a prop of which more is known now. */
  #looksInto({ node, from }: Link): boolean {
    const element = from?.node;
    const code = element && isElement(element) ? receiverOf(this.#resolver, element) : undefined;
    const prop = (code && ts.findAncestor(node, ({ parent }) => parent === element || ts.isJsxAttributes(parent))) as
      Prop | undefined;
    if (!code || !prop) return false;
    const frame = frameAt(this.#frame, from?.entry);
    const shown = cached(this.#shown, frame, () => new Map<ts.Node, Paths>());
    if (shown.has(prop)) return false;
    const inner = new Markup(this.#resolver, frame.enter(code, element), this.#depth + 1);
    const paths = this.#depth < MAX_DEPTH ? inner.partsShown(propNameOf(prop)) : [];
    shown.set(prop, paths);
    return !paths.some(({ length }) => length === 0);
  }
}

// The links of a slice whose values differ between the server and the browser.
import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { pathTo } from "../../../analysis/dependence/readings.ts";
import type { Link } from "../../../analysis/dependence/slice.ts";
import { witnessAt, type KnownEffect } from "../../../analysis/facts/summary.ts";
import { guardsOf } from "../../../analysis/logic/guards.ts";
import { operandsIn } from "../../../analysis/logic/tests.ts";
import { Ref } from "../../../analysis/model/values.ts";
import { homeOf } from "../../../analysis/resolve/homes.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import {
  accessedKey,
  accessOn,
  calledName,
  calleeAt,
  contains,
  dottedName,
  isAccess,
  isUpdate,
  shortName,
  unwrap,
  withWrappers,
} from "../../../analysis/syntax/expressions.ts";
import { isUse } from "../../../analysis/syntax/file-index.ts";
import { enclosingFunction } from "../../../analysis/syntax/functions.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import { isModuleLevel, variableName } from "../../../analysis/syntax/variables.ts";
import { cached } from "../../../cached.ts";
import { ANY } from "../../../catalog/flows.ts";
import type { Kind } from "../../../catalog/kinds.ts";
import {
  BROWSER_GLOBALS,
  BROWSER_IN_MARKUP,
  CHANCE_IN_MARKUP,
  CLOCK_IN_MARKUP,
  COUNT_IN_MARKUP,
  PORTAL,
  SNIFFERS,
  STAND_INS,
} from "../../../catalog/platforms/hydration.ts";
import type { Place } from "../../../catalog/platforms/types.ts";
import type { Behaviour } from "../../../catalog/types.ts";
import { forbiddenBy } from "../violation.ts";
import { isCoarse } from "./coarse.ts";
import { localFormatAt } from "./formats.ts";
import { hookAt } from "./hooks.ts";

export interface Reading extends Link {
  readonly place: Place;
  readonly effect: KnownEffect;
  /** It only asks whether there is a browser. */
  readonly isProbe?: boolean;
}

const PLACES = [CLOCK_IN_MARKUP, CHANCE_IN_MARKUP];

const nameAt = (site: ts.Expression): string =>
  `${ts.isNewExpression(site) ? "new " : ""}${shortName(calleeAt(site) ?? site) ?? "this"}`;

const effectAt = (site: ts.Expression, kind: Kind): KnownEffect => ({
  kind,
  writes: false,
  witness: witnessAt({ site, name: nameAt(site) }),
});

function browserKindOf({ checker }: Resolver, node: ts.Node): Kind | undefined {
  if (isAccess(node) && dottedName(node.expression) === "globalThis") return BROWSER_GLOBALS[accessedKey(node) ?? ""];
  if (!ts.isIdentifier(node) || !Object.hasOwn(BROWSER_GLOBALS, node.text) || !isUse(node)) return undefined;
  const { Value, Alias } = ts.SymbolFlags;
  const isOwn =
    checker.resolveName(node.text, node, Value | Alias, false) !==
    checker.resolveName(node.text, undefined, Value, false);
  return isOwn ? undefined : BROWSER_GLOBALS[node.text];
}

const isStandIn = (node: ts.Node): boolean =>
  ts.isIdentifier(node)
    ? STAND_INS.names.has(node.text)
    : (ts.isStringLiteralLike(node) || ts.isTemplateHead(node)) && STAND_INS.text.test(node.text);

/** `typeof window === "undefined" ? process.env.URL : location.origin` has one value from two places. */
function hasStandIn(resolver: Resolver, node: ts.Node): boolean {
  const choice = ts.findAncestor(node, (each) => ts.isConditionalExpression(each) || ts.isIfStatement(each));
  const isBrowser = (each: ts.Node): boolean => !!browserKindOf(resolver, each);
  const others = guardsOf(node).flatMap(({ test, otherwise }) => (operandsIn(test).some(isBrowser) ? otherwise : []));
  const after =
    choice && ts.isIfStatement(choice) && ts.isBlock(choice.parent)
      ? choice.parent.statements.filter(({ pos }) => pos >= choice.pos)
      : [];
  const sides = choice && ts.isConditionalExpression(choice) ? [choice.whenTrue, choice.whenFalse] : after;
  return [...others, ...sides].some((each) => !contains(each, node) && someNode(each, isStandIn, ts.isJsxAttributes));
}

function browserReading(resolver: Resolver, link: Link): Reading | undefined {
  const { node } = link;
  const kind = browserKindOf(resolver, node);
  if (!kind || hasStandIn(resolver, node)) return undefined;
  const access = accessOn(node);
  const isProbe = ts.isTypeOfExpression(withWrappers(access ?? node).parent);
  // A portal is in neither side's markup.
  if (isProbe && someNode(enclosingFunction(node) ?? node, (each) => calledName(each) === PORTAL)) return undefined;
  // The test may have a name, as `isBrowser`, by which the choice is made.
  if (isProbe && pathTo(link).some((each) => ts.isIdentifier(each.node) && hasStandIn(resolver, each.node)))
    return undefined;
  const named = (access && BROWSER_GLOBALS[accessedKey(access) ?? ""]) ?? kind;
  return {
    ...link,
    place: BROWSER_IN_MARKUP,
    effect: effectAt(access ?? (node as ts.Expression), named),
    isProbe,
  };
}

type Drawn = Pick<Reading, "place" | "effect">;

function drawnBy(site: ts.Expression, { reads = [] }: Behaviour = {}): Drawn | undefined {
  return PLACES.flatMap((place) =>
    reads.flatMap((kind) => (place.deny.includes(kind) ? { place, effect: effectAt(site, kind) } : [])),
  )[0];
}

const givesPromise = ({ checker }: Resolver, call: ts.Node): boolean =>
  !!checker.getTypeAtLocation(call).getProperty("then");

const known = new WeakMap<Resolver, Map<ts.Node, Drawn | undefined>>();

function drawnAt(analysis: FileAnalysis, call: ts.CallExpression | ts.NewExpression): Drawn | undefined {
  const { resolver } = analysis;
  return cached(
    cached(known, resolver, () => new Map()),
    call,
    () => {
      const { codes, origins, behaviour } = resolver.calls.at(call);
      const own = behaviour?.byArity?.[call.arguments?.length ?? 0] ?? behaviour;
      // Only what depends on the arguments, or on a package's code, needs a walk of the file.
      if (own && !own.cases) return drawnBy(call, own);
      if (codes.length > 0 || origins.length === 0 || hookAt(resolver, call)) return undefined;
      // Many packages look at the DOM only to suit either side, but what is stored is the browser's alone.
      const counts = ({ kind, writes, witness }: KnownEffect): boolean =>
        !witness.callee && kind !== "dom" && !(kind === "storage" && (writes || givesPromise(resolver, call)));
      return [...PLACES, BROWSER_IN_MARKUP].flatMap((place) =>
        forbiddenBy(analysis, place)(call).flatMap((effect) => (counts(effect) ? { place, effect } : [])),
      )[0];
    },
  );
}

/** `useState(Date.now)` */
function drawnByHook(resolver: Resolver, { node, from }: Link): Drawn | undefined {
  const called = from && hookAt(resolver, from.node)?.origins.find((each) => each.of === node && each.isCalled)?.of;
  return called && drawnBy(called, resolver.calls.namedBy(called).behaviour);
}

/** `const [name] = useLocalStorage("name")` */
function readByLibrary(resolver: Resolver, call: ts.Expression, [key = ANY]: Link["keys"]): Drawn | undefined {
  const { kind, parts } = hookAt(resolver, call)?.eager ?? {};
  if (!kind || (parts && key !== ANY && !parts.includes(key))) return undefined;
  return { place: kind === "time" ? CLOCK_IN_MARKUP : BROWSER_IN_MARKUP, effect: effectAt(call, kind) };
}

/** `isMobile`, which a package works out from the browser as it loads. */
function readAtLoad({ bindings, checker }: Resolver, node: ts.Node): Drawn | undefined {
  const binding = ts.isIdentifier(node) && isUse(node) ? bindings.of(node) : undefined;
  const root = binding instanceof Ref && binding.root.kind === "external" ? binding.root : undefined;
  const file = root?.symbol.valueDeclaration?.getSourceFile();
  return file &&
    SNIFFERS.has(homeOf(file)?.package ?? "") &&
    checker.getTypeAtLocation(node).getCallSignatures().length === 0
    ? { place: BROWSER_IN_MARKUP, effect: effectAt(node as ts.Identifier, "dom") }
    : undefined;
}

/** `id = ++made` */
function countedAt({ bindings }: Resolver, node: ts.Node): Drawn | undefined {
  const variable = isUpdate(node) ? bindings.variableOf(unwrap(node.operand)) : undefined;
  if (!variable || !isModuleLevel(variable) || !enclosingFunction(node)) return undefined;
  const witness = witnessAt({ site: node, name: variableName(variable) });
  return { place: COUNT_IN_MARKUP, effect: { kind: "state", writes: true, witness } };
}

function drawnIn(analysis: FileAnalysis, link: Link): Drawn | undefined {
  const { resolver } = analysis;
  const { node, keys } = link;
  if (!ts.isCallOrNewExpression(node))
    return drawnByHook(resolver, link) ?? countedAt(resolver, node) ?? readAtLoad(resolver, node);
  const place = localFormatAt(resolver, node);
  if (place) return { place, effect: effectAt(node, "process") };
  return readByLibrary(resolver, node, keys) ?? drawnAt(analysis, node);
}

export function readingAt(analysis: FileAnalysis, link: Link): Reading | undefined {
  const drawn = drawnIn(analysis, link);
  if (!drawn) return browserReading(analysis.resolver, link);
  return drawn.place === CLOCK_IN_MARKUP && isCoarse(analysis.resolver, link) ? undefined : { ...link, ...drawn };
}

// Where a working copy is made, and which code goes on with it.
import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { siblingsOf } from "../../../analysis/syntax/exits.ts";
import { contains } from "../../../analysis/syntax/expressions.ts";
import { enclosingFunction, isFunctionNode } from "../../../analysis/syntax/functions.ts";
import { follows, laterThan } from "../../../analysis/syntax/later.ts";
import { isPrimitive } from "../reads/paths.ts";
import { mayMeet, sharedLength, type Route } from "./routes.ts";
import { reachOf, runsInPlace, type Holder, type Write } from "./writes.ts";

export interface Region {
  /** The copy is made before the first of these. */
  readonly statements: readonly [ts.Statement, ...ts.Statement[]];
  /** How many steps lead from the holder's name to the place that is copied. */
  readonly depth: number;
  /** The uses of that place. */
  readonly uses: readonly Route[];
  readonly writes: readonly Write[];
}

/** The loops and closures around a node in which the holder keeps its value from one round to the next. */
const repeating = ({ scope, variable }: Holder, node: ts.Node): ts.Node[] =>
  laterThan(node, scope).repeating.filter((outer) => !variable || !contains(outer, variable));

/** Whether a node is in a closure that has a name or is kept, so that it may run at any time. */
function isInLooseClosure(analysis: FileAnalysis, scope: ts.Node, node: ts.Node): boolean {
  const code = enclosingFunction(node);
  if (!code || code === scope) return false;
  return !ts.isCallExpression(code.parent) || !runsInPlace(analysis, code) || isInLooseClosure(analysis, scope, code);
}

/** The uses that may see what a write has done. */
export function readersOf(analysis: FileAnalysis, holder: Holder, write: Write): Route[] {
  const later = laterThan(write.site, holder.scope);
  const loops = repeating(holder, write.site);
  return holder.uses.filter(({ base, steps }) => {
    const isAgain = loops.some((loop) => contains(loop, base));
    const isLater = isAgain || follows(later, base) || isInLooseClosure(analysis, holder.scope, base);
    return isLater && mayMeet(steps, reachOf(write));
  });
}

/** The uses from which a write that has no route may have had its object. */
function sourcesOf({ resolver }: FileAnalysis, { uses }: Holder, write: Write): Route[] {
  return uses.filter(
    ({ base, steps, nodes }) =>
      base.pos < write.site.pos && mayMeet(steps, write.steps) && !isPrimitive(resolver.checker, nodes.at(-1) ?? base),
  );
}

const isBody = (node: ts.Node): node is ts.Statement =>
  ts.isStatement(node) &&
  !ts.isBlock(node) &&
  (!!siblingsOf(node) || ts.isIfStatement(node.parent) || ts.isIterationStatement(node.parent, false));

/** The innermost run of statements that has all of some nodes, from the first of them to the end of its block. */
function statementsAround({ scope }: Holder, nodes: readonly ts.Node[]): Region["statements"] | undefined {
  for (let node = nodes[0]; node && node !== scope; node = node.parent) {
    const siblings = siblingsOf(node) ?? (isBody(node) ? [node] : []);
    const places = nodes.map((each) => siblings.findIndex((sibling) => contains(sibling, each)));
    if (places.includes(-1)) continue;
    // A function declaration may be called from above.
    const isHoisted = places.some((place) => isFunctionNode(siblings[place] ?? scope.body));
    const [first, ...rest] = siblings.slice(isHoisted ? 0 : Math.min(...places));
    return first && [first, ...rest];
  }
  return undefined;
}

const isIn = (statements: readonly ts.Statement[], node: ts.Node): boolean =>
  statements.some((statement) => contains(statement, node));

function regionOver(holder: Holder, statements: Region["statements"], fault: Write, depth: number): Region {
  const place = fault.steps.slice(0, depth);
  const isBelow = ({ steps }: Route | Write): boolean => sharedLength(place, steps) === depth;
  return {
    statements,
    depth,
    uses: holder.uses.filter((use) => isBelow(use) && isIn(statements, use.base)),
    writes: holder.writes.filter((write) => isBelow(write) && isIn(statements, write.site)),
  };
}

/** The region of a copy that has a name of its own, so that it has to be made on every way to those who read it. */
export function regionOfNewName(analysis: FileAnalysis, holder: Holder, fault: Write): Region | undefined {
  const writes = new Set([fault]);
  const nodes = new Set<ts.Node>();
  let depth = fault.route ? sharedLength(fault.route.steps, fault.steps) : 0;
  const done = new Set<Write>();
  for (let size = -1; ;) {
    for (const write of writes) {
      if (done.size === done.add(write).size) continue;
      const uses = [...readersOf(analysis, holder, write), ...(write.route ? [] : sourcesOf(analysis, holder, write))];
      for (const { steps } of uses) depth = Math.min(depth, sharedLength(fault.steps, steps));
      for (const node of [write.site, ...uses.map(({ base }) => base)]) nodes.add(node);
      for (const loop of repeating(holder, write.site)) nodes.add(loop);
      if (!write.route) depth = 0;
    }
    const statements = statementsAround(holder, [...nodes]);
    if (!statements) return undefined;
    const region = regionOver(holder, statements, fault, depth);
    if (size === writes.size) return region;
    size = writes.size;
    const place = fault.steps.slice(0, depth);
    const leadsHere = ({ site }: Write): boolean => follows(laterThan(site, holder.scope), fault.site);
    for (const write of holder.writes)
      if (region.writes.includes(write) || (sharedLength(place, write.steps) === depth && leadsHere(write)))
        writes.add(write);
  }
}

/** The region of a copy that takes the original's place, `depth` steps below the name. Later code sees it anyway. */
export function regionOfSameName(holder: Holder, fault: Write, depth: number): Region | undefined {
  const isFixed = sharedLength(fault.steps, fault.steps) >= depth;
  const statements = statementsAround(holder, [fault.site, ...(isFixed ? repeating(holder, fault.site) : [])]);
  if (!statements || !fault.route) return undefined;
  if (!isFixed) return { statements, depth, uses: [routeOfUse(holder, fault.route)], writes: [fault] };
  const region = regionOver(holder, statements, fault, depth);
  return region.writes.every(({ route }) => route) ? region : undefined;
}

const routeOfUse = ({ uses }: Holder, route: Route): Route => uses.find(({ base }) => base === route.base) ?? route;

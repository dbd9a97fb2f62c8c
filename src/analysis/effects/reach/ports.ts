// Where a call through a port leads: to its implementations, or to what its tag or its signature says.
import ts from "typescript";
import { cached, lazily, once } from "../../../cached.ts";
import { WAYS } from "../../../settings/layers.ts";
import { witnessAt, type Effect, type Step, type Trail, type Witness } from "../../facts/summary.ts";
import { NOTHING } from "../../model/values.ts";
import { isOfPlatform } from "../../resolve/globals.ts";
import { homeOf } from "../../resolve/homes.ts";
import type { Port } from "../../resolve/ports/ports.ts";
import { counterpartsOf, type Workspace } from "../../resolve/ports/workspace.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import {
  accessedKey,
  accessOn,
  calleeAt,
  declaredKey,
  isAccess,
  shortName,
  unwrap,
  withWrappers,
} from "../../syntax/expressions.ts";
import { codeOf, enclosingFunction, initializerOf, isAsync, nameOf } from "../../syntax/functions.ts";
import { resultsOf } from "../../syntax/statements.ts";
import { passedName } from "../calls/callbacks.ts";
import { Engine } from "../engine.ts";
import { areGettersIdle } from "./getters.ts";
import type { Lead } from "./leads.ts";
import type { Edge, Vertex } from "./search.ts";

/** The other projects of the repository, and their analyses. */
export interface Elsewhere {
  readonly workspace: Workspace;
  readonly engineOf: (program: ts.Program) => Engine;
}

interface Implementation {
  readonly node: ts.Node;
  readonly engine: Engine;
}

export const levelsOf = (trail: Trail): Trail[] => [trail, ...(trail.next ? levelsOf(trail.next) : [])];

/** The path down a trail, which ends in `last` in the place of one of its levels. */
export function witnessDownTo(trail: Trail, level: Trail, last: Witness): Witness {
  return trail === level || !trail.next
    ? last
    : witnessAt(trail.step, trail.callee, witnessDownTo(trail.next, level, last));
}

export function expressionOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isExpression(node)) return node;
  return ts.isJsxAttribute(node) ? (node.initializer as ts.JsxExpression | undefined)?.expression : initializerOf(node);
}

/** The same file may be a part of several programs. */
const placeKeyOf = (node: ts.Node): string => `${node.getSourceFile().fileName}:${node.pos}:${node.end}`;
const isSamePlace = (a: ts.Node, b: ts.Node): boolean => a.pos === b.pos && placeKeyOf(a) === placeKeyOf(b);

function implementationNameOf(node: ts.Node): string {
  const expression = codeOf(node) ? undefined : expressionOf(node);
  const maker = expression && (calleeAt(unwrap(expression)) ?? expression);
  return nameOf(codeOf(node) ?? node) ?? (maker && shortName(maker)) ?? "";
}

export function edgeTo(
  { node, engine }: Implementation,
  { site, name }: Step,
  ways: number,
): Edge & { witness: Witness } {
  const step = witnessAt({ site, via: name, name: implementationNameOf(node) }, codeOf(node) ?? node);
  return { to: () => engine.reach.implementation(node), witness: { ...step, isPort: true }, ways };
}

function isWaitedFor(call: ts.Node): boolean {
  const access = accessOn(call);
  const outer = withWrappers(call);
  const host = enclosingFunction(call);
  if (access) return accessedKey(access) === "then";
  return (
    ts.isAwaitExpression(outer.parent) || (!!host && isAsync(host) && resultsOf(host).some((each) => each === outer))
  );
}

/**
 * Nothing tells what a method does that has no type, or only that of a package's interface. If an implementation waits
 * for one without a type, that is as if no implementation were in sight.
 */
function effectsOfUnseen(
  { expressionTypes, members }: Resolver,
  { trail, ways, isPending }: Lead & { to: "port" },
): Effect[] {
  const last = levelsOf(trail).at(-1) ?? trail;
  const { node, step } = last;
  if (!node || !isAccess(node)) return [];
  const isUntyped = expressionTypes.likely(node.expression).some(({ flags }) => flags & ts.TypeFlags.Any);
  const isForeign = (each: ts.Node): boolean => !isOfPlatform(each) && homeOf(each.getSourceFile()) !== undefined;
  if (!isUntyped && !(isPending && members.at(node)?.declarations?.some(isForeign))) return [];
  const witness = witnessDownTo(trail, last, {
    ...witnessAt(step),
    isUndirected: true,
    isUntyped: isUntyped || undefined,
  });
  const gap: Effect = { kind: "unresolved", writes: false, ways: ways | (isPending ? WAYS.ports : 0), witness };
  return isUntyped && isWaitedFor(step.site)
    ? [gap, { kind: "io", writes: true, ways, witness, provisional: true }]
    : [gap];
}

export class PortLeads {
  elsewhere: Elsewhere | undefined;
  readonly #engine: Engine;
  readonly #foreign = new Map<ts.Node, readonly Implementation[]>();
  readonly #isIdle = once((getter: string) => areGettersIdle(this.#engine, getter));

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The implementations are looked for only once the edge is taken. */
  edgesOf(lead: Lead & { to: "port" }): Edge[] {
    const { resolver } = this.#engine;
    const level = levelsOf(lead.trail).find(({ node, keys }) => node && resolver.ports.at(node, keys));
    const port = level?.node && resolver.ports.at(level.node, level.keys);
    const ways = lead.ways | (port?.isFromElsewhere ? WAYS.ports : 0);
    const effects = port || lead.isRead ? [] : effectsOfUnseen(resolver, lead);
    const unseen = { effects, edges: [] };
    if (!port) return effects.length > 0 ? [{ to: () => unseen, witness: undefined, ways }] : [];
    const getter = lead.isRead && port.slots.map((slot) => declaredKey(ts.getNameOfDeclaration(slot)))[0];
    const to = lazily(() => this.#vertexOf(lead, level, port, ways, getter));
    return [{ to, witness: undefined, ways, port: { getter } }];
  }

  #vertexOf(
    { trail, overrides, isRead }: Lead & { to: "port" },
    level: Trail,
    port: Port,
    ways: number,
    getter: string | undefined,
  ): Vertex {
    const { resolver } = this.#engine;
    const name = passedName({ value: NOTHING, node: level.node, path: level.keys }) || level.step.name;
    const step = { site: level.step.site, name };
    const leadingTo = (last: Witness): Witness => witnessDownTo(trail, level, last);
    const all = port.claimed ? [] : this.#implementationsOf(port, getter);
    const edges = all
      .filter(({ node }) => !isRead || ts.isGetAccessor(node))
      .filter(({ node }) => !overrides || !isSamePlace(codeOf(node) ?? node, overrides))
      .map((each) => edgeTo(each, step, ways))
      .map((edge) => ({ ...edge, witness: leadingTo(edge.witness) }));
    if (all.length > 0 || isRead) return { effects: [], edges };
    const witness = leadingTo({ ...witnessAt(step), isUndirected: true, isUnimplemented: !port.claimed || undefined });
    const kinds = port.claimed ?? (port.waits() ? ["io"] : undefined);
    const effects = kinds?.map((kind): Effect => ({
      ...resolver.settings.kinds.sortOf(kind),
      writes: true,
      ways,
      witness,
    }));
    return { effects: effects ?? [{ kind: "unresolved", writes: false, ways, witness }], edges };
  }

  #implementationsOf(port: Port, getter: string | undefined): Implementation[] {
    const engine = this.#engine;
    const nodes = getter !== undefined && this.#isIdle(getter) ? [] : engine.resolver.implementations.of(port);
    const own = nodes.map((node): Implementation => ({ node, engine }));
    const foreign = port.slots.flatMap((slot) => this.#foreignTo(slot, port.isAbstract));
    if (foreign.length === 0) return own;
    const byKey = new Map<string, Implementation>();
    for (const each of [...own, ...foreign]) cached(byKey, placeKeyOf(each.node), () => each);
    return [...byKey.values()];
  }

  #foreignTo(slot: ts.Declaration, isAbstract: boolean): readonly Implementation[] {
    const { elsewhere } = this;
    const { program, implementations } = this.#engine.resolver;
    if (!elsewhere) return [];
    const search = (byPackage: boolean, isNeeded?: () => boolean): Implementation[] =>
      counterpartsOf(elsewhere.workspace, program, slot, byPackage, isNeeded).flatMap((other) => {
        const engine = elsewhere.engineOf(other.program);
        return engine.resolver.implementations.ofSlots(other.slots).map((node) => ({ node, engine }));
      });
    return cached(this.#foreign, slot, () => {
      const named = search(false);
      return named.length > 0 || !isAbstract ? named : search(true, () => implementations.ofSlots([slot]).length === 0);
    });
  }
}

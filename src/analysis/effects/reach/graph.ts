// Finds what is reached through ports, deferred effects and handlers. It stands on finished summaries and changes none.
import ts from "typescript";
import { cached, once } from "../../../cached.ts";
import { isWorldKind } from "../../../catalog/kinds.ts";
import { WAYS } from "../../../settings/layers.ts";
import { isKnown, passesThrough, witnessAt, type Effect, type Witness } from "../../facts/summary.ts";
import { isObj, NOTHING, OPAQUE } from "../../model/values.ts";
import { shortName } from "../../syntax/expressions.ts";
import { codeOf, type Code } from "../../syntax/functions.ts";
import { callSymbol } from "../calls/dispatch.ts";
import type { Engine } from "../engine.ts";
import { evaluate } from "../expressions.ts";
import { UNKNOWN_ARGUMENTS } from "../operands.ts";
import { NO_OPERAND, Run, type Call } from "../run.ts";
import { nodeOf, variantOf, type Unit } from "../solver.ts";
import { resolveStatics } from "../statics.ts";
import { walkUnit } from "../units.ts";
import { type Lead } from "./leads.ts";
import { callAsFarAsItGoes, lookIntoTasks } from "./look-ahead.ts";
import { edgeTo, expressionOf, PortLeads } from "./ports.ts";
import { joined, Search, type Edge, type Vertex } from "./search.ts";

/** A closure's own variables are private to it, so only module-level state counts. */
function effectsOfRun({ facts }: Run): Effect[] {
  const effects = facts.effects.filter(
    (effect) => (!isKnown(effect) || isWorldKind(effect.kind)) && !effect.provisional,
  );
  const changes = facts.mutations.filter(({ target }) => !target.isSymbolic);
  return [...effects, ...changes.map(({ witness }): Effect => ({ kind: "state", writes: true, witness }))];
}

/** A library's object may itself be given as a port: `const logger: Logger = console`. */
function callLibraryMember(run: Run, member: ts.Node, call: Call): void {
  const { callees, checker } = run.resolver;
  const { name } = member as Partial<ts.NamedDeclaration>;
  const symbol = name && checker.getSymbolAtLocation(name);
  if (symbol)
    callSymbol(run, symbol, callees.of(symbol, false), { ...call, name: symbol.name, receiver: { value: OPAQUE } });
}

export class ReachGraph {
  readonly ports: PortLeads;
  readonly #engine: Engine;
  readonly #callees = new Map<Unit, Vertex>();
  readonly #values = new Map<ts.Node, Vertex>();
  readonly #implementations = new Map<ts.Node, Vertex>();
  readonly #searchSkipping = once((ways: number) => new Search(ways));

  constructor(engine: Engine) {
    this.#engine = engine;
    this.ports = new PortLeads(engine);
  }

  /** The effects that some leads come to, each with a witness that starts where its lead does. Some `skipped` ways may be left out. */
  follow(leads: readonly Lead[], skipped = 0): Effect[] {
    const { effects, edges } = this.#vertexOf(leads, true);
    const along = ({ to, witness, ways, needs = 0 }: Edge): Effect[] =>
      this.#searchSkipping(skipped)
        .from(to())
        .flatMap((effect) =>
          needs && !((effect.ways ?? 0) & needs)
            ? []
            : { ...effect, ways: (effect.ways ?? 0) | ways, witness: joined(witness, effect.witness) },
        );
    const isBehindPort = ({ witness }: Effect): boolean => passesThrough(witness, ({ isPort }) => isPort === true);
    return [...effects, ...edges.filter(({ ways }) => !(ways & skipped)).flatMap(along)]
      .filter((effect) => !effect.provisional || isBehindPort(effect))
      .map((effect) => ({ ...effect, provisional: undefined }));
  }

  /** What a function reaches indirectly, whoever calls it. */
  from(code: Code): Effect[] {
    return this.follow(this.#leadsOf(code)).filter((effect) => isKnown(effect) || effect.ways);
  }

  #newRun(unit: ts.Node): Run & { leads: Lead[] } {
    this.#engine.solver.nesting = 0;
    return Object.assign(new Run(this.#engine, unit), { leads: [] });
  }

  #leadsOf(unit: Unit): Lead[] {
    const run = this.#newRun(nodeOf(unit));
    run.variant = variantOf(unit);
    walkUnit(run, nodeOf(unit));
    lookIntoTasks(run, run.closures.splice(0));
    return run.leads;
  }

  #callee(unit: Unit): Vertex {
    return cached(this.#callees, unit, () => this.#vertexOf(this.#leadsOf(unit), false));
  }

  /** What goes into making the value of a declaration or an expression. */
  #value(node: ts.Node): Vertex {
    return cached(this.#values, node, () => {
      const run = this.#newRun(node);
      run.readsConstants = true;
      const expression = expressionOf(node);
      if (expression) evaluate(run, expression);
      lookIntoTasks(run, run.closures.splice(0));
      return this.#vertexOf(run.leads, true);
    });
  }

  /** All that a call of a port's implementation does. Its own step is left to the edge that leads here. */
  implementation(node: ts.Node): Vertex {
    return cached(this.#implementations, node, () => {
      const { roots } = this.#engine;
      const run = this.#newRun(node);
      run.readsConstants = true;
      const code = codeOf(node);
      const callee = code ? undefined : expressionOf(node);
      const value = code ? [roots.function(code)] : run.silently(() => (callee ? evaluate(run, callee) : NOTHING));
      const receiver = code ? { value: roots.receiver(code).value } : NO_OPERAND;
      const name = (callee && shortName(callee)) ?? "";
      const call = {
        site: code ?? callee ?? node,
        name,
        callee,
        args: UNKNOWN_ARGUMENTS,
        receiver,
        mode: { optional: true },
      };
      // A task is not called: what it will do is among the deferred effects of its making.
      const functions = value.filter(
        (atom) => !resolveStatics(run, [atom]).some((each) => isObj(each) && each.shape.suspended),
      );
      callAsFarAsItGoes(run, functions, call);
      if (!code && !callee) callLibraryMember(run, node, call);
      const leads = run.leads.map((lead) =>
        lead.to === "port" && lead.trail.next && lead.trail.step.site === code
          ? { ...lead, trail: lead.trail.next }
          : lead,
      );
      const { effects, edges } = this.#vertexOf(leads, true);
      const inside = (witness: Witness): Witness =>
        witness.callee && witness.site === call.site && witness.callee === code ? (witness.next ?? witness) : witness;
      const skipsStep = (witness: Witness | undefined): Witness | undefined =>
        witness?.site === code && witness?.callee === code ? witness?.next : witness;
      const making = callee ? [{ to: () => this.#value(node), witness: undefined, ways: 0, needs: WAYS.deferred }] : [];
      return {
        effects: [...effectsOfRun(run), ...effects].map((effect) => ({ ...effect, witness: inside(effect.witness) })),
        edges: [...edges.map((edge) => ({ ...edge, witness: skipsStep(edge.witness) })), ...making],
      };
    });
  }

  /** `isTop` says that no caller will settle its pending calls. */
  #vertexOf(leads: readonly Lead[], isTop: boolean): Vertex {
    const effects: Effect[] = [];
    const edges: Edge[] = [];
    for (const lead of distinct(leads)) {
      const { ways } = lead;
      if (lead.to === "effect") effects.push({ ...lead.effect, ways: (lead.effect.ways ?? 0) | ways });
      else if (lead.to === "callee") {
        const { unit } = lead;
        edges.push({ to: () => this.#callee(unit), witness: witnessAt(lead.step, nodeOf(unit)), ways });
      } else if (lead.to === "value") {
        const { declaration } = lead;
        edges.push({
          to: () => this.#value(declaration),
          witness: witnessAt(lead.step, declaration),
          ways,
          needs: WAYS.deferred,
        });
      } else if (lead.to === "registered") {
        const engine = this.#engine;
        const passed = engine.resolver.implementations.passedFor(lead.declaration);
        edges.push(...passed.map((node) => edgeTo({ node, engine }, lead.step, ways)));
      } else if (isTop || !lead.isPending) edges.push(...this.ports.edgesOf(lead));
    }
    return { effects, edges };
  }
}

/** Loops and callbacks are walked more than once. */
function distinct(leads: readonly Lead[]): Lead[] {
  const seen = new Map<ts.Node, [unknown, number][]>();
  return leads.filter((lead) => {
    if (lead.to === "effect") return true;
    const { site } = lead.to === "port" ? lead.trail.step : lead.step;
    const aim =
      lead.to === "port" ? (lead.trail.next ?? lead.trail.node) : lead.to === "callee" ? lead.unit : lead.declaration;
    const mark = lead.ways * 2 + Number(lead.to === "port" && lead.isPending);
    const known = cached(seen, site, () => []);
    if (known.some(([other, ways]) => other === aim && ways === mark)) return false;
    known.push([aim, mark]);
    return true;
  });
}

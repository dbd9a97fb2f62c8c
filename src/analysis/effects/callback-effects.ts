// What a function does in a place that needs a pure one. Few are ever asked about, so the work waits until then.
import ts from "typescript";
import type { Demand, Timing } from "../../catalog/types.ts";
import type { CallbackEffects } from "../facts/demands.ts";
import { isKnown, witnessAt, type Operand, type Witness } from "../facts/summary.ts";
import type { Scope } from "../model/values.ts";
import { contains, shortName } from "../syntax/expressions.ts";
import { passedName } from "./calls/callbacks.ts";
import { invoke } from "./calls/dispatch.ts";
import { evaluate } from "./expressions.ts";
import { callFromOutside, outcomeOfFacts } from "./outcomes.ts";
import { FactBuffer, type Call, type Run } from "./run.ts";
import { noReads } from "./state/reads.ts";

function callsOut({ pending, log }: FactBuffer): Witness[] {
  const nameAt = (site: ts.Node): string => (ts.isCallExpression(site) ? shortName(site.expression) : undefined) ?? "";
  return [
    ...pending.flatMap(({ site, keeping }) => (keeping ? [] : witnessAt({ site, name: nameAt(site) }))),
    ...log.flatMap((effect) => (isKnown(effect) ? [] : effect.witness)),
  ];
}

interface Trial {
  readonly facts: FactBuffer;
  readonly objectsRead: CallbackEffects["objectsRead"];
}

/** Walks a function again, after the audit and with no trace in its findings. */
function tryOut(run: Run, scope: Scope, outlives: boolean, work: () => void): Trial {
  const facts = new FactBuffer();
  const reads = (run.reads = noReads());
  run.findings = run.leads = undefined;
  run.inlineRuns.clear();
  run.isolated({ facts, scope, outlives }, work);
  // A function that changes state is judged by that change.
  const hasState = outcomeOfFacts(facts).effects.some(({ kind }) => kind === "state");
  return { facts, objectsRead: () => (hasState ? [] : run.engine.stateReads.among(reads)) };
}

function callbackEffectsOf(
  { facts, objectsRead }: Trial,
  site: ts.Node,
  outerWrites: readonly Witness[] = [],
): CallbackEffects {
  const { log, notices, mutations } = facts;
  // The parameters of the functions around the site are only captured.
  const argumentWrites = mutations.flatMap(({ target: { root }, witness }) =>
    root.kind === "parameter" && (root.code === site || !contains(root.code, site)) ? witness : [],
  );
  const { effects } = outcomeOfFacts(facts);
  return { effects, objectsRead, log, notices, callsOut: callsOut(facts), outerWrites, argumentWrites };
}

/** A change to what the run itself made is not logged, as an effect on the world or on a module is. */
const outerWritesOf = ({ effects, log }: FactBuffer): Witness[] =>
  effects.flatMap((effect) => (effect.writes && !log.includes(effect) ? effect.witness : []));

export function callbackEffectsOfValue(
  run: Run,
  passed: Operand,
  given: Call,
  demand: Demand,
  timing: Timing,
): () => CallbackEffects {
  const { scope } = run.frame;
  const call = { ...given, name: passedName(passed), via: undefined, passed: undefined };
  const sharesOwnership = timing === "now" && demand !== "memoizer" && demand !== "tagged";
  const work = (): void => {
    if (sharesOwnership) invoke(run, passed.value, call);
    else callFromOutside(run, passed.value, call, demand === "memoizer");
  };
  return () =>
    callbackEffectsOf(
      tryOut(run, scope, !sharesOwnership && demand !== "tagged", work),
      given.site,
      demand === "render-memo" ? outerWritesOf(tryOut(run, scope, true, work).facts) : [],
    );
}

/** For an expression that a compiler turns into a function. */
export function callbackEffectsOfExpression(run: Run, node: ts.Expression): () => CallbackEffects {
  const { scope } = run.frame;
  return () =>
    callbackEffectsOf(
      tryOut(run, scope, true, () => void evaluate(run, node)),
      node,
    );
}

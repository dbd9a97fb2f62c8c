// What a function does in a place that needs a pure one. Few are ever asked about, so the work waits until then.
import ts from "typescript";
import type { Demand, Timing } from "../../catalog/types.ts";
import type { Conduct } from "../model/demands.ts";
import { isKnown, witnessAt, type Operand, type Witness } from "../model/summary.ts";
import { shortName } from "../syntax/expressions.ts";
import { passedName } from "./calls/callbacks.ts";
import { invoke } from "./calls/dispatch.ts";
import { evaluate } from "./expressions.ts";
import { callFromOutside, outcomeOfFacts } from "./outcomes.ts";
import { Gathered, type Call, type Run } from "./run.ts";

/** These may be skipped or run again, so that the variables around them are not theirs to change. */
const OUTLIVING: ReadonlySet<Demand> = new Set(["memoizer", "render-memo"]);

function callsOut({ pending, log }: Gathered): Witness[] {
  const nameAt = (site: ts.Node): string => (ts.isCallExpression(site) ? shortName(site.expression) : undefined) ?? "";
  return [
    ...pending.flatMap(({ site, keeping }) => (keeping ? [] : witnessAt({ site, name: nameAt(site) }))),
    ...log.flatMap((effect) => (isKnown(effect) ? [] : effect.witness)),
  ];
}

function tryOut(run: Run, outlives: boolean, work: () => void): () => Conduct {
  const { scope } = run.frame;
  return () => {
    const facts = new Gathered();
    run.findings = undefined;
    run.inlineRuns.clear();
    run.isolated({ facts, scope, outlives }, work);
    return {
      effects: outcomeOfFacts(facts).effects,
      log: facts.log,
      notices: facts.notices,
      callsOut: callsOut(facts),
    };
  };
}

export function conductOfValue(run: Run, passed: Operand, given: Call, demand: Demand, timing: Timing): () => Conduct {
  const call = { ...given, name: passedName(passed), via: undefined };
  const isCalledHere = timing === "now" && demand !== "memoizer" && demand !== "tagged";
  const outlives = demand !== "tagged" && (timing !== "now" || OUTLIVING.has(demand));
  return tryOut(run, outlives, () => {
    if (isCalledHere) invoke(run, passed.value, call);
    else callFromOutside(run, passed.value, call, demand === "memoizer");
  });
}

/** For an expression that a compiler turns into a function. */
export const conductOfExpression = (run: Run, node: ts.Expression): (() => Conduct) =>
  tryOut(run, true, () => void evaluate(run, node));

import ts from "typescript";
import { cached } from "../../cached.ts";
import { callClaimed } from "../../analysis/effects/calls/code.ts";
import { outcomeOfCode } from "../../analysis/effects/outcomes.ts";
import { NO_OPERAND, Run } from "../../analysis/effects/run.ts";
import type { Change, Findings, Target } from "../../analysis/model/findings.ts";
import { witnessAt, type Effect, type Witness } from "../../analysis/model/summary.ts";
import { NOTHING, Ref } from "../../analysis/model/values.ts";
import type { Engine } from "../../analysis/effects/engine.ts";
import { isInSetUp } from "../../analysis/syntax/components.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import type { Code } from "../../analysis/syntax/functions.ts";
import { runnerOf } from "../../analysis/syntax/runners.ts";
import { isCode, isNested } from "./functions.ts";

/** One reason, at one site of a function, why it has an effect. */
export interface Cause extends Effect {
  /** The function whose own causes of this kind are all inherited here. */
  readonly callee: Code | undefined;
  /**
   * Where the effect arises if the callee does not account for it: at this step of the witness, at its end, or
   * nowhere, when the callee is only one of several that the site calls.
   */
  readonly arises: Witness | "at the end" | "nowhere";
}

export interface Behaviour {
  readonly causes: readonly Cause[];
  /** A tag or a setting says what it does, and its body is not consulted. */
  readonly isTrusted: boolean;
  readonly callsInjected: boolean;
}

function calleeOf({ callee, next }: Witness): Code | undefined {
  if (!callee || !isCode(callee)) return undefined;
  // A path through a default argument is the caller's own.
  return !next || runnerOf(next.site) === callee ? callee : undefined;
}

/** What a callee changes depends on what it is given, so a change to an argument is known by its own path alone. */
export function causeOf(effect: Effect): Cause {
  return { ...effect, callee: effect.kind === "mutation" ? undefined : calleeOf(effect.witness), arises: "at the end" };
}

function kindOfChange(code: ts.Node, { owner, atom }: Target): "state" | "mutation" | undefined {
  if (owner === "local" || owner === "set-up" || owner === "unknown") return undefined;
  if (owner !== "argument" && owner !== "receiver") return "state";
  // To a closure, its maker's arguments are captured state.
  const isMakers = atom instanceof Ref && "code" in atom.root && isNested(code) && !contains(code, atom.root.code);
  return isMakers ? "state" : "mutation";
}

/** Handing shared state to something that changes its argument is the source of `state`; the callee has `mutation`. */
function causesOfChange(code: ts.Node, { targets, witness }: Change, innermost: Change): Cause[] {
  const changed = innermost.inCallee?.root.kind;
  const isHandedOver = changed === "parameter" || changed === "receiver";
  return [...new Set(targets.flatMap((target) => kindOfChange(code, target) ?? []))].map((kind) =>
    kind === "state" && isHandedOver
      ? { kind, writes: true, witness, callee: undefined, arises: innermost.witness }
      : causeOf({ kind, writes: true, witness }),
  );
}

/** A change in a callback is noted again, with the same targets, at each call that runs the callback in place. */
function innermostChanges({ changes }: Findings): Map<Change["targets"], Change> {
  const innermost = new Map<Change["targets"], Change>();
  for (const change of [...changes.values()].flat()) {
    const known = innermost.get(change.targets);
    if (!known || change.witness.length < known.witness.length) innermost.set(change.targets, change);
  }
  return innermost;
}

/** A site keeps one path for each kind, but `pipe(x, f, g)` may have that kind from `g` as well as from `f`. */
function otherCauses(effect: Effect, callees: readonly Code[]): Cause[] {
  const { site, via, callee: known } = effect.witness;
  return (effect.kind === "mutation" ? [] : callees)
    .filter((callee) => callee !== known)
    .map((callee) => ({ ...effect, witness: witnessAt({ site, name: "", via }, callee), callee, arises: "nowhere" }));
}

/** What is found at the sites of a file, by the function that runs them. The file stands for a component's set-up. */
export function causesBySite(findings: Findings): Map<ts.Node, Cause[]> {
  const { effects, changes, callers } = findings;
  const innermost = innermostChanges(findings);
  const callees = new Map<ts.Node, Code[]>();
  for (const [code, sites] of callers) for (const site of sites) cached(callees, site, () => []).push(code);
  const causes = new Map<ts.Node, Cause[]>();
  for (const site of new Set([...effects.keys(), ...changes.keys()])) {
    const code = runnerOf(site) ?? (isInSetUp(site) ? site.getSourceFile() : undefined);
    if (!code) continue;
    const own = cached(causes, code, () => []);
    for (const effect of effects.get(site) ?? [])
      own.push(causeOf(effect), ...otherCauses(effect, callees.get(site) ?? []));
    for (const change of changes.get(site) ?? []) {
      own.push(...causesOfChange(code, change, innermost.get(change.targets) ?? change));
    }
  }
  return causes;
}

/** What the tags and settings of a function add to every call of it, or put in the place of its body. */
function claimsOf(engine: Engine, code: Code): { claimed: Cause[]; isTrusted: boolean } {
  const run = new Run(engine, code);
  let isTrusted = false;
  callClaimed(run, code, { site: code, name: "", args: [], receiver: NO_OPERAND, manner: {} }, ({ manner }) => {
    isTrusted = manner.isTrusted === true;
    return NOTHING;
  });
  const witness = witnessAt({
    site: code,
    name: run.facts.effects[0]?.witness.callee ? "@impure" : "settings.purity.functions",
  });
  return { claimed: run.facts.effects.map((effect) => causeOf({ ...effect, witness })), isTrusted };
}

/**
 * A function's summary has the last word on its kinds, and its sites give the paths. A closure's summary knows nothing
 * of what it captures, so there the sites decide, as they do for the rules.
 */
export function behaviourOf(engine: Engine, code: Code, atSites: readonly Cause[]): Behaviour {
  const { claimed, isTrusted } = claimsOf(engine, code);
  if (isTrusted) return { causes: claimed, isTrusted, callsInjected: false };
  const { effects, callsInjected } = outcomeOfCode(engine, code, false);
  if (isNested(code)) return { causes: [...claimed, ...atSites], isTrusted, callsInjected };
  const confirmed = atSites.filter(({ kind }) => effects.some((effect) => effect.kind === kind));
  const unplaced = effects.filter(
    ({ kind, witness }) => !confirmed.some((cause) => cause.kind === kind && cause.witness.site === witness.site),
  );
  return { causes: [...claimed, ...confirmed, ...unplaced.map(causeOf)], isTrusted, callsInjected };
}

import ts from "typescript";
import type { ProgramAnalysis } from "../../analysis/analysis.ts";
import { allChanges, type Change, type Findings } from "../../analysis/facts/findings.ts";
import { witnessAt, type Effect, type Witness } from "../../analysis/facts/summary.ts";
import { Ref } from "../../analysis/model/values.ts";
import { isInSetUp } from "../../analysis/syntax/components.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import type { Code } from "../../analysis/syntax/functions.ts";
import { runnerOf } from "../../analysis/syntax/runners.ts";
import { cached } from "../../cached.ts";
import type { Target } from "../../analysis/facts/findings.ts";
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
function innermostChanges(findings: Findings): Map<Change["targets"], Change> {
  const innermost = new Map<Change["targets"], Change>();
  for (const change of allChanges(findings)) {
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
  const { effects, changes, calls } = findings;
  const innermost = innermostChanges(findings);
  const causes = new Map<ts.Node, Cause[]>();
  for (const site of new Set([...effects.keys(), ...changes.keys()])) {
    const code = runnerOf(site) ?? (isInSetUp(site) ? site.getSourceFile() : undefined);
    if (!code) continue;
    const own = cached(causes, code, () => []);
    for (const effect of effects.get(site) ?? [])
      own.push(causeOf(effect), ...otherCauses(effect, calls.get(site)?.codes ?? []));
    for (const change of changes.get(site) ?? []) {
      own.push(...causesOfChange(code, change, innermost.get(change.targets) ?? change));
    }
  }
  return causes;
}

/**
 * A function's summary has the last word on its kinds, and its sites give the paths. A closure's summary knows nothing
 * of what it captures, so there the sites decide, as they do for the rules.
 */
export function behaviourOf(program: ProgramAnalysis, code: Code, atSites: readonly Cause[]): Behaviour {
  const { effects: stated, isTrusted } = program.claimOn(code);
  const tag = witnessAt({ site: code, name: isTrusted ? "settings.purity.functions" : "@impure" });
  const claimed = stated.map((effect) => causeOf({ ...effect, witness: tag }));
  if (isTrusted) return { causes: claimed, isTrusted, callsInjected: false };
  const { effects, callsInjected } = program.outcomeOf(code);
  // No site has the reads of changed objects.
  const reads = isNested(code) && !atSites.some(({ kind }) => kind === "state") ? program.objectsReadBy(code) : [];
  if (isNested(code)) return { causes: [...claimed, ...atSites, ...reads.map(causeOf)], isTrusted, callsInjected };
  const confirmed = atSites.filter(({ kind }) => effects.some((effect) => effect.kind === kind));
  const unplaced = effects.filter(
    ({ kind, witness }) => !confirmed.some((cause) => cause.kind === kind && cause.witness.site === witness.site),
  );
  return { causes: [...claimed, ...confirmed, ...unplaced.map(causeOf)], isTrusted, callsInjected };
}

import ts from "typescript";
import { isWorldKind } from "../../../catalog/kinds.ts";
import { narrowestOf } from "../../../settings/kinds.ts";
import { isKnown, witnessAt } from "../../facts/summary.ts";
import { LIMITS } from "../../model/limits.ts";
import { isObj, NOTHING, union, unionOf, type Obj, type Value } from "../../model/values.ts";
import { codeOf, holderOf, isFunctionNode, type Code, type FunctionNode } from "../../syntax/functions.ts";
import { kindsListedIn, tagsOf } from "../../syntax/tags.ts";
import { walkFunction } from "../functions.ts";
import type { Call, Frame, Run } from "../run.ts";
import { recordClaim } from "./dispatch.ts";
import { instantiate } from "./instantiate.ts";
import { withHandlersKept } from "./keeping.ts";

/** Applies what the settings and tags say about a declaration that has source. */
export function callClaimed(run: Run, declaration: ts.Node, written: Call, follow: (call: Call) => Value): Value {
  const holder = holderOf(declaration);
  const call = withHandlersKept(run, [holder], written);
  const { assumePure, impure } = tagsOf(declaration);
  const configured = run.resolver.callees.entryFor([holder], true);
  if (configured ?? assumePure) {
    if (configured) recordClaim(run, configured, witnessAt(call));
    run.act();
    if (!codeOf(declaration)) return run.silently(() => follow(call));
    return follow({ ...call, mode: { ...call.mode, isTrusted: true } });
  }
  if (!impure) return follow(call);

  const summary = run.engine.solver.summaryOf(declaration);
  const { kinds } = run.resolver.settings;
  const inferred = summary.effects.filter(isKnown);
  const touchesWorld = inferred.some(({ kind }) => isWorldKind(kind));
  const isFullySeen =
    (isFunctionNode(declaration) || ts.isClassLike(declaration)) &&
    summary.effects.length === inferred.length &&
    summary.pending.length === 0;
  const listed = kindsListedIn(impure, kinds);
  const isUnseen = (name: string): boolean => {
    const { kind } = kinds.sortOf(name);
    if (!isWorldKind(kind) || (name === "io" && touchesWorld)) return false;
    return !inferred.some((each) => each.kind === name || narrowestOf(kinds.refine(listed, each)) === name);
  };
  const unseen = listed.filter((name) => (!isFullySeen || kinds.isOwn(name)) && isUnseen(name));
  const isBare = impure.words.length === 0 && !touchesWorld;
  recordClaim(run, { effects: isBare ? ["io"] : unseen }, witnessAt(call, declaration));
  run.act();
  return follow(
    listed.some((name) => kinds.isOwn(name)) ? { ...call, mode: { ...call.mode, refinedBy: listed } } : call,
  );
}

function canWalkInPlace(run: Run, closure: Obj, code: Code, call: Call): code is FunctionNode {
  if (!closure.scope || ts.isClassLike(code) || call.mode.isTrusted) return false;
  let depth = 0;
  for (let frame: Frame | undefined = run.frame; frame; frame = frame.parent, depth += 1) {
    if (frame.scope.node === code) return false;
  }
  const runs = (run.inlineRuns.get(code) ?? 0) + 1;
  run.inlineRuns.set(code, runs);
  return runs <= LIMITS.inlineRuns && depth <= LIMITS.inlineDepth;
}

/** Calls a function or class that has source: a closure of this run in place, and any other by its summary. */
export function callCode(run: Run, closure: Obj, code: Code, written: Call): Value {
  if (written.mode.overrides === code) return NOTHING;
  run.findings?.addTarget(written.site, { kind: "source", code, isPassed: written.via !== undefined });
  const made = written.mode.isNew && !ts.isClassLike(code) ? [run.make({ deep: true })] : undefined;
  const result = callClaimed(run, code, made ? { ...written, receiver: { value: made } } : written, (call) =>
    canWalkInPlace(run, closure, code, call)
      ? walkFunction(run, closure, code, call)
      : instantiate(run, closure, code, call),
  );
  if (made) return union(made, result.filter(isObj));
  const later = run.resolver.members.replacementsOf(code);
  return union(
    result,
    unionOf(later, (each) => callCode(run, run.engine.roots.function(each), each, written)),
  );
}

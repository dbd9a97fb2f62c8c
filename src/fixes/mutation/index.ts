import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Change } from "../../analysis/facts/findings.ts";
import { sourceOf } from "../../analysis/facts/summary.ts";
import { usageOf } from "../../analysis/facts/usage.ts";
import { Ref } from "../../analysis/model/values.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { accessOn, isPlainAssignment, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../../analysis/syntax/functions.ts";
import { laterThan } from "../../analysis/syntax/later.ts";
import { isConstant, isModuleLevel, isParameter } from "../../analysis/syntax/variables.ts";
import { cached } from "../../cached.ts";
import { Pool } from "../../tracking.ts";
import { ANY } from "../../catalog/flows.ts";
import { isOwn } from "../../checks/readonly-mutation/readonly-change.ts";
import { isLive } from "../liveness.ts";
import type { Repair } from "../repair.ts";
import { dropExpectedErrors } from "./expected-errors.ts";
import { formOf } from "./forms.ts";
import { copyInExpression, looksLikeCopy } from "./in-expression.ts";
import { spreadFidelity } from "./plain-data.ts";
import { judged } from "./proof.ts";
import type { Rebound } from "./reads/aliases.ts";
import type { FaultKind } from "./reads/state.ts";
import { isOnlyAsserted, runtimeTypesOf } from "./runtime-types.ts";
import { workingCopy, type WorkingCopy } from "./working/working-copy.ts";

export const COPY_MESSAGES = {
  changeCopy: "Change a copy, and leave the original as it is. {{difference}}",
  assignCopy: "Go on with a changed copy of `{{name}}`, and leave the original as it is. {{difference}}",
} as const;

type CopyRepair = Repair<keyof typeof COPY_MESSAGES>;

/** `xs` in `xs = xs.sort()`. */
function variableGivenResult({ resolver }: FileAnalysis, call: ts.Node): Rebound | undefined {
  const { parent } = withWrappers(call);
  const variable = isPlainAssignment(parent) ? resolver.bindings.variableOf(parent.left) : undefined;
  return variable && { variable, depth: 0 };
}

/** One object may stand in two places of a collection, and is then changed twice. */
const isOfElement = ({ targets }: Change): boolean =>
  targets.some(({ atom }) => atom instanceof Ref && atom.path.includes(ANY));

function changeCopy(analysis: FileAnalysis, change: Change, faultKind: FaultKind): CopyRepair | undefined {
  const { resolver, findings } = analysis;
  const { site } = change.witness;
  const usage = ts.isCallExpression(site) ? usageOf(resolver.checker, findings, site) : "dropped";
  const copy = usage === "dropped" ? undefined : copyInExpression(analysis, change);
  if (!copy || !isLive(resolver, site)) return undefined;
  const { isAutomatic, difference } = judged(analysis, faultKind, {
    changes: [{ change, rebound: variableGivenResult(analysis, site) }],
    isMeant:
      looksLikeCopy(analysis, change) &&
      (usage === "consumed" ||
        (usage === "kept" && (faultKind === "readonly" || (isGivenBack(site) && !isOfElement(change))))),
    isExact: copy.isExact,
  });
  const edits = [...dropExpectedErrors(resolver.checker, [site]).edits, ...copy.edits];
  return { messageId: "changeCopy", data: { difference }, edits, isAutomatic };
}

/** Whether a use is a function's result, or goes into it as it is. */
function isGivenBack(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  const isPart = ts.isObjectLiteralElement(parent) || ts.isSpreadElement(parent);
  const isLiteral = ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent);
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent) || ((isPart || isLiteral) && isGivenBack(parent));
}

/** The uses of the copied place that come after the change. */
function readsOf({ region: { uses, depth }, readers }: WorkingCopy): ts.Node[] {
  return uses.flatMap(({ base, nodes }) => (readers.includes(base) ? (nodes[depth] ?? []) : []));
}

/** Whether all that is known of a changed value, by its casts and its origin too, agrees with a plain copy. */
function isAsTyped(resolver: Resolver, change: Change): boolean {
  const subject = change.subject as ts.Expression;
  const form = formOf(resolver, runtimeTypesOf(resolver, subject, change), subject);
  if (!form?.isExact || isOnlyAsserted(resolver.checker, subject)) return false;
  return form.kind !== "record" || spreadFidelity(resolver, subject, change) === "exact";
}

/** Whether the original may change under another name, between the copy and the last change to that. */
function isDisturbed({ findings }: FileAnalysis, { start, region: { writes } }: WorkingCopy): boolean {
  const end = Math.max(...writes.map(({ site }) => site.end));
  const isOther = ({ witness, targets, rebinds }: Change): boolean =>
    !rebinds && !targets.every(isOwn) && !writes.some(({ site }) => site === sourceOf(witness).site);
  return [...findings.changes].some(([{ pos }, changes]) => pos >= start.pos && pos < end && changes.some(isOther));
}

function assignCopy(
  analysis: FileAnalysis,
  copy: WorkingCopy,
  faultKind: FaultKind,
  mayBeAutomatic: boolean,
): CopyRepair | undefined {
  const { resolver } = analysis;
  const { holder, region } = copy;
  const { variable } = holder;
  const { writes, uses, depth } = region;
  const reads = readsOf(copy);
  // State is there to be changed. Its copy is of use only to code that takes it as a whole.
  const isState =
    faultKind === "shared" && (!variable || isModuleLevel(variable) || enclosingFunction(variable) !== holder.scope);
  if (isState && reads.every(accessOn)) return undefined;
  const directives = dropExpectedErrors(
    resolver.checker,
    writes.map(({ site }) => site),
  );
  const isDirect = writes.every(({ route, change }) => route && !change.inCallee && !change.witness.next);
  const isLet = variable !== undefined && !isConstant(variable) && !isParameter(variable);
  const { isAutomatic, difference } = judged(analysis, faultKind, {
    changes: writes.map(({ change, steps }) => ({ change, rebound: variable && { variable, depth: steps.length } })),
    isMeant:
      mayBeAutomatic &&
      !copy.copiesElements &&
      !writes.some(({ change }) => isOfElement(change)) &&
      !isDisturbed(analysis, copy) &&
      isDirect &&
      directives.areAllGone &&
      (reads.some(isGivenBack) || (isLet && faultKind === "readonly")),
    isExact: copy.isExact && (!isDirect || writes.every(({ change }) => isAsTyped(resolver, change))),
  });
  const name = uses[0]?.nodes[depth]?.getText() ?? "";
  return {
    messageId: "assignCopy",
    data: { name, difference },
    edits: [...copy.edits, ...directives.edits],
    isAutomatic,
  };
}

/** One copy serves all the changes in its region, so it is worked out for the first of them. */
const workingRepairs = new WeakMap<
  FileAnalysis,
  Map<string, { known: Map<Change, CopyRepair | undefined>; pool: Pool }>
>();

/**
 * Ways to turn a change to a value into a change to a copy of it. Where it `sparesAliases`, later code that has the value
 * under another name is meant to see the original.
 */
export function copyRepairs(
  analysis: FileAnalysis,
  change: Change,
  faultKind: FaultKind,
  sparesAliases = false,
): CopyRepair[] {
  const isForResult = looksLikeCopy(analysis, change);
  const inExpression = isForResult ? changeCopy(analysis, change, faultKind) : undefined;
  if (inExpression && (inExpression.isAutomatic || sparesAliases)) return [inExpression];
  const { known, pool } = cached(
    cached(workingRepairs, analysis, () => new Map()),
    [faultKind, sparesAliases, !inExpression].join(),
    () => ({ known: new Map<Change, CopyRepair | undefined>(), pool: new Pool() }),
  );
  const working = pool.during(() => {
    const copy = known.has(change) ? undefined : workingCopy(analysis, change, sparesAliases);
    const repair = copy ? assignCopy(analysis, copy, faultKind, !inExpression) : known.get(change);
    for (const write of copy?.region.writes ?? []) known.set(write.change, repair);
    return repair;
  });
  // In a loop, each round would take the same element out of a new copy.
  const isOnce = !working && !isForResult && laterThan(change.witness.site).repeating.length === 0;
  return [inExpression, working, isOnce ? changeCopy(analysis, change, faultKind) : undefined].filter(
    (each) => each !== undefined,
  );
}

// What a described call means for the queries, state and values that it is given.
import ts from "typescript";
import type { Flow } from "../../../catalog/types.ts";
import { callbackEffectsOfExpression } from "../callback-effects.ts";
import { flowOperands, witnessOf, type CallContext } from "./flows.ts";
import { awaited, sendReceiver } from "./queries.ts";
import { noteWrapped } from "./started.ts";
import { changeToReceiver } from "./untyped.ts";

function waitFor(context: CallContext, flow: Flow): void {
  const { run, call } = context;
  for (const operand of flowOperands(context, flow)) {
    if (operand === call.receiver) sendReceiver(run, operand, call.site);
    else
      awaited(run, operand, operand.node && !operand.path?.length && call.via === undefined ? operand.node : call.site);
  }
}

/** The expressions that a flow names, where the call spells them out. */
const writtenAt = (context: CallContext, flow: Flow): ts.Expression[] =>
  flowOperands(context, flow).flatMap(({ node, path }) => (node && !path?.length && ts.isExpression(node) ? node : []));

function noteForChecks(context: CallContext): void {
  const { run, call, behaviour } = context;
  const { derives, retains = [], resumes } = behaviour;
  const { findings } = run;
  if (!findings || call.via !== undefined) return;
  const { site, name: taker } = call;
  for (const node of derives ? writtenAt(context, derives) : []) {
    findings.demands.push({ demand: "derived", node, taker, site, outcome: callbackEffectsOfExpression(run, node) });
  }
  for (const { value, ...ways } of retains) {
    findings.callAt(site).retained.push(...writtenAt(context, value).map((node) => ({ ...ways, node, site, taker })));
  }
  if (resumes) findings.callAt(site).impliedChanges.push(changeToReceiver(run, call.receiver, witnessOf(context)));
}

export function applyObligations(context: CallContext): void {
  const { run, call, behaviour } = context;
  if (behaviour.awaits) waitFor(context, behaviour.awaits);
  if (behaviour.wraps) for (const operand of flowOperands(context, behaviour.wraps)) noteWrapped(run, operand, call);
  if (behaviour.notifies) run.notify(witnessOf(context));
  if (behaviour.derives ?? behaviour.retains ?? behaviour.resumes) noteForChecks(context);
}

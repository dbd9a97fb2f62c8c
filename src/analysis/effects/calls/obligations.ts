// What a described call means for the queries, state and values that it is given.
import ts from "typescript";
import type { Behaviour, Flow } from "../../../catalog/types.ts";
import { constantValueOf } from "../../logic/aliases.ts";
import { witnessAt, type Operand } from "../../model/summary.ts";
import { isObj, type Atom } from "../../model/values.ts";
import { unwrap } from "../../syntax/expressions.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { calledName, isHookName } from "../../syntax/react.ts";
import { isModuleLevel } from "../../syntax/variables.ts";
import { conductOfExpression } from "../conduct.ts";
import { flowOperands, type Scene } from "./flows.ts";
import { awaited, sendReceiver } from "./queries.ts";
import { noteWrapped } from "./started.ts";
import { changeToReceiver } from "./untyped.ts";

function waitFor(scene: Scene, flow: Flow): void {
  const { run, call } = scene;
  for (const operand of flowOperands(scene, flow)) {
    if (operand === call.receiver) sendReceiver(run, operand, call.site);
    else
      awaited(run, operand, operand.node && !operand.path?.length && call.via === undefined ? operand.node : call.site);
  }
}

/** The expressions that a flow names, where the call spells them out. */
const writtenAt = (scene: Scene, flow: Flow): ts.Expression[] =>
  flowOperands(scene, flow).flatMap(({ node, path }) => (node && !path?.length && ts.isExpression(node) ? node : []));

/** An object that is made for this call, so that no earlier call can have been given it. A hook keeps what it gives. */
function isFresh({ value, node }: Operand): boolean {
  const source = node && ts.isExpression(node) ? (constantValueOf(node) ?? unwrap(node)) : undefined;
  if (!source || (ts.isCallExpression(source) && isHookName(calledName(source) ?? ""))) return false;
  const isNew = (atom: Atom): boolean =>
    isObj(atom) && !atom.owner && !atom.publishedAs && !atom.shape.deep && (!atom.isCallable || !!atom.scope);
  return value.length > 0 && value.every(isNew);
}

function noteFreshKey({ run, call: { site }, maker }: Scene, keys: readonly Operand[]): void {
  const holder = maker?.owner;
  if (holder && isModuleLevel(holder) && enclosingFunction(site) && keys.some(isFresh))
    run.findings?.freshKeys.set(site, holder);
}

function noteForChecks(scene: Scene, { derives, retains = [], remembers }: Behaviour): void {
  const { run, call } = scene;
  const { findings } = run;
  if (!findings || call.via !== undefined) return;
  const { site, name: taker } = call;
  for (const node of derives ? writtenAt(scene, derives) : []) {
    findings.demands.push({ demand: "derived", node, taker, site, outcome: conductOfExpression(run, node) });
  }
  for (const { value, ...ways } of retains) {
    findings.retained.push(...writtenAt(scene, value).map((node) => ({ ...ways, node, site, taker })));
  }
  if (remembers) noteFreshKey(scene, remembers.by === "first" ? call.args.slice(0, 1) : call.args);
}

export function applyObligations(scene: Scene, behaviour: Behaviour): void {
  const { run, call } = scene;
  if (behaviour.awaits) waitFor(scene, behaviour.awaits);
  if (behaviour.wraps) for (const operand of flowOperands(scene, behaviour.wraps)) noteWrapped(run, operand, call);
  if (behaviour.resumes && call.via === undefined) run.findings?.resumed.push(changeToReceiver(run, call));
  if (behaviour.notifies) run.notify(witnessAt(call));
  if (behaviour.derives ?? behaviour.retains ?? behaviour.remembers) noteForChecks(scene, behaviour);
}

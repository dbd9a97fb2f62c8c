import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { isKnown, sourceOf, type KnownEffect } from "../../../analysis/facts/summary.ts";
import { contains } from "../../../analysis/syntax/expressions.ts";
import { isFunctionLiteral } from "../../../analysis/syntax/functions.ts";
import { follows, laterThan } from "../../../analysis/syntax/later.ts";
import { VARYING_KINDS } from "../../../catalog/platforms/workflows.ts";
import { forbiddenBy, type PlaceCheck, type Violation } from "../violation.ts";
import { callsOf, ownNodesOf, replayedIn, type Body, type Replayed } from "./bodies.ts";
import { isHarmless, isWithoutEngine } from "./harmless.ts";
import { readingsFor } from "./inputs.ts";
import { lostChangesOf } from "./lost.ts";
import { wrappedIn } from "./wrappers.ts";

/** Whether a step may be made after a site, in its body or in those that run that. */
function precedesStep(replayed: Replayed, start: ts.Node): boolean {
  const sites = new Set([start]);
  for (const site of sites) {
    const body = replayed.bodies.get(ts.findAncestor(site.parent, (node) => replayed.bodies.has(node)) ?? site);
    if (!body) continue;
    const later = laterThan(site, body.code);
    const loops = later.repeating.filter((each) => ts.isIterationStatement(each, false));
    const isAfter = (step: ts.Node): boolean =>
      follows(later, step) || (step !== site && contains(step, site)) || loops.some((loop) => contains(loop, step));
    if ([...body.steps, ...body.calls.keys()].some(isAfter)) return true;
    for (const call of callsOf(replayed, body.code)) sites.add(call);
  }
  return false;
}

/** The effects of a callback that is written at a site are reported where they stand. */
function innermost(effect: KnownEffect): KnownEffect {
  const { site, callee, next } = effect.witness;
  const isInline = callee && next && isFunctionLiteral(callee) && contains(site, callee);
  return isInline ? innermost({ ...effect, witness: next }) : effect;
}

function violationsOf(analysis: FileAnalysis, replayed: Replayed, own: readonly Body[]): Violation[] {
  const { resolver, file } = analysis;
  const { api, bodies } = replayed;
  const { repeated, unstable, sandbox, endsOnce } = api.engine;
  const forbidden = forbiddenBy(analysis, unstable ?? repeated);
  const recorded = new Set<ts.Node>([...bodies.values()].flatMap(({ steps, calls }) => [...steps, ...calls.keys()]));
  const isRecorded = (site: ts.Node): boolean =>
    recorded.has(site) || (ts.isAwaitExpression(site) && recorded.has(site.expression));
  const effectsAt = (site: ts.Node): KnownEffect[] =>
    isRecorded(site) ? [] : forbidden(site).filter((effect) => !isHarmless(resolver, api, effect));

  // To read again does no harm by itself.
  const acts = ({ kind, writes, witness }: KnownEffect): boolean =>
    !!sandbox || ((writes || !!sourceOf(witness).isUndirected) && !VARYING_KINDS.includes(kind));
  const sites = own.flatMap(({ code }) => ownNodesOf(code));
  const outside = sites.flatMap((site) =>
    effectsAt(site).length > 0 && !isWithoutEngine(resolver, replayed, site) ? site : [],
  );
  const repeats = outside
    .filter((site) => !endsOnce || precedesStep(replayed, site))
    .flatMap((site) => effectsAt(site).filter(acts))
    .toSorted((a, b) => a.witness.length - b.witness.length);

  // A helper's value may go into a step of its caller.
  const starts = new Set(outside.length > 0 && unstable ? own : []);
  for (const { code } of starts)
    for (const caller of bodies.values()) if ([...caller.calls.values()].flat().includes(code)) starts.add(caller);
  const readings = [...starts]
    .flatMap((body) => readingsFor(resolver, replayed, body, effectsAt))
    .filter(isKnown)
    .filter(
      ({ witness }) => witness.site.getSourceFile() === file && !isWithoutEngine(resolver, replayed, witness.site),
    )
    .filter(({ witness }) => outside.some((site) => contains(site, witness.site)));

  const steps = own.flatMap((body) => body.steps);
  const reported = (place: Violation["place"], effect: KnownEffect): Violation => ({
    place,
    effect,
    site: effect.witness.site,
    workflow: { engine: api.engine, steps },
  });
  return [
    ...repeats.map((effect) => reported(repeated, innermost(effect))),
    ...(unstable ? readings.map((effect) => reported(unstable, effect)) : []),
    ...[...steps, ...own.flatMap((body) => wrappedIn(resolver, replayed, body))].flatMap((step) =>
      lostChangesOf(analysis, replayed, step),
    ),
  ];
}

export const workflowViolations: PlaceCheck = (analysis) => {
  const { resolver, file } = analysis;
  if (resolver.settings.isTestFile(file.fileName)) return [];
  return replayedIn(resolver).flatMap((replayed) => {
    const own = [...replayed.bodies.values()].filter(({ code }) => code.getSourceFile() === file);
    return own.length > 0 ? violationsOf(analysis, replayed, own) : [];
  });
};

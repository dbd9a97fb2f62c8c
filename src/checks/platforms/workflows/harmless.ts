// What a workflow may do again without harm.
import ts from "typescript";
import { testsDeciding } from "../../../analysis/dependence/writes.ts";
import { passesThrough, sourceOf, type KnownEffect } from "../../../analysis/facts/summary.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import {
  accessedKey,
  baseOf,
  calleeAt,
  calledName,
  declaredKey,
  isAccess,
  unwrap,
} from "../../../analysis/syntax/expressions.ts";
import { isStatementAlone } from "../../../analysis/syntax/flow.ts";
import type { Kind } from "../../../catalog/kinds.ts";
import { REPLAYS } from "../../../catalog/conventions.ts";
import { HARMLESS_KINDS, IDEMPOTENT_SQL, TELEMETRY, VARYING_KINDS } from "../../../catalog/platforms/workflows.ts";
import { isAmong, type Api } from "./api.ts";
import type { Replayed } from "./bodies.ts";

const isFrom = ({ calls }: Resolver, site: ts.Node, packages: readonly string[]): boolean =>
  calls.at(site).origins.some((origin) => isAmong(packages, origin.package));

export function isLogging(resolver: Resolver, site: ts.Node): boolean {
  const written = calleeAt(site);
  if (!written) return false;
  const callee = unwrap(written);
  const holder = isAccess(callee) ? unwrap(callee.expression) : callee;
  const name = isAccess(holder) ? accessedKey(holder) : declaredKey(holder);
  return REPLAYS.loggers.is(name) || isFrom(resolver, site, TELEMETRY);
}

/** Whether a value goes straight into a log. */
export function isLogged(resolver: Resolver, value: ts.Node): boolean {
  const end = (node: ts.Node): boolean | "quit" => (ts.isStatement(node) ? "quit" : isLogging(resolver, node));
  return ts.findAncestor(value.parent, end) !== undefined;
}

/** A helper that works with or without a step object does its own I/O only outside workflows. */
export function isWithoutEngine({ bindings }: Resolver, { api, bodies }: Replayed, site: ts.Node): boolean {
  const makesSteps = (variable: ts.Node | undefined): boolean =>
    !!variable &&
    [...bodies.values()].some(({ steps }) =>
      steps.some(({ expression }) => bindings.variableOf(baseOf(expression)) === variable),
    );
  return testsDeciding(site).some((test) => api.isTool(test) || makesSteps(bindings.variableOf(unwrap(test))));
}

/** A connection or a client cannot be a step's result, so each replay has to make its own. */
function makesHandle({ checker }: Resolver, site: ts.Node, kind: Kind): boolean {
  if (ts.isNewExpression(site) || REPLAYS.connections.ends(calledName(site))) return true;
  if (kind !== "network" || !ts.isCallExpression(site) || isStatementAlone(site)) return false;
  // No answer comes over the network at once.
  const type = checker.getTypeAtLocation(site);
  return !!(type.flags & ts.TypeFlags.Object) && !type.getProperty("then");
}

/** A callback that a library's user will write may make steps of its own. A binding, which is only declared, makes none. */
const isForUsers = ({ calls }: Resolver, site: ts.Node): boolean =>
  !calls.at(site).symbol?.declarations?.some((each) => each.getSourceFile().isDeclarationFile);

const isIdempotent = (query: ts.Expression): boolean =>
  ts.isStringLiteralLike(query) && IDEMPOTENT_SQL.test(query.text);

export function isHarmless(resolver: Resolver, api: Api, { kind, writes, witness }: KnownEffect): boolean {
  const { packages, unrecorded = [], sandbox } = api.engine;
  const { site, isUnimplemented } = sourceOf(witness);
  const isOwn = (each: ts.Node): boolean => {
    const callee = calleeAt(each);
    // A package that is handed the step object may make steps with it.
    const isLent =
      ts.isCallExpression(each) &&
      resolver.calls.at(each).codes.length === 0 &&
      each.arguments.some((one) => api.isTool(one));
    const isEngines = isLent || (!!callee && (api.has(callee) || isFrom(resolver, each, packages)));
    return isEngines && !unrecorded.includes(calledName(each) ?? "");
  };
  if (HARMLESS_KINDS.some((each) => each === kind) || (isUnimplemented && isForUsers(resolver, site))) return true;
  if (ts.isCallExpression(site) && site.arguments.slice(0, 1).some(isIdempotent)) return true;
  if (passesThrough(witness, (step) => isLogging(resolver, step.site) || isOwn(step.site))) return true;
  if (sandbox) return kind === "time" || (kind === "random" && !isFrom(resolver, site, sandbox.lacks));
  // Settings are the same at each replay.
  return (kind === "process" && !writes) || (!VARYING_KINDS.includes(kind) && makesHandle(resolver, site, kind));
}

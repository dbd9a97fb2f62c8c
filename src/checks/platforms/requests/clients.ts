// The calls that tell a library's client on whose behalf it works from now on.
import ts from "typescript";
import { termOf } from "../../../analysis/logic/places.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { accessedKey, accessOn, callOf, dottedName, isAccess, unwrap } from "../../../analysis/syntax/expressions.ts";
import { indexOf } from "../../../analysis/syntax/file-index.ts";
import { enclosingFunction } from "../../../analysis/syntax/functions.ts";
import { namesIn } from "../../../catalog/names.ts";
import { IDENTITIES, SETTERS, SIGN_INS } from "../../../catalog/platforms/requests.ts";
import { TELEMETRY } from "../../../catalog/platforms/workflows.ts";
import { isAmong } from "../workflows/api.ts";
import { slotAt } from "./slots.ts";
import type { Store } from "./stores.ts";

const isSetter = (name: string): boolean =>
  name === SETTERS.other || (SETTERS.verb.test(name) && IDENTITIES.ends(name));

/** `client` for `client.auth` or `client.collection("users")`. A function of the project gives the client itself. */
function clientIn(resolver: Resolver, written: ts.Expression): ts.Expression {
  const node = unwrap(written);
  const { origins } = isAccess(node) ? resolver.calls.namedBy(node) : resolver.calls.at(node);
  const inner =
    isAccess(node) || (ts.isCallExpression(node) && isAccess(node.expression)) ? node.expression : undefined;
  return inner && origins.length > 0 ? clientIn(resolver, inner) : node;
}

function membersAfter(use: ts.Node): string[] {
  const next = accessOn(use) ?? callOf(use);
  return next ? [...(isAccess(next) ? [accessedKey(next) ?? ""] : []), ...membersAfter(next)] : [];
}

function signIn(resolver: Resolver, site: ts.CallExpression): Store | undefined {
  const { name, origins } = resolver.calls.at(site);
  const entry = SIGN_INS.find(
    ({ packages, calls }) => calls.test(name) && origins.some((origin) => namesIn(packages).includes(origin.package)),
  );
  const [first, ...rest] = site.arguments;
  const owner = entry?.takesClient ? first : entry && clientIn(resolver, site.expression);
  if (!entry || !owner) return undefined;
  const root = slotAt(resolver, owner)?.root;
  const actsAsUser = (use: ts.Node): boolean => membersAfter(use).some((key) => namesIn(entry.users).includes(key));
  return root && resolver.references.inProgram(root).some(actsAsUser)
    ? { site, target: owner, owner, values: entry.takesClient ? rest : site.arguments, signsIn: true }
    : undefined;
}

function storeBy(resolver: Resolver, site: ts.CallExpression): Store | undefined {
  const callee = unwrap(site.expression);
  const { origins, codes, behaviour, symbol } = resolver.calls.at(site);
  // Telemetry keeps a scope for each request.
  if (codes.length > 0 || origins.some((origin) => isAmong(TELEMETRY, origin.package))) return undefined;
  const signed = signIn(resolver, site);
  if (signed ?? !isAccess(callee)) return signed;
  const store = { site, target: callee, owner: callee.expression };
  const values = site.arguments.filter((each) => termOf(each).kind !== "constant");
  if (SETTERS.interceptor.test(dottedName(callee) ?? "")) return { ...store, values: values.slice(0, 1) };
  // Two values are a key and an entry.
  if (isSetter(accessedKey(callee) ?? "")) return values.length === 1 ? { ...store, values } : undefined;
  if (behaviour ?? (values.length === 0 || !slotAt(resolver, callee)?.isShared())) return undefined;
  const kept = resolver.packageCalls
    .keptBy(site, symbol)
    .filter(({ keys }) => keys.some((key) => IDENTITIES.ends(key)))
    .flatMap(({ argument }) => site.arguments[argument] ?? []);
  return kept.length > 0 ? { ...store, values: [...new Set(kept)] } : undefined;
}

/** Those in a file's functions. */
export function clientStoresIn(resolver: Resolver, file: ts.SourceFile): Store[] {
  const { accesses, names } = indexOf(file);
  const functions = [...names].flatMap(([name, uses]) => (SIGN_INS.some(({ calls }) => calls.test(name)) ? uses : []));
  return [...[...accesses.values()].flat(), ...functions]
    .map(callOf)
    .flatMap((site) => (site && ts.isCallExpression(site) && site.arguments.length > 0 ? site : []))
    .filter(enclosingFunction)
    .flatMap((site) => storeBy(resolver, site) ?? []);
}

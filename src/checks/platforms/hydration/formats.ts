// Dates that are formatted by the machine's own language or time zone.
import ts from "typescript";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import {
  accessOn,
  calledName,
  callOf,
  declaredKey,
  isUndefined,
  methodCallOf,
} from "../../../analysis/syntax/expressions.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import {
  ANY_FORMATTER,
  FORMATTERS,
  HOUR_FORMAT,
  LANGUAGE_IN_MARKUP,
  LOCAL_HOUR,
  WRAPPED_HOUR_FORMAT,
  ZONE_IN_MARKUP,
  ZONED_OPTIONS,
} from "../../../catalog/platforms/hydration.ts";
import type { Place } from "../../../catalog/platforms/types.ts";
import { writtenValueOf } from "./eager.ts";

const isNoLocale = (node: ts.Expression): boolean =>
  isUndefined(node) ||
  (ts.isArrayLiteralExpression(node) && node.elements.length === 0) ||
  (ts.isStringLiteralLike(node) && node.text === "default");

/** `new Date(year, month)` and `new Date(day + "T00:00")` are made in the zone that they are shown in. */
function isLocal(date: ts.Expression): boolean {
  const isLocalText = (node: ts.Node): boolean =>
    (ts.isStringLiteralLike(node) || ts.isTemplateTail(node)) && /[T ]\d\d:[\d:.]+$/.test(node.text);
  return ts.isNewExpression(date) && ((date.arguments?.length ?? 0) > 1 || someNode(date, isLocalText));
}

function showsZone(options: ts.Expression | undefined): boolean {
  if (!options) return true;
  if (!ts.isObjectLiteralExpression(options) || options.properties.some(ts.isSpreadAssignment)) return false;
  const names = options.properties.map(({ name }) => declaredKey(name) ?? "");
  return !names.includes("timeZone") && names.some((name) => ZONED_OPTIONS.has(name));
}

/** What a helper gives may have been moved into a zone already. */
const isInstant = (date: ts.Expression | undefined): boolean => !!date && !isLocal(date) && !ts.isCallExpression(date);

function formatsHour(resolver: Resolver, call: ts.CallExpression | ts.NewExpression): boolean {
  const [date, pattern, options] = (call.arguments ?? []).map((each) => writtenValueOf(resolver, each));
  return (
    !!pattern &&
    ts.isStringLiteralLike(pattern) &&
    HOUR_FORMAT.pattern.test(pattern.text) &&
    isInstant(date) &&
    !(options && someNode(options, (node) => declaredKey(node) === "in")) &&
    resolver.calls.at(call).origins.some((origin) => origin.package === HOUR_FORMAT.package)
  );
}

/** `new Date(at).getHours()`, or `dayjs(at).format("HH:mm")`. A zone would be set by a call in between. */
function showsLocalHour(resolver: Resolver, call: ts.CallExpression | ts.NewExpression, name: string): boolean {
  const receiver = methodCallOf(call)?.receiver;
  const made = receiver && writtenValueOf(resolver, receiver);
  const [instant, ...more] = made && ts.isCallOrNewExpression(made) ? (made.arguments ?? []) : [];
  if (!made || !instant || more.length > 0 || !isInstant(writtenValueOf(resolver, instant)) || isLocal(made))
    return false;
  if (name === LOCAL_HOUR) return ts.isNewExpression(made) && resolver.calls.standardNameAt(call) !== undefined;
  const [pattern] = (call.arguments ?? []).map((each) => writtenValueOf(resolver, each));
  return (
    ts.isCallExpression(made) &&
    ts.isIdentifier(made.expression) &&
    !!pattern &&
    ts.isStringLiteralLike(pattern) &&
    WRAPPED_HOUR_FORMAT.pattern.test(pattern.text) &&
    resolver.calls.at(call).origins.some((origin) => WRAPPED_HOUR_FORMAT.packages.has(origin.package))
  );
}

export function localFormatAt(resolver: Resolver, call: ts.CallExpression | ts.NewExpression): Place | undefined {
  const name = calledName(call) ?? "";
  if (name === HOUR_FORMAT.name || name === LOCAL_HOUR)
    return formatsHour(resolver, call) || showsLocalHour(resolver, call, name) ? ZONE_IN_MARKUP : undefined;
  if (!FORMATTERS.has(name)) return undefined;
  const { origins, codes } = resolver.calls.at(call);
  if (codes.length > 0 || origins.some((origin) => origin.package !== "lib:es")) return undefined;
  if (name === ANY_FORMATTER && !origins.some(({ owners }) => owners[0] === "Date")) return undefined;
  const shown = name.startsWith("to") ? methodCallOf(call)?.receiver : callOf(accessOn(call) ?? call)?.arguments?.[0];
  const [date, locale, options] = [shown, ...(call.arguments ?? [])].map(
    (each) => each && writtenValueOf(resolver, each),
  );
  if (!locale || isNoLocale(locale)) return LANGUAGE_IN_MARKUP;
  return isInstant(date) && showsZone(options) ? ZONE_IN_MARKUP : undefined;
}

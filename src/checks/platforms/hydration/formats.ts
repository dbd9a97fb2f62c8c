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

export function localFormatAt(resolver: Resolver, call: ts.CallExpression | ts.NewExpression): Place | undefined {
  const name = calledName(call) ?? "";
  if (!FORMATTERS.has(name))
    return name === HOUR_FORMAT.name && formatsHour(resolver, call) ? ZONE_IN_MARKUP : undefined;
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

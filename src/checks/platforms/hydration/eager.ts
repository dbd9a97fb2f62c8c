// The calls of libraries' hooks whose first value is the browser's or the clock's.
import ts from "typescript";
import { importsOf } from "../../../analysis/resolve/imported-packages.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { declaredKey, unwrap } from "../../../analysis/syntax/expressions.ts";
import { namesWithin } from "../../../analysis/syntax/file-index.ts";
import { constantSourceOf } from "../../../analysis/syntax/flow.ts";
import { initializerOf } from "../../../analysis/syntax/functions.ts";
import { nodesIn } from "../../../analysis/syntax/search.ts";
import { EAGER_HOOKS, RARE_PREFERENCE, type EagerHook } from "../../../catalog/platforms/eager-hooks.ts";
import { BROWSER_IN_MARKUP } from "../../../catalog/platforms/hydration.ts";
import { attributeOf, elementTagged } from "./elements.ts";

/** What an expression is, or the constant that it names. */
export function writtenValueOf({ bindings }: Resolver, written: ts.Expression): ts.Expression {
  const variable = bindings.variableOf(unwrap(written));
  return unwrap((variable && !ts.isBindingElement(variable) ? constantSourceOf(variable) : undefined) ?? written);
}

/** Options that cannot be read may have it. */
function mayHaveOption(resolver: Resolver, { arguments: all }: ts.CallExpression, name: string, is: boolean): boolean {
  const { checker } = resolver;
  const opposite = is ? ts.SyntaxKind.FalseKeyword : ts.SyntaxKind.TrueKeyword;
  return all.some((argument) => {
    const value = writtenValueOf(resolver, argument);
    if (!ts.isObjectLiteralExpression(value))
      return !!checker.getNonNullableType(checker.getTypeAtLocation(value)).getProperty(name);
    return value.properties.some(
      (each) =>
        ts.isSpreadAssignment(each) || (declaredKey(each.name) === name && initializerOf(each)?.kind !== opposite),
    );
  });
}

function isPutOff(resolver: Resolver, call: ts.CallExpression, { unless }: EagerHook): boolean {
  if (!unless) return false;
  if ("argument" in unless) return call.arguments.length > unless.argument;
  if ("option" in unless) return mayHaveOption(resolver, call, unless.option, unless.is);
  const localNamesOf = (home: string, name: string): ts.Identifier[] =>
    importsOf(resolver.program, home)
      .flatMap(({ parent }) => nodesIn(parent, ts.isImportSpecifier))
      .flatMap((each) => ((each.propertyName ?? each.name).text === name ? each.name : []));
  return Object.entries(unless.providers)
    .flatMap(([home, name]) => localNamesOf(home, name))
    .flatMap((local) => namesWithin(local.getSourceFile(), local.text))
    .flatMap((tag) => elementTagged(tag) ?? [])
    .some((element) => attributeOf(element, unless.prop));
}

/** What a hook's code shows. A time in a part of its result is mostly a stamp that nobody shows. */
function inferredAt({ packageCalls }: Resolver, call: ts.CallExpression): EagerHook | undefined {
  const all = packageCalls
    .renderedBy(call)
    .filter(({ kind, key }) => BROWSER_IN_MARKUP.deny.includes(kind) || (kind === "time" && key === undefined));
  const parts = all.flatMap(({ key }) => key ?? []);
  return all[0] && { kind: all[0].kind, ...(parts.length === all.length && { parts }) };
}

export function eagerHookAt(resolver: Resolver, call: ts.CallExpression): EagerHook | undefined {
  const { name, origins } = resolver.calls.at(call);
  const [hook] = origins.flatMap((origin) => EAGER_HOOKS[origin.package]?.[origin.name] ?? []);
  if (!hook) return RARE_PREFERENCE.test(name) ? undefined : inferredAt(resolver, call);
  return isPutOff(resolver, call, hook) ? undefined : hook;
}

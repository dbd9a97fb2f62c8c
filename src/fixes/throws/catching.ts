// `Effect.sync(f)` to `Effect.try(f)`, and its like in other libraries.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { textOfType } from "../../analysis/resolve/type-text.ts";
import { baseOf } from "../../analysis/syntax/expressions.ts";
import { isAsync, isFunctionLiteral, soleResultOf } from "../../analysis/syntax/functions.ts";
import { catcherOf } from "../../catalog/failures/channels.ts";
import type { HiddenThrow } from "../../checks/hidden-throws/hidden-throws.ts";
import type { Edit } from "../edit.ts";
import { importBindingsOf, importRemovals } from "../imports.ts";
import type { Repair } from "../repair.ts";
import { callSibling } from "../suspend.ts";
import { insert, wrap } from "../text.ts";
import { ValueNames } from "../value-names.ts";
import { fallibleOf } from "./error-types.ts";
import { NewError } from "./new-errors.ts";

export const CATCHING_MESSAGES = {
  useCatcher: "Use `{{catcher}}`. What is thrown then becomes a failure of type `{{error}}`.",
  useCatcherWidened:
    "Use `{{catcher}}`, and add `{{error}}` to the declared type. What is thrown then becomes a failure.",
} as const;

type Id = keyof typeof CATCHING_MESSAGES;

/** A way to make a failure of whatever is thrown. Without `code`, the library does it. */
interface Conversion {
  readonly type: ts.Type;
  readonly code?: string;
}

const TO_ERROR = "(error) => (error instanceof Error ? error : new Error(String(error)))";

function conversionsAt({ checker }: Resolver, place: ts.Node): Conversion[] {
  const error = checker.resolveName("Error", place, ts.SymbolFlags.Type, false);
  const isHidden = ["Error", "String"].some((name) => checker.resolveName(name, place, ts.SymbolFlags.Value, true));
  if (!error || isHidden) return [];
  return [
    { type: checker.getDeclaredTypeOfSymbol(error), code: TO_ERROR },
    { type: checker.getStringType(), code: "String" },
  ];
}

/** The first conversion whose error fits where a value goes, or else the first for which types can be widened. */
function firstFitting(
  resolver: Resolver,
  value: ts.Node,
  catcher: string,
  conversions: readonly Conversion[],
  editsFor: (code: string | undefined) => Edit[],
): Repair<Id> | undefined {
  for (const editable of [undefined, value.getSourceFile()]) {
    for (const { type, code } of conversions) {
      const added = new NewError(resolver, type, editable);
      if (!added.fitsValue(value)) continue;
      const data = { catcher, error: textOfType(resolver.checker, type) };
      return {
        messageId: editable ? "useCatcherWidened" : "useCatcher",
        data,
        edits: [...editsFor(code), ...added.edits],
      };
    }
  }
  return undefined;
}

/** The error that `Effect.try(f)` fails with: that of its one signature in which no type argument is the error. */
function ownConversions(resolver: Resolver, call: ts.CallExpression, name: string): Conversion[] {
  const { checker } = resolver;
  const catcher = fallibleOf(resolver, checker.getTypeAtLocation(call))?.exported(name);
  return (catcher ? checker.getTypeOfSymbol(catcher).getCallSignatures() : []).flatMap((signature) => {
    const type = fallibleOf(resolver, signature.getReturnType())?.error;
    return type && !type.isTypeParameter() ? { type } : [];
  });
}

function replacingTaker(resolver: Resolver, call: ts.CallExpression, given: ts.Expression): Repair<Id> | undefined {
  const catcher = catcherOf(resolver.calls.at(call).origins);
  // `try` is no name for an import.
  if (!catcher || call.typeArguments || (catcher.name === "try" && ts.isIdentifier(call.expression))) return undefined;
  const { name, takesOptions } = catcher;
  const renaming = callSibling(resolver, call.expression, name);
  if (!renaming) return undefined;
  const conversions = [...(takesOptions ? ownConversions(resolver, call, name) : []), ...conversionsAt(resolver, call)];
  return firstFitting(resolver, call, name, conversions, (code) => {
    if (code === undefined) return renaming;
    return [
      ...renaming,
      ...(takesOptions ? wrap(given, "{ try: ", `, catch: ${code} }`) : [insert(given.end, `, ${code}`)]),
    ];
  });
}

/** `async () => E.right(await load())` to `TE.tryCatch(async () => await load(), toError)`. */
function wrappingThunk(resolver: Resolver, thunk: ts.ArrowFunction | ts.FunctionExpression): Repair<Id> | undefined {
  const { calls, checker, program } = resolver;
  const result = soleResultOf(thunk);
  const expected = checker.getContextualType(thunk);
  const symbol = expected && fallibleOf(resolver, expected)?.exported("tryCatch");
  if (!symbol || thunk.type || !result || !ts.isCallExpression(result)) return undefined;
  const [value] = result.arguments;
  const isSuccess = calls.at(result).origins.some((each) => each.package === "fp-ts" && each.name === "right");
  // An async function would wait for a promise that is now only held.
  const isThenable = !!value && isAsync(thunk) && !!checker.getTypeAtLocation(value).getProperty("then");
  const names = new ValueNames(program, thunk);
  const catcher = names.spell(symbol);
  if (!value || !isSuccess || isThenable || catcher === undefined) return undefined;
  const [before, after] = value.getFirstToken()?.kind === ts.SyntaxKind.OpenBraceToken ? ["(", ")"] : ["", ""];
  return firstFitting(resolver, thunk, catcher, conversionsAt(resolver, thunk), (code = "") => [
    ...names.edits(),
    ...spareImports(result.expression),
    { start: result.getStart(), end: value.getStart(), text: before },
    { start: value.end, end: result.end, text: after },
    ...wrap(thunk, `${catcher}(`, `, ${code})`),
  ]);
}

/** Removes the import of a callee that is used nowhere else. */
function spareImports(callee: ts.Expression): Edit[] {
  const source = callee.getSourceFile();
  const root = baseOf(callee);
  if (!ts.isIdentifier(root) || (source.text.match(/[\w$]+/g) ?? []).filter((word) => word === root.text).length > 2)
    return [];
  return importRemovals(source, new Set(importBindingsOf(source).filter(({ name }) => name.text === root.text)));
}

export function catchingRepair(resolver: Resolver, { host, guarantee }: HiddenThrow): Repair<Id> | undefined {
  const { parent } = host;
  const [given, other] = ts.isCallExpression(parent) ? parent.arguments : [];
  if (ts.isCallExpression(parent) && given === host && !other) return replacingTaker(resolver, parent, given);
  return guarantee.by === "thunk" && isFunctionLiteral(host) ? wrappingThunk(resolver, host) : undefined;
}

// Declarations of the names that a component's script may use, and that only its framework's compiler declares.
import ts from "typescript";
import { accessOn, callOf, dottedName } from "../../analysis/syntax/expressions.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { declarationOf } from "../../analysis/syntax/scopes.ts";

const RUNES = [
  ...["$state", "$state.raw", "$state.snapshot", "$state.eager", "$derived", "$derived.by", "$props", "$props.id"],
  ...["$effect", "$effect.pre", "$effect.root", "$effect.tracking", "$effect.pending"],
  ...["$bindable", "$inspect", "$inspect.trace", "$host"],
];

/** Each type parameter stands for its constraint, which is all that the script may rely on. */
export function genericsOf(list: string): string[] {
  const [holder] = ts.createSourceFile("", `class C<${list}\n> {}`, ts.ScriptTarget.Latest, true).statements;
  const parameters = holder && ts.isClassDeclaration(holder) ? (holder.typeParameters ?? []) : [];
  return parameters.map(({ name, constraint }) => `type ${name.text} = ${constraint?.getText() ?? "unknown"};`);
}

/** `$state(…)` and `$state.raw(…)` are runes, and any other `$state` is the value of a store of that name. */
function isRune(name: ts.Identifier): boolean {
  const call = callOf(accessOn(name) ?? name);
  return !!call && RUNES.includes(dottedName(call.expression) ?? "");
}

/** In Svelte, `$count` is the value of the store `count`. */
export function storeValuesOf(script: ts.SourceFile, isTyped: boolean): string[] {
  const store = "{ subscribe(run: (value: infer Value) => void): unknown }";
  return [...indexOf(script).names].flatMap(([name, uses]) => {
    if (!/^\$[^$]/.test(name) || uses.some(isRune) || uses.every(declarationOf)) return [];
    const type = `NonNullable<typeof ${name.slice(1)}> extends ${store} ? Value : any`;
    return isTyped ? `declare let ${name}: ${type};` : `/** @type {${type}} */ let ${name};`;
  });
}

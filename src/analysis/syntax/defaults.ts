import ts from "typescript";
import { cached } from "../../cached.ts";
import { ANY } from "../../catalog/flows.ts";
import { isPrimitiveLiteral } from "./expressions.ts";
import { parametersOf, type Code } from "./functions.ts";
import { bindingPathOf } from "./variables.ts";

export type Defaulted = (ts.ParameterDeclaration | ts.BindingElement) & { readonly initializer: ts.Expression };

export interface Default {
  readonly declaration: Defaulted;
  readonly index: number;
  readonly path: readonly string[];
}

const defaults = new WeakMap<Code, readonly Default[]>();

function collect(declaration: ts.ParameterDeclaration | ts.BindingElement, index: number): Default[] {
  const { initializer, name } = declaration;
  const elements = ts.isIdentifier(name) ? [] : [...name.elements].filter(ts.isBindingElement);
  const inner = elements.flatMap((element) => collect(element, index));
  if (!initializer || isPrimitiveLiteral(initializer)) return inner;
  return [{ declaration: declaration as Defaulted, index, path: bindingPathOf(declaration, ANY) }, ...inner];
}

/** The defaults of a function's parameters, destructured ones too, that are more than a literal. */
export function defaultsOf(code: Code): readonly Default[] {
  return cached(defaults, code, () => parametersOf(code).flatMap(collect));
}

import ts from "typescript";
import { cached } from "../../../cached.ts";
import type { Operand } from "../../model/summary.ts";
import { Obj, Slot, type Ref } from "../../model/values.ts";
import { ANY } from "../../../catalog/flows.ts";
import { isPrimitiveLiteral } from "../../syntax/expressions.ts";
import { parametersOf, type Code } from "../../syntax/functions.ts";
import { bindingPathOf } from "../../syntax/variables.ts";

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

/** Whether an argument certainly lacks the property that a destructured default stands in for. */
export function lacks({ value, omitted }: Operand, { key }: Ref): boolean {
  const hasNoSuchKey = (object: Obj): boolean =>
    !object.shape.deep && !object.shape.instanceOf && [key, ANY, Slot.copies].every((each) => !object.fields.has(each));
  return omitted === true || (value.length > 0 && value.every((atom) => atom instanceof Obj && hasNoSuchKey(atom)));
}

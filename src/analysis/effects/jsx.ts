import ts from "typescript";
import { isHandlerProp } from "../../catalog/frameworks/index.ts";
import { isObj, isProperty, OPAQUE, type Value } from "../model/values.ts";
import { attributeName } from "../syntax/expressions.ts";
import { keep } from "./calls/keeping.ts";
import { evaluate } from "./expressions.ts";
import { NO_OPERAND, type Run } from "./run.ts";

type Jsx = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

function valueIn(run: Run, node: ts.Node | undefined): Value {
  const inner = node && ts.isJsxExpression(node) ? node.expression : node;
  return inner && !ts.isJsxText(inner) ? evaluate(run, inner as ts.Expression) : [];
}

function passProp(run: Run, site: ts.Node, name: string, value: Value): void {
  const call = { site, name, args: [], receiver: NO_OPERAND, mode: {} };
  if (isHandlerProp(name)) keep(run, { value }, call, { timing: "handler" });
  else run.escape(value, "unknown");
}

/** An element only describes what to render. Its component is not called here. */
export function evaluateJsx(run: Run, node: Jsx): Value {
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  for (const attribute of ts.isJsxFragment(opening) ? [] : opening.attributes.properties) {
    if (!ts.isJsxSpreadAttribute(attribute)) {
      passProp(run, attribute, attributeName(attribute), valueIn(run, attribute.initializer));
      continue;
    }
    for (const props of evaluate(run, attribute.expression).filter(isObj)) {
      for (const [name, { value }] of props.fields) if (isProperty(name)) passProp(run, attribute, name, value);
    }
  }
  for (const child of ts.isJsxSelfClosingElement(node) ? [] : node.children) run.escape(valueIn(run, child), "unknown");
  return OPAQUE;
}

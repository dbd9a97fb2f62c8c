import ts from "typescript";
import { isHandlerProp } from "../../catalog/jsx.ts";
import { OPAQUE, type Value } from "../model/values.ts";
import { evaluate } from "./expressions.ts";
import { keep } from "./calls/keeping.ts";
import { NO_OPERAND, type Run } from "./run.ts";

type Jsx = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

function valueIn(run: Run, node: ts.Node | undefined): Value {
  const inner = node && ts.isJsxExpression(node) ? node.expression : node;
  return inner && !ts.isJsxText(inner) ? evaluate(run, inner as ts.Expression) : [];
}

/** An element only describes what to render. Its component is not called here. */
export function evaluateJsx(run: Run, node: Jsx): Value {
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  for (const attribute of ts.isJsxFragment(opening) ? [] : opening.attributes.properties) {
    if (ts.isJsxSpreadAttribute(attribute)) {
      run.depart(evaluate(run, attribute.expression), "unknown");
      continue;
    }
    const value = valueIn(run, attribute.initializer);
    const name = attribute.name.getText();
    const call = { site: attribute, name, args: [], receiver: NO_OPERAND, manner: {} };
    if (isHandlerProp(name)) keep(run, { value }, call, { timing: "handler" });
    else run.depart(value, "unknown");
  }
  for (const child of ts.isJsxSelfClosingElement(node) ? [] : node.children) run.depart(valueIn(run, child), "unknown");
  return OPAQUE;
}

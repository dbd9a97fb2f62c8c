import ts from "typescript";
import { discardedResults } from "../src/checks/discarded-results/discarded-results.ts";
import { shortName } from "../src/analysis/syntax/expressions.ts";
import { checkAnalysedFile } from "../src/host/analysed-file.ts";
import { createRule } from "../src/host/create-rule.ts";
import { UNCHECKED_MESSAGES } from "../src/host/typed-file.ts";
import { offering } from "../src/fixes/repair.ts";
import { resultUses, USE_MESSAGES } from "../src/fixes/results/index.ts";
import { quoted } from "../src/wording/effects.ts";
import { headSpan } from "../src/wording/spans.ts";

const messages = {
  ...UNCHECKED_MESSAGES,
  ...USE_MESSAGES,
  value: "{{callee}} only computes a result, and this statement drops it. Use the result, or remove the call.",
  copy: "{{callee}} changes nothing: it gives a new `{{typeName}}`, and this statement drops it. Use the result.",
  unawaited: "This query is sent only when it is awaited, and this statement drops it, so it never runs. Await it.",
  unexecuted:
    "This query is built and never executed, so it never runs: `await` does not send it. Call the method that does.",
  returned:
    "{{callee}} builds a value of type `{{typeName}}`, and the generator returns it as it is, so it never runs. Yield it.",
  effect:
    "{{callee}} builds a value of type `{{typeName}}`, which does nothing until it is run, and this statement drops it. Run, yield or return it.",
  result:
    "{{callee}} returns a value of type `{{typeName}}`, and this statement drops it, failure included. Handle it, or write `void` before the call.",
};

export default createRule<[], keyof typeof messages>({
  name: "no-discarded-result",
  meta: {
    type: "problem",
    docs: { description: "Disallow statements that drop a pure result, an effect that is never run, or a `Result`" },
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context) {
    return checkAnalysedFile(context, (file, analysis) => {
      for (const result of discardedResults(analysis)) {
        const { node, what, typeName } = result;
        const name = ts.isCallOrNewExpression(node) ? shortName(node.expression) : undefined;
        context.report({
          loc: file.locate(headSpan(node)),
          messageId: what,
          data: { callee: name === undefined ? "This call" : quoted(name), typeName },
          ...offering(resultUses(analysis.resolver, result)),
        });
      }
    });
  },
});

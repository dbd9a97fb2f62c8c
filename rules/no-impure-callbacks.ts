import { impureCallbacks } from "../src/checks/callbacks/impure-callbacks.ts";
import { KINDS, type Kind } from "../src/catalog/kinds.ts";
import { checkAnalysedFile } from "../src/host/analysed-file.ts";
import { createRule } from "../src/host/create-rule.ts";
import { UNCHECKED_MESSAGES } from "../src/host/typed-file.ts";
import { describeEffects, quoted } from "../src/wording/effects.ts";
import { describePath } from "../src/wording/paths.ts";
import { headSpan } from "../src/wording/spans.ts";

interface Options {
  allow?: Kind[];
  collections?: boolean;
}

const FACT = "This function {{effects}}: {{path}}.";

const messages = {
  ...UNCHECKED_MESSAGES,
  memoizer: `${FACT} {{taker}} remembers its results, so later calls get a stale answer and skip the effect. Make what varies an argument.`,
  "render-memo": `${FACT} {{taker}} may keep its result or run it again at any time. Make what varies a dependency, or move the effect to a handler.`,
  reducer: `${FACT} {{taker}} takes a reducer, which may be replayed or run twice. Do that beforehand, and pass the result in.`,
  updater: `${FACT} {{taker}} takes an updater, which may run later or twice. Do that beforehand, and pass the result in.`,
  transaction: `${FACT} {{taker}} runs it again whenever the transaction is retried. Move the effect out of the transaction.`,
  derived: `${FACT} {{taker}} runs it again only when reactive state changes, or not at all. Keep it to computing its value.`,
  retried: `${FACT} {{taker}} runs it again whenever the transaction is retried. Move the effect out of the transaction.`,
  atomic: `${FACT} {{taker}} rolls back only what goes through its handle. Write through the handle.`,
  comparator: `${FACT} {{taker}} needs a comparator that gives the same answer each time. Compute the sort keys first.`,
  collection: `${FACT} {{taker}} is for computing values. Use a loop or \`forEach\` for effects.`,
  tagged: `${FACT} {{taker}} marks that parameter \`@pure\`. Remove the effect, or the tag.`,
};

export default createRule<[Options], keyof typeof messages>({
  name: "no-impure-callbacks",
  meta: {
    type: "problem",
    docs: {
      description:
        "Disallow impure functions where a pure one is needed: memoizers, reducers, transactions and comparators",
    },
    messages,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allow: {
            type: "array",
            items: { type: "string", enum: [...KINDS] },
            description: "The kinds of effect that a memoizer may wrap, in place of `network` and `fs` reads.",
          },
          collections: {
            type: "boolean",
            description: "Whether the callbacks of `map`, `filter`, `reduce` and their like must be pure too.",
          },
        },
      },
    ],
    defaultOptions: [{ collections: false }],
  },
  create(context, [{ allow, collections = false }]) {
    return checkAnalysedFile(context, (file, analysis) => {
      for (const { node, demand, taker, effects } of impureCallbacks(analysis, { allow, collections })) {
        context.report({
          loc: file.locate(headSpan(node)),
          messageId: demand,
          data: {
            effects: describeEffects(effects),
            path: describePath(undefined, effects[0].witness),
            taker: taker === "" ? "Its taker" : quoted(taker),
          },
        });
      }
    });
  },
});

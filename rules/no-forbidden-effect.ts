import type { Sort } from "../src/catalog/platforms/types.ts";
import { violationsIn } from "../src/checks/platforms/index.ts";
import type { Violation } from "../src/checks/platforms/violation.ts";
import { LAZY_MESSAGES } from "../src/fixes/lazy.ts";
import { HYDRATION_MESSAGES, keepServerText } from "../src/fixes/platforms/hydration.ts";
import { STEP_MESSAGES, wrapInStep } from "../src/fixes/platforms/steps.ts";
import { drawOnFirstUse } from "../src/fixes/platforms/workers.ts";
import { offering } from "../src/fixes/repair.ts";
import { checkAnalysedFile } from "../src/host/analysed-file.ts";
import { allowOrReport, createRule, optionsSchema } from "../src/host/create-rule.ts";
import { UNCHECKED_MESSAGES } from "../src/host/typed-file.ts";
import { describeEffects, quoted } from "../src/wording/effects.ts";
import { describePath } from "../src/wording/paths.ts";
import { siteSpan } from "../src/wording/spans.ts";

type Options = Partial<Record<Sort, "report" | "allow">>;

const messages = {
  ...UNCHECKED_MESSAGES,
  ...STEP_MESSAGES,
  ...LAZY_MESSAGES,
  ...HYDRATION_MESSAGES,
  effect: "This {{does}} {{where}}: {{path}}. {{outcome}} {{wayOut}}",
  change: "This changes {{name}} {{where}}{{path}}. {{outcome}} {{wayOut}}",
};

function describe(violation: Violation): Record<string, string> {
  const { does, where, outcome, wayOut } = violation.place;
  if ("effect" in violation) {
    const { effect } = violation;
    return {
      where,
      outcome,
      wayOut,
      does: does ?? describeEffects([effect]),
      path: describePath(undefined, effect.witness),
    };
  }
  const { name, witness } = violation;
  return {
    where,
    outcome,
    wayOut,
    name: quoted(name),
    path: witness.next ? `: ${describePath(undefined, witness)}` : "",
  };
}

export default createRule<[Options], keyof typeof messages>({
  name: "no-forbidden-effect",
  meta: {
    type: "problem",
    docs: { description: "Disallow effects in the places where a platform forbids them" },
    hasSuggestions: true,
    messages,
    schema: optionsSchema({
      requests: allowOrReport("A request's data in state that all requests share."),
      workflows: allowOrReport("Effects outside the steps of a workflow that is replayed."),
      workers: allowOrReport("Random values, timers and I/O while a Cloudflare Worker loads."),
      sideEffects: allowOrReport("Effects of loading a file that `sideEffects` in package.json leaves out."),
      hydration: allowOrReport("Markup that differs between the server and the browser."),
    }),
    defaultOptions: [
      { requests: "report", workflows: "report", workers: "report", sideEffects: "report", hydration: "report" },
    ],
  },
  create(context, [options]) {
    const sorts = (Object.keys(options) as Sort[]).filter((sort) => options[sort] === "report");
    return checkAnalysedFile(
      context,
      ({ locate }, analysis) => {
        for (const violation of violationsIn(analysis, sorts)) {
          context.report({
            loc: locate(siteSpan(violation.site)),
            messageId: "effect" in violation ? "effect" : "change",
            data: describe(violation),
            ...offering<keyof typeof messages>([
              wrapInStep(analysis.resolver, violation),
              drawOnFirstUse(analysis, violation),
              keepServerText(violation),
            ]),
          });
        }
      },
      (_, hasWalked) => hasWalked,
    );
  },
});

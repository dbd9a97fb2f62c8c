import { analysisOf } from "../src/analysis/index.ts";
import { impureCalls } from "../src/analysis/judges/impure-calls.ts";
import { enclosingFunction } from "../src/analysis/syntax/functions.ts";
import { createRule } from "../src/eslint/create-rule.ts";
import { checkTypedFile, UNCHECKED_MESSAGES } from "../src/eslint/typed-file.ts";
import { describeEffects } from "../src/wording/effects.ts";
import { describePath, hostNameOf, subjectAt } from "../src/wording/paths.ts";
import { siteSpan } from "../src/wording/spans.ts";

interface Options {
  unknown?: "allow" | "report";
}

const messages = {
  ...UNCHECKED_MESSAGES,
  reads: "{{subject}} {{effects}}: {{path}}. Pass the value in, or mark the function `@impure {{kinds}}`.",
  writes:
    "{{subject}} {{effects}}: {{path}}. Leave that to a caller in a boundary, or mark the function `@impure {{kinds}}`.",
  onLoad:
    "{{subject}} {{effects}} when it is imported: {{path}}. Move that to a boundary, or mark the file `@impureModule`.",
  eager:
    "{{subject}} {{effects}} while it builds an effect, not when that is run: {{path}}. Suspend it with `{{lazyForm}}`.",
  undescribed:
    "{{subject}} calls into a package that nothing describes: {{path}}. List its effects, or none, in `settings.purity.functions`.",
};

type MessageId = keyof typeof messages;

export default createRule<[Options], MessageId>({
  name: "no-impure-calls",
  meta: {
    type: "problem",
    docs: { description: "Disallow calls and reads with effects outside effect boundaries" },
    messages,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          unknown: {
            type: "string",
            enum: ["allow", "report"],
            description: "Whether to report calls into packages that nothing describes.",
          },
        },
      },
    ],
    defaultOptions: [{ unknown: "allow" }],
  },
  create(context, [{ unknown }]) {
    return checkTypedFile(context, (file) => {
      for (const { site, effects, eager } of impureCalls(analysisOf(file), unknown === "report")) {
        const [{ kind, witness }] = effects;
        const inFunction = effects.some(({ writes }) => writes) ? "writes" : "reads";
        const placed = eager ? "eager" : enclosingFunction(site) || hostNameOf(site) ? inFunction : "onLoad";
        context.report({
          loc: file.locate(siteSpan(site)),
          messageId: kind === "undescribed" ? "undescribed" : placed,
          data: {
            subject: subjectAt(site),
            effects: describeEffects(effects),
            path: describePath(hostNameOf(site), witness),
            kinds: effects.map((effect) => effect.kind).join(", "),
            lazyForm: eager?.lazyForm,
          },
        });
      }
    });
  },
});

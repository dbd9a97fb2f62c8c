import { readonlyMutations } from "../src/analysis/judges/readonly.ts";
import { checkAnalysedFile } from "../src/eslint/analysed-file.ts";
import { createRule } from "../src/eslint/create-rule.ts";
import { UNCHECKED_MESSAGES } from "../src/eslint/typed-file.ts";
import { COPY_MESSAGES, copyRepair } from "../src/fixes/mutation/index.ts";
import { offering } from "../src/fixes/repair.ts";
import { describeChange } from "../src/wording/mutations.ts";
import { subjectAt } from "../src/wording/paths.ts";
import { siteSpan } from "../src/wording/spans.ts";

interface Options {
  castWrites?: "allow" | "report";
}

const messages = {
  ...UNCHECKED_MESSAGES,
  ...COPY_MESSAGES,
  type: "{{subject}} changes {{change}}, but it is readonly. Change a copy, or declare it mutable.",
  frozen: "{{subject}} changes {{change}}, but it is frozen or `as const`. Change a copy.",
};

export default createRule<[Options], keyof typeof messages>({
  name: "no-readonly-mutation",
  meta: {
    type: "problem",
    docs: {
      description:
        "Disallow changes to readonly, `as const` and frozen values, also where the compiler lets them through",
    },
    fixable: "code",
    hasSuggestions: true,
    messages,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          castWrites: {
            type: "string",
            enum: ["allow", "report"],
            description: "Whether a cast may open an unfrozen value for an assignment to one of its properties.",
          },
        },
      },
    ],
    defaultOptions: [{ castWrites: "report" }],
  },
  create(context, [{ castWrites }]) {
    return checkAnalysedFile(context, (file, analysis) => {
      for (const fault of readonlyMutations(analysis, castWrites === "allow")) {
        context.report({
          loc: file.locate(siteSpan(fault.site)),
          messageId: fault.reason,
          data: { subject: subjectAt(fault.site), change: describeChange(fault) },
          ...offering([copyRepair(analysis, fault, "readonly")]),
        });
      }
    });
  },
});

import { ESLintUtils } from "@typescript-eslint/utils";
import type { Rule } from "eslint";

const withDocs = ESLintUtils.RuleCreator(
  (name) => `https://github.com/eslint-plugin-purity/eslint-plugin-purity/blob/main/docs/rules/${name}.md`,
);

/** A rule is written against typescript-eslint's types and published under ESLint's, which `defineConfig` wants. */
export function createRule<Options extends readonly unknown[], MessageId extends string>(
  rule: Readonly<ESLintUtils.RuleWithMetaAndName<Options, MessageId>>,
): Rule.RuleModule {
  return withDocs(rule) as unknown as Rule.RuleModule;
}

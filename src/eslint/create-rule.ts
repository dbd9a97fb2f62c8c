import { ESLintUtils } from "@typescript-eslint/utils";

export const createRule = ESLintUtils.RuleCreator(
  (name) => `https://github.com/eslint-plugin-purity/eslint-plugin-purity/blob/main/docs/rules/${name}.md`,
);

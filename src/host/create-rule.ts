import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { ESLintUtils } from "@typescript-eslint/utils";
import type { Rule } from "eslint";
import { ruleModuleOf } from "./rule-module.ts";

const manifest = pathToFileURL(createRequire(import.meta.url).resolve("eslint-plugin-purity/package.json"));

export function createRule<Options extends readonly unknown[], MessageId extends string>(
  rule: Readonly<ESLintUtils.RuleWithMetaAndName<Options, MessageId>>,
): Rule.RuleModule {
  // The pages ship with the package, so they are those of the installed version.
  return ruleModuleOf(rule, new URL(`docs/rules/${rule.name}.md`, manifest).href);
}

import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { ESLintUtils } from "@typescript-eslint/utils";
import type { Rule } from "eslint";

const manifest = pathToFileURL(createRequire(import.meta.url).resolve("eslint-plugin-purity/package.json"));

/** The pages ship with the package, so they are those of the installed version. */
const withDocs = ESLintUtils.RuleCreator((name) => new URL(`docs/rules/${name}.md`, manifest).href);

/** A rule is written against typescript-eslint's types and published under ESLint's, which `defineConfig` wants. */
export function createRule<Options extends readonly unknown[], MessageId extends string>(
  rule: Readonly<ESLintUtils.RuleWithMetaAndName<Options, MessageId>>,
): Rule.RuleModule {
  return withDocs(rule) as unknown as Rule.RuleModule;
}

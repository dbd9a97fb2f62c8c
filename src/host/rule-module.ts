import type { ESLintUtils } from "@typescript-eslint/utils";
import type { Rule } from "eslint";

/** ESLint 8 does not apply `meta.defaultOptions`. Each of our options is a flat object. */
function withDefaults<Options extends readonly unknown[]>(given: Options, defaults: readonly unknown[] = []): Options {
  return Object.assign(
    [...given],
    defaults.map((each, index) => ({ ...(each as object), ...(given[index] as object | undefined) })),
  ) as unknown as Options;
}

/**
 * A rule is written against typescript-eslint's types and published under ESLint's, which `defineConfig` wants. Only
 * the types are used, since loading those utilities loads ESLint and a compiler that the project may not have.
 */
export function ruleModuleOf<Options extends readonly unknown[], MessageId extends string>(
  rule: Readonly<ESLintUtils.RuleWithMetaAndName<Options, MessageId>>,
  url: string,
): Rule.RuleModule {
  const { name, meta } = rule;
  const create: typeof rule.create = (context) =>
    rule.create(context, withDefaults(context.options, meta.defaultOptions));
  return { name, meta: { ...meta, docs: { ...meta.docs, url } }, create } as unknown as Rule.RuleModule;
}

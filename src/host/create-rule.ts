import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { ESLintUtils, JSONSchema, TSESLint } from "@typescript-eslint/utils";
import type { Rule } from "eslint";
import { reportingWithin } from "./components/excerpt.ts";
import { runWithoutTree } from "./oxlint/without-tree.ts";
import { isOxlint, join, type AnyContext } from "./pass.ts";

const manifest = pathToFileURL(createRequire(import.meta.url).resolve("eslint-plugin-purity/package.json"));

type Schema = JSONSchema.JSONSchema4;

/** One object, which has no other properties than these. */
export const optionsSchema = (properties: Record<string, Schema>): Schema[] => [
  { type: "object", additionalProperties: false, properties },
];

export const allowOrReport = (description: string): Schema => ({
  type: "string",
  enum: ["allow", "report"],
  description,
});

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
export function createRule<Options extends readonly unknown[], MessageId extends string>(
  rule: Readonly<ESLintUtils.RuleWithMetaAndName<Options, MessageId>>,
): Rule.RuleModule {
  const { name, meta } = rule;
  function create(context: AnyContext): TSESLint.RuleListener {
    const options = withDefaults(context.options as Options, meta.defaultOptions);
    const pass = join(context, name, options);
    const report: AnyContext["report"] = (descriptor) => {
      const excerpt = pass.subject?.excerpt;
      const kept = excerpt ? reportingWithin(excerpt, descriptor) : descriptor;
      if (kept) context.report(kept);
    };
    const listenerWith = (deliver: AnyContext["report"]): TSESLint.RuleListener => {
      // A report is kept as it is made, since it may be delivered only once the check is over.
      const value: AnyContext["report"] = (descriptor) => {
        pass.reported?.push(descriptor);
        deliver(descriptor);
      };
      return rule.create(Object.create(context, { report: { value } }) as Parameters<typeof rule.create>[0], options);
    };
    return isOxlint(context) ? runWithoutTree(pass, report, listenerWith) : listenerWith(report);
  }
  // The pages ship with the package, so they are those of the installed version.
  const url = new URL(`docs/rules/${name}.md`, manifest).href;
  return { name, meta: { ...meta, docs: { ...meta.docs, url } }, create } as unknown as Rule.RuleModule;
}

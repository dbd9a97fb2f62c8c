import type { TSESLint } from "@typescript-eslint/utils";

/** All that every host tells a rule about its file. */
interface Linted {
  readonly filename: string;
  readonly sourceCode: { readonly text: string };
}

interface Pass {
  readonly filename: string;
  readonly text: string;
  readonly options: Map<string, readonly unknown[]>;
}

/** No host tells a rule which others are on. Each creates all rules for a file before it runs one, so they can say. */
let pass: Pass | undefined;

const passOf = ({ filename, sourceCode }: Linted): Pass | undefined =>
  pass?.filename === filename && pass.text === sourceCode.text ? pass : undefined;

/**
 * Notes that a rule is on for a file, until its listener leaves that file.
 * @impure state
 */
export function whileActive(
  rule: string,
  context: Linted,
  options: readonly unknown[],
  listener: TSESLint.RuleListener,
): TSESLint.RuleListener {
  pass = passOf(context) ?? { filename: context.filename, text: context.sourceCode.text, options: new Map() };
  pass.options.set(rule, options);
  return {
    ...listener,
    "Program:exit"(node): void {
      listener["Program:exit"]?.(node);
      pass = undefined;
    },
  };
}

/**
 * The options of a rule, with its defaults, if it is on for the file that is being linted.
 * @impure state
 */
export function optionsIfActive(rule: string, context: Linted): object | undefined {
  const options = passOf(context)?.options.get(rule);
  return options && (options[0] ?? {});
}

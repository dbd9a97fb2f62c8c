import { passOf } from "./pass.ts";

/**
 * The options of a rule, with its defaults, if it is on for the file that is being linted. No linter tells a rule
 * which others are on, so each says so when it is created. Ask only in order to leave a report to that rule.
 * @impure state
 */
export function optionsIfActive(rule: string, context: Parameters<typeof passOf>[0]): object | undefined {
  const pass = passOf(context);
  const active = [...pass.rules.values()].find(({ name }) => name === rule);
  if (!active) pass.unanswered += 1;
  return active && (active.options[0] ?? {});
}

import { expect, it } from "vitest";
import purity from "../../src/index.ts";

const rulesOf = (preset: keyof typeof purity.configs) => Object.keys(purity.configs[preset].rules ?? {}).sort();

it("has every rule in `strict` or in `contracts`, but for the one that rewrites types", () => {
  expect([...rulesOf("strict"), ...rulesOf("contracts")].sort()).toEqual(
    Object.keys(purity.rules)
      .filter((name) => name !== "prefer-readonly-parameters")
      .map((name) => `purity/${name}`)
      .sort(),
  );
});

it("leaves out of the milder presets only the rules that ask for a style", () => {
  const without = (rules: string[], pattern: RegExp) => rules.filter((rule) => !pattern.test(rule));
  expect(rulesOf("recommended")).toEqual(without(rulesOf("strict"), /no-unchecked-unwrap$/));
  expect(rulesOf("incremental")).toEqual(without(rulesOf("recommended"), /no-(impure-calls|shared-mutation)$/));
});

it("has `incremental` pass over what is mostly deliberate", () => {
  expect(purity.configs.incremental.rules).toMatchObject({
    "purity/exhaustive-switch": ["error", { partial: "allow" }],
    "purity/no-readonly-mutation": ["error", { forcedWrites: "allow" }],
  });
});

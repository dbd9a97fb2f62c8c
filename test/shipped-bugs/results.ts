// Results that are dropped.
import type { ShippedBug } from "./support.ts";

export const RESULTS: ShippedBug[] = [
  {
    bug: "the result of `concat` dropped",
    link: "https://github.com/ryceg/Eigengrau-s-Essential-Establishment-Generator/commit/6faf5dc99f1b3257477c8e8d51e0ce4b077fb5ff",
    rule: "no-discarded-result",
    files: {
      "main.ts": `export function menuFor(isFeast: boolean) {
          let dishes = ["soup"];
          if (isFeast) dishes.concat(["goose", "pie"]); // report
          return dishes;
        }`,
    },
    fix: { "dishes.concat": "dishes = dishes.concat" },
  },
  {
    bug: "the result of `replace` dropped, in JavaScript",
    rule: "no-discarded-result",
    files: {
      "main.js": `export function fileNameOf(title) {
          title.replace(/[/:]/g, "-"); // report
          return \`\${title}.md\`;
        }`,
    },
    fix: { "title.replace": "title = title.replace" },
  },
  {
    bug: "a failure returned from a generator, and not yielded",
    rule: "no-discarded-result",
    files: {
      "main.ts": `import { Effect } from "effect";
        export const withdraw = (cents: number, balance: number) =>
          Effect.gen(function* () {
            yield* Effect.log("withdrawing");
            if (cents > balance) return Effect.fail("overdrawn"); // report
          });`,
    },
    fix: { "return Effect": "return yield* Effect" },
  },
];

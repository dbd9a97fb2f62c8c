// Prints how inference fares against running the calls. Usage: npm run judge -- [package ...]
import { fileURLToPath } from "node:url";
import { libraryOf } from "../../src/catalog/lookup.ts";
import { SAMPLES } from "../../test/outside/inference/samples/index.ts";
import { hasEffect, isBroken, isRight, judge, type Judged } from "./judge.ts";

// The figure is for inference alone, so a package that has an entry in the catalog is left out.
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SAMPLES).filter((name) => !libraryOf(name));
const absent = names.find((name) => !Object.hasOwn(SAMPLES, name));
if (absent !== undefined) {
  console.error(`There is no sample for "${absent}".`);
  process.exit(2);
}

const { default: plugin } = (await import(new URL("../../dist/src/index.js", import.meta.url).href)) as {
  default: unknown;
};
const home = fileURLToPath(new URL("../../test/outside/inference", import.meta.url));
const results = await judge(plugin, home, Object.fromEntries(names.map((name) => [name, SAMPLES[name] ?? ""])));

for (const { package: name, call, observed, verdict, message } of results.filter((each) => !isRight(each))) {
  console.log(
    `${name}: ${call}\n    ran: ${observed.join(", ") || "nothing"}; verdict: ${verdict}. ${message}`.trimEnd(),
  );
}

const sound = results.filter((each) => !isBroken(each));
const effects = sound.filter(hasEffect);
const pure = sound.filter((each) => !hasEffect(each));
const count = (some: readonly Judged[], verdict: Judged["verdict"]): number =>
  some.filter((each) => each.verdict === verdict).length;
console.log(`\n${names.length} packages, ${sound.length} calls, ${results.length - sound.length} broken samples`);
for (const [label, some] of [
  ["with effects", effects],
  ["without", pure],
] as const) {
  console.log(
    `${some.length} ${label}: ${count(some, "reported")} reported, ${count(some, "unknown")} unknown, ${count(some, "pure")} pure`,
  );
}

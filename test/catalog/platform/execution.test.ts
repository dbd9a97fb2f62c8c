import ts from "typescript";
import { describe, expect, it } from "vitest";
import { originsOf } from "../../../src/analysis/resolve/origins.ts";
import { COMPUTES, returns } from "../../../src/catalog/behaviours.ts";
import { arrayOf, DEEP_FRESH, elementOf, RECEIVER } from "../../../src/catalog/flows.ts";
import { findBuiltInMethod, findFunction } from "../../../src/catalog/lookup.ts";
import type { Behaviour } from "../../../src/catalog/types.ts";
import { compile, WITH_DOM, WITHOUT_DOM } from "./support/declarations.ts";
import { faultsOf, methodOf } from "./support/execution.ts";
import { SAMPLES } from "./support/samples.ts";

const TYPES = Object.keys(SAMPLES);

/** The catalog's entry for each method that the declarations give to each sampled type. */
function declaredMethods(options: object): Map<string, Behaviour | undefined>[] {
  const { checker, file } = compile(
    TYPES.map((type, index) => `type T${String(index)} = ${type};`).join("\n"),
    options,
  );
  return file.statements.filter(ts.isTypeAliasDeclaration).map((alias) => {
    const methods = checker
      .getPropertiesOfType(checker.getTypeAtLocation(alias))
      .filter((symbol) => checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0)
      .map((symbol) => originsOf(checker, symbol));
    return new Map(methods.map((origins) => [origins[0]?.name ?? "", findFunction(origins)]));
  });
}

describe.each([
  ["with the DOM", WITH_DOM],
  ["with Node alone", WITHOUT_DOM],
])("built-in methods, %s", (_, options) => {
  const declared = declaredMethods(options);

  it.each(TYPES)("%s does what the catalog says", async (type) => {
    const methods = declared[TYPES.indexOf(type)] ?? new Map<string, undefined>();
    expect(methods.size).toBeGreaterThan(0);
    const faults: string[] = [];
    for (const [name, behaviour] of methods) {
      // A method that nobody has classified has no entry, or gets its library's default, which is an effect.
      if (!behaviour || behaviour.reads || behaviour.writes) {
        faults.push(`${name} is not classified`);
        continue;
      }
      const callsOf = (sample = SAMPLES[type]?.()) => sample?.calls.filter(([names]) => names.test(name)) ?? [];
      for (let index = 0; index < Math.max(1, callsOf().length); index++) {
        const sample = SAMPLES[type]?.();
        if (!sample || !methodOf(sample.receiver, name)) break;
        const given = callsOf(sample)[index]?.slice(1) ?? [];
        const found = await faultsOf(behaviour, sample.receiver, name, given);
        faults.push(...found.map((fault) => `${name} ${fault}`));
      }
    }
    expect(faults).toEqual([]);
  });
});

describe("the judge", () => {
  const COPIES = returns(arrayOf(elementOf(RECEIVER)));

  it.each<[string, Behaviour, unknown[], RegExp]>([
    ["reverse", returns(RECEIVER), [], /changes input 0/],
    ["reverse", { ...COPIES, mutates: [{ target: RECEIVER }] }, [], /returns/],
    ["slice", { ...COPIES, mutates: [{ target: RECEIVER }] }, [], /keeps input 0/],
    ["slice", returns(RECEIVER), [], /returns/],
    ["slice", returns(DEEP_FRESH), [], /returns/],
    ["some", COMPUTES, [() => true], /calls a callback/],
  ])("rejects a wrong entry for %s (%#)", async (name, behaviour, given, fault) => {
    expect(await faultsOf(behaviour, [{ a: 1 }, { b: 2 }], name, given)).toEqual([expect.stringMatching(fault)]);
  });
});

it("finds no method of Object.prototype in a table", () => {
  expect(findBuiltInMethod("Array", "push")?.mutates).toHaveLength(1);
  expect(findBuiltInMethod("Array", "constructor")).toBeUndefined();
  expect(findBuiltInMethod("constructor", "name")).toBeUndefined();
});

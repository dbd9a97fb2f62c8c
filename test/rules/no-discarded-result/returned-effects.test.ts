import { expect, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";
import { suggested } from "../../support/lint.ts";

const RULE = "no-discarded-result";

it("reports an effect that a generator returns unrun", () => {
  casesFor(RULE, `import { Effect, Ref, Stream } from "effect";`).expectModule(`
    Effect.succeed(1).pipe(Effect.runSync);
    export const a = (ok: boolean) => Effect.gen(function* () {
      if (!ok) return Effect.fail("no"); // report: never runs
      return yield* Effect.succeed(1);
    });
    export const b = Effect.fn(function* (n: number) {
      yield* Effect.log(n);
      return n > 0 ? n : Effect.die("no"); // report
    });
    export const c = Effect.gen(function* () { yield* Effect.log(1); return Stream.make(1); });
    export const d = Effect.gen(function* () { return yield* Ref.make(1); });
    export const e = Effect.gen(function* () { return Effect.log(1); }).pipe(Effect.flatten);
    export const f: Effect.Effect<Effect.Effect<void>> = Effect.gen(function* () { return Effect.log(1); });
    export const g = Effect.gen(function* () { return { stop: () => { return Effect.log(1); } }; });
  `);
});

it("suggests yielding it", () => {
  const code = (result: string) =>
    `import { Effect } from "effect"; export const a = Effect.gen(function* () { return ${result}; });`;
  expect(suggested(RULE, code(`Effect.fail("no")`))).toEqual([code(`yield* Effect.fail("no")`)]);
});

it("reports the dropped result of a package that a setting declares pure", () => {
  const files = {
    "node_modules/casing/index.d.ts": "export function upper(text: string): string;",
    "node_modules/other/index.d.ts": "export function lower(text: string): string;",
  };
  const settings = { functions: [{ from: "package", package: "casing", effects: [] }] };
  casesFor(RULE, `import { upper } from "casing"; import { lower } from "other";`, { files, settings }).expectBodies(
    "text: string",
    `upper(text); // report
     lower(text);`,
  );
});

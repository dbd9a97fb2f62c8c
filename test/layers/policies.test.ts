import { describe, expect, it } from "vitest";
import { validateSettings } from "../../src/settings/validate.ts";
import { casesFor } from "../support/bodies.ts";
import { check, layered } from "./support.ts";

describe("a layer", () => {
  it("is held to its `allow`, less its `deny`, in place of the global `allow`", () => {
    const settings = layered({ allow: ["io"], deny: ["random"] }, { allow: ["random"] });
    check(
      `export const a = () => fetch(String(Date.now()));
      export const b = () => Math.random(); // report: which the layer \`core\` forbids`,
      {},
      undefined,
      { settings },
    );
  });

  it("still has tags, boundaries and tests, but no config files", () => {
    const settings = { layers: [{ name: "all", files: ["**"] }], boundaries: ["shell.ts"] };
    const code = "export const a = () => Date.now();";
    check(`/** @impure time */ ${code}`, {}, undefined, { settings });
    for (const name of ["shell.ts", "a.test.ts"]) check(code, {}, undefined, { settings, name });
    check(`${code} // report`, {}, undefined, { settings, name: "rates.config.ts" });
  });

  it("holds changes to its policy too", () => {
    casesFor("no-shared-mutation", "", { settings: layered({ allow: ["mutation"] }) }).expectModule(`
      let total = 0;
      export const a = (lines: string[]) => lines.push("a");
      export const b = () => total++; // report: the layer \`core\``);
  });

  it("is where an effect is reported under `reportAt: cause`, if it was allowed until then", () => {
    const layers = [...layered().layers, { name: "inner", files: ["inner.ts"] }];
    const files = {
      "outer.ts": "export const now = () => Date.now();",
      "inner.ts": "export const roll = () => Math.random();",
    };
    check(
      `import { roll } from "./inner"; import { now } from "./outer";
      export const a = () => now(); // report: (time)
      export const b = () => roll();`,
      files,
      undefined,
      { settings: { layers, reportAt: "cause" } },
    );
  });
});

describe("deferred effects and handlers", () => {
  const files = {
    "tasks.ts": `import { Effect } from "effect"; import * as TE from "fp-ts/TaskEither";
      export const load = (id: string) => TE.tryCatch(() => fetch(id), String);
      export const now = Effect.sync(() => Date.now());
      export const one = Effect.succeed(1);`,
  };
  const deferred = `
    import { Effect } from "effect"; import { pipe } from "fp-ts/function";
    import type { Task } from "fp-ts/Task"; import * as TE from "fp-ts/TaskEither";
    import { defer, map, of } from "rxjs";
    import { load, now, one } from "./tasks";
    export const a = () => TE.tryCatch(() => fetch("a"), String); // report: (network)
    export const b = Effect.gen(function* () { return Math.random(); }); // report: (random)
    export const c: Task<number> = async () => Date.now(); // report: (time)
    export const d = () => defer(() => fetch("a")); // report: (network)
    export const e = () => pipe(load("a"), TE.map(String)); // report: (network)
    export const f = () => Effect.map(now, String); // report: (time)
    export const g = () => pipe(TE.right("a"), TE.chain(load)); // report: (network)
    export const h = () => Effect.map(one, String);
    export const i = (given: TE.TaskEither<string, number>) => pipe(given, TE.map(String));
    export const j = () => of(1).pipe(map(String));`;
  const handlers = `
    import { useEffect } from "react";
    export const policy = { onPlaced: () => fetch("a") }; // report: (network)
    export const useTitle = () => useEffect(() => { document.title = "a"; }); // report: (dom)
    export const quiet = { onPriced: (cents: number) => cents * 2 };`;
  const unmarked = (code: string) => code.replace(/ \/\/ report.*/g, "");

  it("count in a layer, unless it lets that way off", () => {
    check(deferred, files, { through: ["handlers", "ports"] });
    check(unmarked(deferred), files, { through: ["deferred"] });
    check(handlers, {}, { through: ["deferred", "ports"] });
    check(unmarked(handlers), {}, { through: ["handlers"] });
  });

  it("include what a helper registers with code that cannot be followed, but not what it waits for", () => {
    const files = {
      "routes.ts": `declare function get(path: string, handler: () => unknown): void;
        declare function retry(work: () => unknown): Promise<unknown>;
        export function register() { get("/", () => fetch("a")); }
        export const load = () => retry(() => fetch("a"));`,
    };
    const code = (marker: string) => `import { load, register } from "./routes";
      export const a = () => register(); ${marker}
      export const b = () => load(); // report: (network)`;
    check(code("// report: in a handler"), files);
    check(code(""), files, { through: ["handlers"] });
  });

  it("are followed into an Effect service", () => {
    check(
      `import { Context, Effect } from "effect";
      export class Time extends Context.Tag("Time")<Time, { readonly now: () => Effect.Effect<number>; readonly zone: () => string }>() {}
      export const a = Effect.gen(function* () { const time = yield* Time; return yield* time.now(); }); // report: (time)
      export const b = Effect.gen(function* () { const time = yield* Time; return time.zone(); });`,
      {
        "live.ts": `import { Effect, Layer } from "effect"; import { Time } from "./main";
          export const live = Layer.succeed(Time, { now: () => Effect.sync(() => Date.now()), zone: () => "UTC" });`,
      },
    );
  });
});

describe("a team's own kind", () => {
  const kinds = { payments: "network", refunds: "payments" };
  const files = {
    "pay.ts": `/** @impure payments */ export const charge = () => fetch("a");
      /** @impure refunds */ export const refund = () => fetch("a");
      export declare function quote(): void;`,
  };
  const functions = [{ name: "quote", reads: ["payments"] }];

  it("is covered by the wider, and denied apart from it", () => {
    const code = (marker: string) => `import { charge, quote, refund } from "./pay";
      export const a = () => fetch("a");
      export const b = () => charge(); ${marker}
      export const c = () => refund(); ${marker}
      export const d = () => quote(); ${marker}`;
    check(code(""), files, undefined, { settings: layered({ allow: ["network"] }, { kinds, functions }) });
    const settings = layered({ allow: ["network"], deny: ["payments"] }, { kinds, functions });
    check(code("// report"), files, undefined, { settings });
  });

  it("leaves a wide tag true", () => {
    casesFor("verify-annotations", "", { files, settings: { kinds } }).expectModule(`
      import { charge } from "./pay";
      /** @impure network */ export const a = () => charge();
      /** @impure payments */ export const b = () => charge();
      /** @impure paymnets */ export const c = () => charge(); // report: Did you mean \`payments\`?`);
  });
});

it.each([
  [{ kinds: { pay: "pay" } }, "narrows itself: pay → pay"],
  [{ kinds: { a: "b", b: "a" } }, "narrows itself: a → b → a"],
  [{ kinds: { pay: "netwrok" } }, "network"],
  [{ kinds: { time: "io" } }, "is a built-in kind"],
  [{ layers: [{ name: "a", files: ["a"], deny: ["databse"] }] }, "database"],
  [{ layers: [{ name: "a", files: ["a"], through: ["port"] }] }, "ports"],
  [{ layers: [{ name: "a", files: [] }] }, "one or more globs"],
  [
    {
      layers: [
        { name: "a", files: ["a"] },
        { name: "a", files: ["b"] },
      ],
    },
    "two layers named",
  ],
])("says what is wrong with %j", (settings, message) => {
  expect(() => validateSettings(settings)).toThrow(message);
});

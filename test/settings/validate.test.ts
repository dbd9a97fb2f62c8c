import { describe, expect, it } from "vitest";
import { KINDS } from "../../src/catalog/kinds.ts";
import { nearest } from "../../src/settings/nearest.ts";
import { validateSettings } from "../../src/settings/validate.ts";

describe("nearest", () => {
  it.each([
    ["netwrok", "network"],
    ["tiem", "time"],
    ["timers", "timer"],
    ["Console", "console"],
    ["net", "network"],
    ["randomness", "random"],
    ["mutate", "mutation"],
    ["IO", "io"],
  ])("takes %s for %s", (word, kind) => {
    expect(nearest(word, KINDS)).toBe(kind);
  });

  it.each(["database", "cache", "x", "ui", "logging"])("has no guess for %s", (word) => {
    expect(nearest(word, KINDS)).toBeUndefined();
  });

  it("has no answer without candidates", () => {
    expect(nearest<string>("time", [])).toBeUndefined();
  });
});

describe("validateSettings", () => {
  it("accepts every documented form", () => {
    const settings = {
      boundaries: ["src/shell/**"],
      defaultBoundaries: false,
      allow: ["console"],
      effectTypes: ["IO", { from: "file", path: "src/io.ts" }, { from: "file", name: ["Task", "Job"] }],
      effectCallbacks: [{ from: "lib", name: "addEventListener" }],
      resultTypes: [{ from: "package", package: "oxide.ts", name: "Result" }],
      functions: [
        { from: "package", package: "pino", effects: ["console"] },
        { name: "escape", effects: [] },
        { name: "save", reads: ["time"], writes: ["fs"] },
      ],
      reportAt: "cause",
      root: undefined,
    };
    expect(validateSettings(settings)).toBe(settings);
    expect(validateSettings(undefined)).toEqual({});
  });

  it.each([
    [{ boundries: [] }, "`settings.purity.boundries` is not a known key. Did you mean `boundaries`?"],
    [{ boundary: [] }, "Did you mean `boundaries`?"],
    [{ defaultBoundary: false }, "Did you mean `defaultBoundaries`?"],
    [{ constructor: 1 }, "`settings.purity.constructor` is not a known key."],
    [{ boundaries: "src/**" }, 'boundaries` must be an array, but it is "src/**". Did you mean ["src/**"]?'],
    [{ boundaries: ["a", /b/] }, "boundaries[1]` must be a non-empty string, but it is /b/."],
    [{ boundaries: [""] }, "boundaries[0]` must be a non-empty string"],
    [{ boundaries: ["!"] }, "boundaries[0]` must be a glob"],
    [{ defaultBoundaries: "no" }, 'defaultBoundaries` must be true or false, but it is "no".'],
    [{ allow: ["time", "consol"] }, /allow\[1\]` must be one of console, .* Did you mean "console"\?/],
    [{ allow: null }, "allow` must be an array, but it is null."],
    [{ root: 1 }, "root` must be a non-empty string, but it is 1."],
    [{ effectTypes: [1] }, "effectTypes[0]` must be a name or a `{ from, name }` object"],
    [{ effectTypes: [{ from: "pkg", name: "A" }] }, /effectTypes\[0\].from` .* Did you mean "package"\?/],
    [{ effectTypes: [{ form: "lib", name: "A" }] }, "effectTypes[0].form` is not a known key. Did you mean `from`?"],
    [{ effectTypes: [{ from: "file" }] }, "effectTypes[0]` would match everything"],
    [{ effectTypes: [{ from: "lib", name: [] }] }, "effectTypes[0].name` must be a name or some names"],
    [{ resultTypes: [{ from: "package", name: "A" }] }, "package` must be a non-empty string, but it is missing."],
    [{ resultTypes: [{ from: "lib", name: "A", path: "a.ts" }] }, "resultTypes[0].path` is not a known key."],
    [{ functions: ["log"] }, "functions[0]` must be a `{ from, name, effects }` object"],
    [{ functions: [{ name: "log" }] }, "functions[0].effects` must be an array, but it is missing."],
    [{ functions: [{ name: "log", effect: [] }] }, "functions[0].effect` is not a known key. Did you mean `effects`?"],
    [{ functions: [{ package: "pino", effects: [] }] }, "functions[0].from` must be one of file, lib, package"],
    [{ functions: [{ name: "f", effects: ["netwrok"] }] }, 'Did you mean "network"?'],
    [{ functions: [{ name: "f", writes: true }] }, "functions[0].writes` must be an array, but it is true."],
    [{ reportAt: "causes" }, 'must be one of callers, cause, but it is "causes". Did you mean "cause"?'],
    [{ colour: 1 }, "`settings.purity.colour` is not a known key. The keys are boundaries,"],
    [[], "`settings.purity` must be an object, but it is []."],
    [null, "`settings.purity` must be an object, but it is null."],
  ])("refuses %j", (settings, message) => {
    expect(() => validateSettings(settings)).toThrow(message);
  });
});

import { expect, it } from "vitest";
import { oxlintConfigFor } from "../../src/host/oxlint/config.ts";
import { Scratch } from "../e2e/support/scratch.ts";

const ON = { "purity/no-impure-calls": ["warn", {}] };

it("says for each file whether oxlint ignores it, has a purity rule on, and with which settings", async () => {
  const scratch = new Scratch({
    "configs/base.json": { rules: ON, settings: { purity: { allow: ["time"] } } },
    ".oxlintrc.json": {
      extends: ["./configs/base.json"],
      ignorePatterns: ["generated/", "/top.ts", "*.gen.ts", "!keep.gen.ts"],
      overrides: [{ files: ["*.js"], excludeFiles: ["src/on.js"], rules: { "purity/no-impure-calls": "off" } }],
      settings: { purity: { allow: ["console"] } },
    },
    "nested/.oxlintrc.jsonc": `// A comment\n{ "extends": ["../configs/base.json"], }`,
  });
  async function stateOf(name: string) {
    const config = await oxlintConfigFor(scratch.path(name));
    return config?.isIgnored ? "ignored" : config?.hasPurityRule ? "on" : "off";
  }
  const STATES = {
    "top.ts": "ignored",
    "src/top.ts": "on",
    "src/generated/a.ts": "ignored",
    "src/a.gen.ts": "ignored",
    "src/keep.gen.ts": "on",
    "src/a.js": "off",
    "src/on.js": "on",
    "nested/a.js": "on",
  };
  for (const [name, state] of Object.entries(STATES)) expect(await stateOf(name), name).toBe(state);
  expect((await oxlintConfigFor(scratch.path("a.ts")))?.settings).toEqual({ allow: ["console"] });
  expect((await oxlintConfigFor(scratch.path("nested/a.ts")))?.settings).toBeUndefined();
});

it("reads a config that is a module, whose bases are objects", async () => {
  const scratch = new Scratch({ "lint.mjs": `export default { extends: [{ rules: ${JSON.stringify(ON)} }] };` });
  expect(await oxlintConfigFor(scratch.path("a.ts"), scratch.path("lint.mjs"))).toMatchObject({ hasPurityRule: true });
});

it.each([
  [`{ "rules": `, /\.oxlintrc.json could not be read: .* expected/],
  [`{ "extends": ["gone.json"] }`, /gone.json could not be read: ENOENT/],
  [`{ "extends": [".oxlintrc.json"] }`, /\.oxlintrc.json extends itself/],
])("names the fault in %s", async (text, message) => {
  await expect(oxlintConfigFor(new Scratch({ ".oxlintrc.json": text }).path("a.ts"))).rejects.toThrow(message);
});

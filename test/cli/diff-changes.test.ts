import fs from "node:fs";
import { expect, test } from "vitest";
import { CHECKOUT } from "../e2e/support/build.ts";
import { CHANGES } from "./edits.ts";
import { apply, before, commit, diffOf, LAYERED, lineOf, purity, repository, type Edits } from "./history.ts";
import { REFACTORS } from "./refactors.ts";

const withLayers = (edits: Edits) => repository({ "eslint.config.js": LAYERED, ...before(edits) });

test("to move, rename, extract, inline or format old faults lists nothing", () => {
  const repo = withLayers(REFACTORS);
  apply(repo, REFACTORS);
  expect(diffOf(repo, "HEAD")).toMatchObject({
    status: 0,
    fails: false,
    lines: [],
    notices: [expect.stringContaining("still-unparsed.ts")],
  });
});

test("each change is listed once under its cause", () => {
  const edits = Object.fromEntries(Object.values(CHANGES).flatMap((each) => Object.entries(each.edits)));
  const repo = withLayers(edits);
  repo.write({ "eslint-suppressions.json": { "src/domain/game.ts": { "purity/no-impure-calls": { count: 1 } } } });
  apply(repo, edits);
  const { status, entries, notices } = diffOf(repo, "HEAD");
  for (const [name, change] of Object.entries(CHANGES)) {
    const own = entries.filter(({ file }) => file in change.edits);
    expect.soft(own.map(lineOf).sort(), name).toEqual(change.entries);
  }
  expect(entries.find(({ name }) => name === "sign")).toMatchObject({
    effects: [{ path: [{ name: "localStorage.getItem" }] }],
  });
  expect(entries.filter((entry) => "isUncertain" in entry).map(({ file }) => file)).toContain(
    "src/adapters/courier.ts",
  );
  expect(status).toBe(1);
  expect(entries.findLastIndex(({ fails }) => fails) + 1).toBe(entries.findIndex(({ fails }) => !fails));
  expect(notices).toEqual([
    expect.stringContaining("could not be checked on either side: src/domain/never.ts"),
    expect.stringContaining("not compared: src/domain/mended.ts"),
  ]);
});

test("the text is what the manual and the README show, and names stay text in Markdown", () => {
  const edits: Edits = {
    "src/domain/money.ts": [
      "export const rounded = (cents: number) => Math.round(cents);",
      "export const rounded = (cents: number) => Math.round(cents + (Date.now() % 2));",
    ],
    "src/domain/price.ts": `import { rounded } from "./money";
      export const priceOf = (cents: number) => rounded(cents * 1.2);
      export const quote = (cents: number) => ({ price: priceOf(cents) });`,
    "src/adapters/health.ts": [`export const ping = () => "up";`, `export const ping = () => fetch("/up");`],
    "src/shell/main.ts": "export {};",
  };
  const repo = withLayers(edits);
  repo.git("switch", "--create", "topic");
  apply(repo, edits);
  commit(repo);
  const { status, stdout, stderr } = purity(repo, ["diff", "main...HEAD"]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  const page = (name: string) => fs.readFileSync(`${CHECKOUT}/${name}`, "utf8");
  expect.soft(page("docs/cli.md")).toContain(`$ npx purity diff main...HEAD\n${stdout}\`\`\``);
  expect.soft(page("README.md")).toContain(stdout.split("\n\n")[0]);

  const name = "`<img src=x> @team [a](b) | *c*\\n# d";
  repo.write({
    "src/domain/_a_ #1.ts": `export const all = { "${name}"(at: "<b>" | "@x") { switch (at) { case "@x": return Date.now(); } } };`,
  });
  expect(purity(repo, ["diff", "HEAD", "-o", "out/diff.md"])).toMatchObject({ status: 1, stdout: "" });
  const markdown = repo.read("out/diff.md");
  for (const text of ["<img src=x> @team [a](b) | *c* # d", "<b>", "_a_ #1.ts"]) expect(markdown).toContain(text);
  const outsideCode = markdown.replace(/(?<!`)(`+)(?!`).+?(?<!`)\1(?!`)/g, "").replace(/^#+ /gm, "");
  expect(outsideCode).not.toMatch(/[`<>@[\]|*#_]/);
});

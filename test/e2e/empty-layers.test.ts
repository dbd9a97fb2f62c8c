import { expect, test } from "vitest";
import type { Report } from "../../src/cli/report/model.ts";
import { purityIn } from "../cli/stockroom.ts";
import { config, project, type Files } from "./support/scratch.ts";

const ONE = "export const one = 1;";

function projectWith(layers: object[], files: Files = {}, root = ".") {
  const entries = [
    { settings: { purity: { layers, root } } },
    // Other settings, with the same layers.
    { files: ["src/web/**"], settings: { purity: { allow: ["time"] } } },
  ];
  return project({
    "src/core/a.ts": ONE,
    "src/core/b.ts": ONE,
    "src/web/c.ts": ONE,
    "eslint.config.js": config("purity.configs.recommended", ...entries.map((each) => JSON.stringify(each))),
    ...files,
  });
}

const warningsIn = (stderr: string) => stderr.match(/(?<=PurityWarning: ).*/g) ?? [];

test("the linter and the report each name, once, a layer with no files and a glob that matches none", () => {
  const scratch = projectWith(
    [
      { name: "typo", files: ["src/croe/**"] },
      { name: "taken", files: ["src/core/**"] },
      { name: "emptied", files: ["src/web", "!**/c.ts"] },
      { name: "unwritten", files: ["docs/**"] },
      { name: "all", files: ["src/**", "**/vendored/**"] },
    ],
    { "docs/notes.md": "", "node_modules/vendored/index.ts": ONE },
  );
  const layer = (name: string) => `The layer "${name}" in \`settings.purity.layers\``;
  const nothing = `matches no source file below ${scratch.root.replaceAll("\\", "/")}.`;
  const expected = [
    `${layer("typo")} has no files: "src/croe/**" ${nothing} Did you mean "src/core/**"?`,
    `${layer("taken")} has no files: all that it matches go to the later layer "all". A file belongs to the last layer that matches it, so list the wider one first.`,
    `${layer("emptied")} has no files: its \`files\` leave none in.`,
    `${layer("unwritten")} has no files: "docs/**" ${nothing}`,
    `${layer("all")} lists "**/vendored/**", which ${nothing}`,
  ];
  const lint = scratch.eslint(["--max-warnings=0", "src"]);
  expect({ ...lint, stderr: warningsIn(lint.stderr) }).toEqual({ status: 0, stdout: "", stderr: expected });

  const { status, stdout, stderr } = purityIn(scratch, "report", "-f", "json");
  expect((JSON.parse(stdout) as Report).notices).toEqual(expected);
  expect({ status, stderr }).toEqual({ status: 0, stderr: expected.map((each) => `purity: ${each}\n`).join("") });
});

test("nothing is said of files that are not linted, are in another tsconfig, or are outside the root", () => {
  const scratch = projectWith(
    [
      { name: "all", files: ["**"] },
      { name: "core", files: ["/core", "!core/b.ts"] },
      { name: "pages", files: ["(shop)/[id]/page.tsx", "{web,www}/*.ts"] },
      { name: "one file", files: ["./boot.ts"] },
      { name: "server", files: ["../server/**"] },
    ],
    { "src/boot.ts": ONE, "src/(shop)/[id]/page.tsx": ONE, "server/tsconfig.json": {}, "server/main.ts": ONE },
    "src",
  );
  expect(scratch.eslint(["src/core/a.ts"])).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(JSON.parse(purityIn(scratch, "report", "src/core", "-f", "json").stdout)).toMatchObject({ notices: [] });
});

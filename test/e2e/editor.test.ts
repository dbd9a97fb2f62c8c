import { expect, it } from "vitest";
import { Editor } from "./support/editor.ts";
import { LIGHTS } from "./support/samples.ts";
import { project } from "./support/scratch.ts";

it("underlines a fault tightly, links to its page, and applies its quick fix", async () => {
  const editor = await Editor.start(project(LIGHTS));
  editor.open("src/wait.ts");

  const diagnostics = await editor.diagnostics("src/wait.ts");
  expect(diagnostics.map((each) => editor.underlined("src/wait.ts", each))).toEqual(["switch (light)"]);
  expect(diagnostics[0]?.codeDescription?.href).toMatch(/docs\/rules\/exhaustive-switch.md$/);

  await editor.applyQuickFix("src/wait.ts", diagnostics[0]!, /^Add the missing case, throwing/);
  expect(editor.text("src/wait.ts")).toContain(`case "amber":`);
  expect(await editor.diagnostics("src/wait.ts")).toEqual([]);
});

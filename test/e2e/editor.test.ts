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

it("changes a caller's report with an unsaved edit to its callee, and with one on disk", async () => {
  const pure = "export const discount = () => 5;";
  const scratch = project({
    "src/pricing.ts": pure,
    "src/cart.ts": `import { discount } from "./pricing.js";\nexport const total = (sum: number) => sum - discount();`,
  });
  const editor = await Editor.start(scratch);
  editor.open("src/cart.ts");
  editor.open("src/pricing.ts");
  expect(await editor.diagnostics("src/cart.ts")).toEqual([]);

  async function afterTyping(text: string) {
    editor.type("src/pricing.ts", text);
    await editor.diagnostics("src/pricing.ts");
    return editor.diagnostics("src/cart.ts");
  }

  const diagnostics = await afterTyping("export const discount = () => Date.now() % 5;");
  expect(diagnostics).toMatchObject([
    { code: "purity/no-impure-calls", message: expect.stringContaining("Date.now") as string },
  ]);
  expect(editor.underlined("src/cart.ts", diagnostics[0]!)).toMatch(/^discount(\(\))?$/);
  expect(scratch.read("src/pricing.ts")).toBe(pure);

  expect(await afterTyping(pure)).toEqual([]);

  scratch.write({ "src/pricing.ts": "export const discount = () => Math.random();" });
  expect(await editor.diagnostics("src/cart.ts")).toMatchObject([{ code: "purity/no-impure-calls" }]);
});

import { expect, it } from "vitest";
import { LIGHTS, LIGHTS_REPORT } from "../../e2e/support/samples.ts";
import { brief, consumer, documented, purityCommand, underEslint, underOxlint } from "./support.ts";

const CLOCK = "export const now = (): number => Date.now();";

it("says nothing of the code in Markdown, Astro and Angular templates, and checks the rest", () => {
  const angular = ["@angular-eslint/eslint-plugin-template", "@angular-eslint/template-parser"];
  const scratch = consumer(
    ["eslint", "oxlint", "typescript-eslint", "@eslint/markdown", "eslint-plugin-astro", ...angular],
    {
      ...LIGHTS,
      "src/guide.md": `# Guide\n\n\`\`\`ts\n${CLOCK}\n\`\`\`\n`,
      "src/page.astro": `---\nconst at = Date.now();\n---\n<p>{at}</p>\n<script>\n${CLOCK}\n</script>\n`,
      "src/app.component.ts": `declare const Component: (options: object) => ClassDecorator;
      @Component({ template: "<p>{{ a }}</p>" })
      export class App { now() { return Date.now(); } }`,
      ".oxlintrc.json": documented("oxlint"),
      "eslint.config.js": `
      import template from "@angular-eslint/eslint-plugin-template";
      import parser from "@angular-eslint/template-parser";
      import markdown from "@eslint/markdown";
      import astro from "eslint-plugin-astro";
      import purity from "eslint-plugin-purity";
      import { defineConfig } from "eslint/config";
      export default defineConfig(
        markdown.configs.processor,
        astro.configs.base,
        { files: ["**/*.astro"], processor: "astro/client-side-ts" },
        { files: ["**/*.component.ts"], processor: template.processors["extract-inline-html"] },
        { files: ["**/*.html"], languageOptions: { parser } },
        purity.configs.recommended,
      );`,
    },
  );
  const wanted = ["src/app.component.ts:3 purity/no-impure-calls", LIGHTS_REPORT];
  expect(brief(underEslint(scratch))).toEqual(wanted);
  expect(brief(underOxlint(scratch))).toEqual(wanted);
  expect(purityCommand(scratch, "report", "src")).toMatchObject({ status: 0, stderr: "" });
});

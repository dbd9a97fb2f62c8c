import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import { createJiti } from "jiti";
import tseslint from "typescript-eslint";

// From source, so that the plugin lints itself as it is now and not as it was last built.
const purity = await createJiti(import.meta.url).import("./src/index.ts", { default: true });

export default defineConfig(
  globalIgnores(["dist", "example", "examples"]),
  { linterOptions: { reportUnusedDisableDirectives: "error" } },
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked, purity.configs.recommended],
    settings: {
      purity: {
        boundaries: ["test", "scripts", "src/cli", "src/eslint", "src/settings/{resolve,root}.ts"],
      },
    },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // The compiler's API takes flags joined with `|`, which this rule sees as plain numbers.
      "@typescript-eslint/no-unsafe-enum-assignment": "off",
    },
  },
  { files: ["test/**/*.ts"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  {
    files: ["rules/*.ts"],
    extends: [eslintPlugin.configs["rules-recommended"]],
    // It cannot see the suggestions that `offering` spreads into a report.
    rules: { "eslint-plugin/require-meta-has-suggestions": "off" },
  },
);

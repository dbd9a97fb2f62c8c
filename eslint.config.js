import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import purity from "eslint-plugin-purity";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", "example"]),
  { linterOptions: { reportUnusedDisableDirectives: "error" } },
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked, purity.configs.recommended],
    settings: {
      purity: {
        boundaries: ["rules", "test", "scripts", "src/cli", "src/host", "src/settings/{resolve,root}.ts"],
      },
    },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // The compiler's API takes flags joined with `|`, which this rule sees as plain numbers.
      "@typescript-eslint/no-unsafe-enum-assignment": "off",
    },
  },
  // The analysis fills caches and an abstract heap as it is asked, but must not touch the world.
  {
    files: ["rules/*.ts", "src/{analysis,checks,fixes}/**/*.ts", "src/cached.ts"],
    settings: { purity: { allow: ["state", "mutation"] } },
  },
  { files: ["test/**/*.ts"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  {
    files: ["rules/*.ts"],
    extends: [eslintPlugin.configs["rules-recommended"]],
    // It cannot see the suggestions that `offering` spreads into a report.
    rules: { "eslint-plugin/require-meta-has-suggestions": "off" },
  },
);

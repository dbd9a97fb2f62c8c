import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import purity from "eslint-plugin-purity";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** From the top down. A layer imports only from those below it; docs/architecture.md has the picture. */
const LAYERS = [
  ["rules", "src/cli"],
  ["src/host"],
  ["src/fixes", "src/wording"],
  ["src/checks"],
  ["src/analysis/proofs"],
  ["src/analysis/effects"],
  ["src/analysis/caches"],
  ["src/analysis/resolve"],
  ["src/analysis/packages"],
  ["src/analysis/logic"],
  ["src/analysis/model"],
  ["src/analysis/syntax"],
  ["src/settings"],
  ["src/catalog"],
];

const layerRules = LAYERS.slice(1).map((folders, index) => {
  const above = LAYERS.slice(0, index + 1).flat();
  const names = above.map((folder) => folder.split("/").at(-1)).join("|");
  const regex = `^(\\.\\./)+((src|analysis)/)*(${names})/`;
  return {
    files: folders.map((folder) => `${folder}/**/*.ts`),
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message: "That layer is above this one." }] }] },
  };
});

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
  layerRules,
  {
    files: ["src/{analysis,checks}/**/*.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["getText", "getFullText"].map((property) => ({
          property,
          message: "Compare terms or names, not spelling.",
        })),
      ],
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

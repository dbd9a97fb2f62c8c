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
  ["src/analysis/proofs", "src/analysis/dependence", "src/analysis/incremental"],
  ["src/analysis/effects"],
  ["src/analysis/caches"],
  ["src/analysis/resolve"],
  ["src/analysis/packages"],
  ["src/analysis/logic"],
  ["src/analysis/facts"],
  ["src/analysis/model"],
  ["src/analysis/syntax"],
  ["src/settings"],
  ["src/catalog"],
];

/** The folders of `src/checks`, from the top down. Each imports only from those after it, so none is in a circle. */
const CHECKS = [
  "platforms",
  "hidden-throws",
  "accidental-mutation",
  "readonly-parameters",
  "unwraps",
  "coverage",
  "exhaustiveness",
  "discarded-results",
  "claims",
  "imports",
  "callbacks",
  "impure-calls",
  "shared-mutation",
  "readonly-mutation",
  "boundaries",
];

const ABOVE = "That layer is above this one.";
const INTERPRETER = {
  regex: "(^|/)effects/",
  message: "The interpreter is private. Take its facts from `analysis/analysis.ts`.",
};

const foldersNamed = (names, message) => ({
  regex: `^(\\.\\./)+((src|analysis|checks)/)*(${names.join("|")})/`,
  message,
});
const banning = (files, patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });

/** What a layer may not import. Only `analysis/analysis.ts`, which is in no layer, sees the interpreter from outside. */
function bansOn(index) {
  const isInAnalysis = LAYERS[index][0].startsWith("src/analysis/");
  // The catalog has a `packages` of its own, so from outside the analysis is one folder.
  const nameOf = (folder) =>
    folder
      .split("/")
      .slice(0, isInAnalysis ? 3 : 2)
      .at(-1);
  const above = LAYERS.slice(0, index).flatMap((folders) => folders.map(nameOf));
  return [
    ...(index > 0 ? [foldersNamed(above, ABOVE)] : []),
    ...(LAYERS[index].includes("src/analysis/effects") ? [] : [INTERPRETER]),
    ...(isInAnalysis ? [{ regex: "/analysis\\.ts$", message: ABOVE }] : []),
  ];
}

const checkBans = bansOn(LAYERS.findIndex((folders) => folders.includes("src/checks")));
const layerRules = [
  ...LAYERS.map((folders, index) =>
    banning(
      folders.map((folder) => `${folder}/**/*.ts`),
      bansOn(index),
    ),
  ),
  // A new folder imports no other check until it has a place in the list.
  banning(["src/checks/**/*.ts"], [...checkBans, foldersNamed(CHECKS, "List this folder in `CHECKS` first.")]),
  ...CHECKS.flatMap((folder, index) => {
    const below = [folder, ...CHECKS.slice(index + 1)].join("|");
    return ["*.ts", "*/*.ts"].map((files, depth) => {
      const regex = `^(\\.\\./){${depth + 1}}(?!\\.\\./|(${below})/)`;
      const circle = { regex, message: "That check is above this one." };
      return banning([`src/checks/${folder}/${files}`], [...checkBans, circle]);
    });
  }),
];

export default defineConfig(
  globalIgnores(["dist", "example"]),
  { linterOptions: { reportUnusedDisableDirectives: "error" } },
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked, purity.configs.recommended],
    // One program for source and tests, or the source would be summarised in each.
    languageOptions: { parserOptions: { project: "test/tsconfig.json" } },
    settings: {
      purity: {
        boundaries: ["test", "scripts"],
        // Layers take its place, except in memoizers and comparators, which may fill caches.
        allow: ["state", "mutation"],
        layers: [
          { name: "data", files: ["src/{catalog,settings,wording}"], allow: [], through: ["ports"] },
          // It fills caches and an abstract heap as it is asked. Only the compiler and the host may touch the world for it.
          {
            name: "analysis",
            files: ["src/{analysis,checks,fixes}", "src/{cached,tracking}.ts"],
            allow: ["state", "mutation"],
            through: ["ports"],
          },
          {
            name: "host",
            files: ["rules", "src/{cli,host}", "src/index.ts", "src/settings/{resolve,root}.ts"],
            allow: ["io", "state", "mutation"],
            deny: ["network"],
          },
        ],
      },
    },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // The compiler's API takes flags joined with `|`, which this rule sees as plain numbers.
      "@typescript-eslint/no-unsafe-enum-assignment": "off",
    },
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
  {
    // These note what they search. What platforms forbid is never kept.
    files: ["src/{analysis,checks,fixes}/**/*.ts"],
    ignores: ["src/analysis/{resolve,incremental}/**", "src/checks/platforms/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "MemberExpression[property.name=/^(sys|getSourceFiles)$/]",
          message: "A kept result would not know that it rests on this. Use `searchOf`, a query or `diskOf`.",
        },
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

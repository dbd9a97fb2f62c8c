import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

const PEER_RULES = {
  "functional/immutable-data": "error",
  "functional/no-expression-statements": "error",
  "ts/switch-exhaustiveness-check": "error",
};

const typed = (rules: object): string => `{
  files: ["**/*.{ts,tsx}"],
  plugins: { ts: tseslint.plugin, functional },
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
  rules: ${JSON.stringify(rules)},
}`;

const ENTRIES = { parse: typed({}), peers: typed(PEER_RULES), recommended: "purity.configs.recommended" };

export type ConfigName = keyof typeof ENTRIES;
export const CONFIG_NAMES = Object.keys(ENTRIES) as ConfigName[];

// Every config loads the same modules, so that start-up does not decide the comparison.
const configOf = (entry: string): string => `
  import functional from "eslint-plugin-functional";
  import tseslint from "typescript-eslint";
  import purity from ${JSON.stringify(pathToFileURL(path.join(CHECKOUT, "dist/src/index.js")))};
  export default [${entry}];`;

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2023",
  lib: ["es2023", "dom", "dom.iterable"],
  module: "preserve",
  jsx: "react-jsx",
  types: ["node"],
  skipLibCheck: true,
  noEmit: true,
  allowImportingTsExtensions: true,
};

const TEST_CODE = /(^|[\\/])(tests?|__tests__|benchmarks)[\\/]|\.(test|test-d|spec)\.tsx?$/;

export interface BenchProject {
  readonly folder: string;
  readonly files: readonly { readonly name: string; readonly lines: number }[];
}

/** Makes a project in `folder` from the source that an installed library ships, with a config for each contender. */
export function createProject(folder: string, library: string): BenchProject {
  const source = path.join(CHECKOUT, "node_modules", library, "src");
  if (!fs.existsSync(source)) throw new Error(`${library} is not installed with its source: ${source} is missing.`);
  const write = (name: string, text: string): void => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  };
  write("tsconfig.json", JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ["src"] }));
  for (const name of CONFIG_NAMES) write(`${name}.config.mjs`, configOf(ENTRIES[name]));
  fs.symlinkSync(path.join(CHECKOUT, "node_modules"), path.join(folder, "node_modules"), "junction");

  const files = [];
  for (const name of fs.readdirSync(source, { recursive: true, encoding: "utf8" }).sort()) {
    if (!/\.tsx?$/.test(name) || TEST_CODE.test(name)) continue;
    const text = fs.readFileSync(path.join(source, name), "utf8");
    write(path.join("src", name), text);
    files.push({ name: path.join("src", name), lines: text.split("\n").length });
  }
  return { folder, files };
}

import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, vi } from "vitest";
import { LIGHTS, LIGHTS_REPORT } from "../../e2e/support/samples.ts";
import { config, Scratch } from "../../e2e/support/scratch.ts";
import { documented, packed } from "../hosts/support.ts";
import { freshRepository } from "./source.ts";

// These tests install from the registry.
vi.setConfig({ testTimeout: 600_000 });

const tool = (name: string) => [process.execPath, path.join(import.meta.dirname, "node_modules", name)];
const YARN = tool("@yarnpkg/cli-dist/bin/yarn.js");
const YARN_1 = tool("yarn/bin/yarn.js");
const PNPM = tool("pnpm/bin/pnpm.mjs");

/** How each adds a package, and runs a command of one. */
const MANAGERS = {
  npm: {
    add: ["npm", "install", "--save-dev", "--prefer-offline", "--no-audit", "--no-fund"],
    exec: ["npx", "--no", "--"],
  },
  pnpm: { add: [...PNPM, "add", "-D", "--prefer-offline"], exec: [...PNPM, "exec"] },
  "Yarn 4": { add: [...YARN, "add", "-D"], exec: YARN },
  "Yarn 1": { add: [...YARN_1, "add", "-D"], exec: [...YARN_1, "--silent"] },
};

/** What a project has before the plugin is added, and what its `tsc` must go on saying. */
const PROJECTS = {
  "TypeScript 7": { packages: { typescript: "7.1.2" }, tsc: "7.1.2" },
  "TypeScript 6": { packages: { typescript: "6.0.3", "typescript-eslint": "8.74.0" }, tsc: "6.0.3" },
  "TypeScript 5": { packages: { typescript: "5.9.3", "typescript-eslint": "8.74.0" }, tsc: "5.9.3" },
  "the aliased pair": {
    packages: {
      typescript: "npm:@typescript/typescript6@6.0.2",
      "@typescript/native": "npm:typescript@7.1.2",
      "typescript-eslint": "8.74.0",
    },
    tsc: undefined,
  },
  "no TypeScript": { packages: {}, tsc: undefined },
};

type Row = [manager: keyof typeof MANAGERS, project: keyof typeof PROJECTS, from: "the tarball" | "a git URL"];

const managers = Object.keys(MANAGERS) as Row[0][];
const ALL = managers.flatMap((manager): Row[] => [
  ...(Object.keys(PROJECTS) as Row[1][]).map((project): Row => [manager, project, "the tarball"]),
  [manager, "TypeScript 7", "a git URL"],
]);

/** The rows in which a package manager, left to itself, would give the parser the wrong compiler or refuse. */
const HARDEST: Row[] = [
  ["npm", "TypeScript 7", "the tarball"],
  ["pnpm", "TypeScript 7", "the tarball"],
  ["Yarn 4", "TypeScript 5", "the tarball"],
];

/** Reports a file for which the parser gave a program that is not from the project's compiler. */
const SAME_COMPILER = `{ files: ["**/*.ts"], rules: { "spy/compiler": 2, "@typescript-eslint/no-floating-promises": 2 },
  plugins: { spy: { rules: { compiler: { create: (context) => ({ Program(node) {
    const source = context.sourceCode.parserServices.program.getSourceFile(context.filename);
    if (source.constructor !== ts.createSourceFile("", "", 99).constructor) context.report({ node, message: "Other" });
  } }) } } } } }`;

/** pnpm and Yarn 4 build a package from git only once the project has approved it. */
function approvedRepository(user: Scratch, manager: Row[0]): { plugin: string; env?: Record<string, string> } {
  const source = freshRepository();
  if (manager === "Yarn 4") {
    // It takes no file URL, so git is told which folder the address stands for.
    const url = "https://localhost/me/plugin.git";
    user.write({ ".yarnrc.yml": { approvedGitRepositories: [url] } });
    const env = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: `url.${source.root}.insteadOf`, GIT_CONFIG_VALUE_0: url };
    return { plugin: `git+${url}`, env };
  }
  const plugin = `git+${pathToFileURL(source.root).href}`;
  const key = `eslint-plugin-purity@${plugin}#${source.git("rev-parse", "HEAD").trim()}`;
  if (manager === "pnpm") user.write({ "pnpm-workspace.yaml": { allowBuilds: { [key]: true } } });
  return { plugin };
}

it.each(process.env.PURITY_INSTALLS === "all" ? ALL : HARDEST)("%s adds it to %s from %s", (manager, project, from) => {
  const { packages, tsc } = PROJECTS[project];
  const isTyped = "typescript-eslint" in packages;
  const user = new Scratch({
    ...LIGHTS,
    "src/floating.ts": "export function start(task: () => Promise<void>) { task(); }",
    "package.json": { name: "user", private: true, type: "module", devDependencies: { ...packages, oxlint: "1.98.0" } },
    "tsconfig.json": {
      compilerOptions: { strict: true, lib: ["es2022"], module: "preserve", types: [] },
      include: ["src"],
    },
    "eslint.config.js": isTyped
      ? `import ts from "typescript";${config("tseslint.configs.base", "purity.configs.incremental", SAME_COMPILER)}`
      : config("purity.configs.incremental"),
    // The manifest has `preferUnplugged`, since Node cannot `require` an ES module from an archive.
    // oxlint cannot look into Plug'n'Play's archives, but Node can.
    "purity.js": `export { default } from "eslint-plugin-purity";`,
    ".oxlintrc.json":
      manager === "Yarn 4"
        ? { jsPlugins: ["./purity.js"], rules: { "purity/exhaustive-switch": "error" } }
        : documented("oxlint"),
  });
  fs.writeFileSync(user.path("plugin.tgz"), packed());
  const { plugin, env } = from === "a git URL" ? approvedRepository(user, manager) : { plugin: "./plugin.tgz" };
  const { add, exec } = MANAGERS[manager];
  const [command = "", ...args] = add;
  user.must(command, [...args, "eslint", manager === "Yarn 4" ? `eslint-plugin-purity@${plugin}` : plugin], { env });

  const run = (...words: string[]) => user.run(exec[0]!, [...exec.slice(1), ...words]);
  if (tsc) expect(run("tsc", "--version").stdout).toContain(`Version ${tsc}`);
  const { stdout, stderr } = run("eslint", "--format=json", "src");
  expect(stdout, stderr).toMatch(/^\[/);
  expect(user.reportsIn(JSON.parse(stdout) as Parameters<Scratch["reportsIn"]>[0])).toEqual([
    ...(isTyped ? ["src/floating.ts:1 @typescript-eslint/no-floating-promises"] : []),
    LIGHTS_REPORT,
  ]);
  expect(run("oxlint", "--format=unix", "src").stdout).toMatch(/wait.ts:3:3: .*purity\(exhaustive-switch\)/);
  expect(run("purity", "explain", "src/wait.ts:2")).toMatchObject({ status: 0, stderr: "" });
  const advice = run("purity", "init").stdout;
  expect(advice).toContain(`See them with \`${manager === "Yarn 4" ? "yarn" : "npx"} eslint .\``);
  expect(advice).not.toMatch(/needs more packages|could not be loaded/);
});

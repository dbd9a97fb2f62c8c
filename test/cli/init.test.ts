import fs from "node:fs";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { defaultBranchIn } from "../../src/cli/init/branch.ts";
import { literalGlob } from "../../src/cli/init/groups.ts";
import { proposeBoundaries, type Workspace } from "../../src/cli/init/proposal.ts";
import { boundaryTest } from "../../src/settings/boundaries.ts";
import { CHECKOUT } from "../e2e/support/build.ts";
import { COMPILER_OPTIONS, project, Scratch, type Files } from "../e2e/support/scratch.ts";

const purity = (scratch: Scratch, line: string) =>
  scratch.run(process.execPath, [`${CHECKOUT}/dist/src/cli/bin.js`, ...line.split(" ")]);

const APP = {
  "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, lib: ["es2022", "dom"] }, include: ["src"] },
  ".gitignore": "node_modules\n/coverage/\n",
  "dist/main.js": "<not parsed>",
  "tools/release.ts": "export const version = 1;",
  "src/boot.ts": `import { load } from "./api/orders";\nvoid load();\n`,
  "src/api/orders.ts": `export const load = () => fetch("/orders");\n`,
  "src/api/users.ts": `export const find = () => fetch("/users");\n`,
  "src/cart.ts": `import { discount } from "./pricing";\nexport const total = (sum: number) => sum - discount();\n`,
  "src/pricing.ts": `export const discount = () => Date.now() % 2;\nexport const tax = (sum: number) => sum / 5;\n`,
};

function unconfigured(files: Files = {}) {
  const scratch = project({ ...APP, ...files });
  fs.rmSync(scratch.path("eslint.config.js"));
  return scratch;
}

test("init writes what the manual shows, ESLint agrees with its count, and a second run changes nothing", () => {
  const app = unconfigured({
    "src/pricing.ts": `export const discount = () => Date.now() % 2;\nexport const twice = () => 2 * discount();`,
  });
  const { status, stdout, stderr } = purity(app, "init --preset recommended");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(fs.readFileSync(`${CHECKOUT}/docs/cli.md`, "utf8")).toContain(`--preset recommended\n${stdout}\`\`\``);
  expect(app.reports()).toEqual(["src/cart.ts:2 purity/no-impure-calls", "src/pricing.ts:1 purity/no-impure-calls"]);

  const written = app.read("eslint.config.js");
  expect(purity(app, "init").stdout).toMatch(
    /^eslint\.config\.js exists, and was not changed[^]*configs\.incremental,/,
  );
  expect(app.read("eslint.config.js")).toBe(written);
});

test("the default branch is the remote's, or else one with a usual name, or else the current one", () => {
  const repo = new Scratch();
  const after = (...args: string[]) => (repo.git(...args), defaultBranchIn(repo.root));
  expect(defaultBranchIn(repo.root)).toBe("main");
  expect(after("init", "--initial-branch", "stable")).toBe("stable");
  repo.git("commit", "--allow-empty", "-m", "Base");
  expect(after("branch", "master")).toBe("master");
  repo.git("update-ref", "refs/remotes/origin/release/2", "HEAD");
  expect(after("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/release/2")).toBe("origin/release/2");
  expect(after("branch", "release/2")).toBe("release/2");
  repo.git("update-ref", "refs/heads/-x", "HEAD");
  expect(after("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/-x")).toBe("refs/heads/-x");
});

test.skipIf(process.platform === "win32")("the gate names that branch, and a shell takes the name as text", () => {
  const app = unconfigured();
  const branch = "it's;$(pwd)&`pwd`";
  app.git("init", "--initial-branch", branch);
  const [, base] = /`npx purity diff (.*)`, which fails/.exec(purity(app, "init --dry-run").stdout)!;
  expect(app.must("sh", ["-c", `printf %s ${base!}`])).toBe(`${branch}...HEAD`);
});

test("with no config, --dry-run writes nothing, and explain and report use the nearest tsconfig", () => {
  const app = unconfigured({
    "package.json": {},
    // An older ESLint can still read this, so there it is a config.
    ...(parseInt(ESLint.version) >= 10 && { ".eslintrc.json": {} }),
    "src/Card.vue": `<script setup lang="ts">\nconst at = Date.now();\n</script>`,
  });
  const { stdout } = purity(app, "init --dry-run");
  expect(stdout).toMatch(
    /^Would write eslint\.config\.mjs[^]*--save-dev vue-eslint-parser[^]*"\*\*\/\*\.vue"[^]*0 reports/,
  );
  expect(fs.readdirSync(app.root).filter((name) => name.startsWith("eslint"))).toEqual([]);

  expect(purity(app, "explain src/cart.ts#total").stdout).toMatch(/^total \(src\/cart\.ts:2\) is impure: time/);
  const report = purity(app, "report -f json");
  expect(report).toMatchObject({ status: 0, stderr: expect.stringContaining("default settings") as string });
  expect(JSON.parse(report.stdout)).toMatchObject({
    summary: { functions: 6, pure: 1 },
    functions: expect.arrayContaining([
      expect.objectContaining({ file: "src/Card.vue", name: "(set-up)", effects: ["time"] }),
    ]) as [],
  });
});

test("the lines that init prints for oxlint make a config that report reads", () => {
  const app = unconfigured({ ".oxlintrc.json": {} });
  const [, lines] = /Add these lines to it:\n\n([^]*?)\n\n/.exec(purity(app, "init").stdout) ?? [];
  expect(fs.existsSync(app.path("eslint.config.js"))).toBe(false);
  app.write({ ".oxlintrc.json": `{ "ignorePatterns": ["cart.ts"],\n${lines!.replace("src/boot.ts", "src/bot.ts")} }` });
  const { status, stdout } = purity(app, "report -f json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    functions: [
      { name: "load", boundary: true },
      { name: "find", boundary: true },
      { boundary: false },
      { name: "tax" },
    ],
    skipped: [
      { file: "src/cart.ts", reason: "oxlint ignores it" },
      { file: "dist/main.js", reason: "it is a boundary with no types" },
      { file: "tools/release.ts", reason: "it is a boundary with no types" },
    ],
    notices: [expect.stringMatching(/^"src\/bot\.ts" in .* Did you mean "src\/boot\.ts"\?$/)],
  });
});

test("report names components that no rule is on for, and follows calls into a UTF-16 file", () => {
  const app = project({ ...APP, "src/Card.svelte": "<p></p>" });
  fs.writeFileSync(app.path("src/pricing.ts"), `\uFEFF${APP["src/pricing.ts"]}`, "utf16le");
  app.write({ "src/total.ts": APP["src/cart.ts"] });
  const { status, stdout, stderr } = purity(app, "report src -f json");
  expect(status).toBe(1);
  expect(stderr).toMatch(/No purity rule is on for 1 component[^]*src\/pricing\.ts: .*UTF-16/);
  expect(JSON.parse(stdout)).toMatchObject({ summary: { functions: 4, impure: 4 } });
});

/** Each file has its touching and its pure functions, and calls into others. */
function propose(
  files: Record<string, [touching: number, pure: number, calls?: string[]]>,
  modules: string[] = [],
  workspaces: Workspace[] = [{ folder: "", dependencies: [] }],
) {
  const measures = Object.entries(files).map(([file, [touching, pure, calls = []]]) => {
    const paths = [...Array.from({ length: touching }, () => []), ...calls.map((callee) => [callee])];
    return {
      file,
      touching,
      functions: touching + pure,
      actsOnLoad: false,
      renders: file.endsWith("x"),
      reports: paths.map((path) => ({ sorts: [], path })),
      uses: [],
      modules,
    };
  });
  const study = { root: "/app", measures, strays: [], outputs: [], workspaces, isImported: () => true };
  return proposeBoundaries(study).map(({ glob }) => glob);
}

test("a convention is proposed only for a project that follows it", () => {
  const files = {
    "app/[id]/page.tsx": [0, 1],
    "src/cats.controller.ts": [0, 1],
    "e2e/login.ts": [0, 1],
  } satisfies Parameters<typeof propose>[0];
  expect(propose(files)).toEqual(["**/e2e/**"]);
  expect(propose(files, ["next"])).toEqual(["**/e2e/**", "app/**/page.*"]);
  expect(propose(files, ["@nestjs/common"])).toEqual(["**/e2e/**", "**/*.controller.*"]);
});

test("a convention starts at each workspace that follows it", () => {
  const files = {
    "apps/[web]/src/hooks.server.ts": [0, 1],
    "apps/[web]/src/main.ts": [0, 1],
    "libs/ui/src/hooks.ts": [0, 1],
  } satisfies Parameters<typeof propose>[0];
  const workspaces = [
    { folder: "apps/[web]/", dependencies: ["@sveltejs/kit"] },
    { folder: "libs/ui/", dependencies: [] },
    { folder: "", dependencies: [] },
  ];
  expect(propose(files, [], workspaces)).toEqual(["apps/[web]/src/main.*", "apps/[web]/src/hooks.*"]);
});

test("a framework counts as a devDependency, and a file that is loaded in any way is no entry point", () => {
  const loaded = "lazy required passed/on plain aliased pages/a locales/en by-script by-card tools/src/index".split(
    " ",
  );
  const app = unconfigured({
    "package.json": { devDependencies: { "@sveltejs/kit": "2" } },
    "tsconfig.json": {
      compilerOptions: { ...COMPILER_OPTIONS, lib: ["es2022", "dom"], paths: { "@/*": ["./src/*"] } },
      include: ["src"],
    },
    ...Object.fromEntries([...loaded, "alone"].map((name) => [`src/${name}.ts`, `void fetch("/${name}");`])),
    "src/routes/+page.ts": "export const load = () => Date.now();",
    "src/tools/package.json": { name: "@shop/tools", main: "dist/index.js" },
    "src/loader.ts": `import "./plain.js";
      import "@shop/tools";
      export * from "./passed/on";
      export const open = () => [import("./lazy"), require("./required"), import("@/aliased")];
      export const pages = import.meta.glob(["./pages/*.ts"]);
      export const speak = (name: string) => import(\`./locales/\${name}.js\`);
      export const any = (name: string) => import(name); // import("./alone")`,
    "src/old.js": `require("./by-script");`,
    "src/Card.svelte": `<script>\n  import("./by-card");\n</script>`,
  });
  const { stdout } = purity(app, "init --dry-run");
  expect(stdout).toMatch(/SvelteKit runs these.*\n.*"src\/routes\/\*\*\/\+\*/);
  const entryPoints = /nothing imports it\n((?: +".*\n)*)/.exec(stdout)?.[1]?.match(/src[^"]+/g);
  expect(entryPoints).toEqual(["src/alone.ts", "src/boot.ts"]);
});

test.each([
  ["[id]", "i"],
  ["[[...slug]]", "s"],
  ["(shop)", "shop"],
  ["(.)photo", "xphoto"],
  ["(a|b)", "a"],
  ["[a-z]", "a"],
  ["v[12]", "v1"],
  ["{a,b}", "a"],
  ["!keep", "other"],
  ["+(a)", "aa"],
  ["a*", "abc"],
  [` it's "$here" `, "here"],
])("the boundary for a folder named %s matches it, and not %s", (name, other) => {
  const isBoundary = boundaryTest("/app", [literalGlob(`${name}/a.ts`)], false);
  expect([isBoundary(`/app/${name}/a.ts`), isBoundary(`/app/${other}/a.ts`)]).toEqual([true, false]);
});

test("families, folders and files that mostly touch the world are proposed, but not one that the core keeps calling", () => {
  const log = "src/log.ts";
  expect(
    propose({
      "src/a/api/get.ts": [1, 2],
      "src/a/config/limits.ts": [0, 2],
      "src/a/a.store.ts": [2, 1],
      "src/b/b.store.ts": [2, 0],
      "src/disk/read.ts": [2, 0],
      "src/disk/write.ts": [1, 1],
      "src/Clock.tsx": [3, 0],
      "src/lib/{client}.ts": [9, 0],
      "src/lib/format.ts": [0, 2],
      "src/lib/half.ts": [2, 2],
      [log]: [2, 0],
      "src/cart.ts": [0, 5, [log, log, log]],
    }),
  ).toEqual(["**/api/**", "**/*.store.*", "src/disk/**", "src/lib/\\{client\\}.ts"]);
});

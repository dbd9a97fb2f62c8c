import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { CHECKOUT } from "../e2e/support/build.ts";
import { config, project, Scratch, USER_ENV, type Files } from "../e2e/support/scratch.ts";
import { BIN, commit, diffOf, purity, repository } from "./history.ts";
import { COMPILER_OPTIONS } from "../e2e/support/scratch.ts";

const SMALL = {
  "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["src"] },
  "src/a.ts": "export const a = () => 1;",
};
const FAULTY = { "src/a.ts": "export const a = () => Date.now();" };

/** Every file, git's own included, with the time at which it was written. */
function stateOf(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const name = path.join(folder, entry.name);
    return entry.isDirectory() ? stateOf(name) : `${name} ${fs.lstatSync(name).mtimeMs}`;
  });
}

function expectRefusal(repo: Scratch, args: string[], words: RegExp, options?: Parameters<typeof purity>[2]) {
  const { status, stdout, stderr } = purity(repo, ["diff", ...args], options);
  expect
    .soft({ status, stdout, stderr })
    .toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(words) as string });
}

describe("a revision", () => {
  test("has its own version of a linked package and of a submodule, and today's generated files", () => {
    const vendor = repository({ "coin.ts": "export const coin = () => 1;" });
    const tsconfig = { compilerOptions: COMPILER_OPTIONS, include: ["src"] };
    const repo = repository({
      ".gitignore": "node_modules\ngenerated/\n",
      "package.json": { type: "module", workspaces: ["packages/*"] },
      "eslint.config.js": config(
        "purity.configs.recommended",
        `{ settings: { purity: { root: import.meta.dirname, boundaries: ["packages/app/src/shell.ts"] } } }`,
      ),
      "packages/lib/package.json": { name: "@shop/lib", exports: "./src/index.ts" },
      "packages/lib/tsconfig.json": tsconfig,
      "packages/lib/src/index.ts": "export const tax = () => 1;",
      "packages/app/tsconfig.json": tsconfig,
      "packages/app/src/generated/id.ts": "export const id = () => Math.random();",
      "packages/app/src/shell.ts": "export const now = () => Date.now();",
      "packages/app/src/app.ts": `import { tax } from "@shop/lib";
        import { coin } from "../../../vendor/coin";
        import { id } from "./generated/id";
        export const total = () => tax();
        export const net = () => tax() - 1;
        export const toss = () => coin();
        export const old = () => id();`,
    });
    repo.link("node_modules/@shop/lib", repo.path("packages/lib"));
    repo.git("-c", "protocol.file.allow=always", "submodule", "add", vendor.root, "vendor");
    commit(repo);
    repo.git("switch", "--detach");
    repo.write({
      "packages/lib/src/index.ts": "export const tax = () => Date.now();",
      "vendor/coin.ts": "export const coin = () => Math.random();",
    });
    const temp = new Scratch();
    const state = stateOf(repo.root);
    const { lines, entries, notices } = diffOf(repo, "HEAD", { cwd: "packages/app", env: { TMPDIR: temp.root } });
    expect(lines).toEqual(["FAIL toss gained random", "FAIL total gained time < net"]);
    expect(entries.map(({ file }) => file)).toEqual(["src/app.ts", "src/app.ts"]);
    expect(notices).toEqual([expect.stringContaining("Of 2 changed files outside it")]);
    expect(stateOf(repo.root).filter((each) => !each.includes("node_modules/.cache/"))).toEqual(state);
    expect(fs.readdirSync(temp.root)).toEqual([]);
  });

  test("is where a branch left another, in a worktree under oxlint's config", () => {
    const oxlint = { jsPlugins: ["eslint-plugin-purity"], rules: { "purity/no-impure-calls": "warn" } };
    const repo = repository({
      ...SMALL,
      ".oxlintrc.json": oxlint,
      "src/b.ts": "export const b = () => Math.random();",
    });
    repo.git("rm", "eslint.config.js");
    commit(repo);
    const tree = new Scratch();
    repo.git("worktree", "add", "-b", "topic", tree.root);
    repo.write({ "src/b.ts": "export const b = () => 2;" });
    commit(repo);
    tree.write({ ...FAULTY, main: "A file with the name of a branch." });
    expect(diffOf(tree, "main...HEAD")).toMatchObject({ lines: ["FAIL a gained time"], notices: [] });
    expectRefusal(tree, ["HEAD...main"], /"main" is not checked out/);
  });

  test("has no new functions in a boundary that a tsconfig has come to include", () => {
    const repo = repository({
      ...SMALL,
      "tools/seed.ts": "/** @impureModule */\nexport const seed = () => Math.random();",
    });
    repo.write({ "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["src", "tools"] } });
    expect(diffOf(repo, "HEAD")).toMatchObject({
      lines: [],
      notices: [expect.stringContaining("not compared: tools/seed.ts")],
    });
  });

  test("is not analysed where no source has changed", () => {
    const manifest = (zod: string) => ({ type: "module", dependencies: { zod } });
    const repo = repository({
      ...FAULTY,
      "package.json": manifest("1"),
      "yarn.lock": "1",
      "eslint.config.js": "throw 1;",
    });
    repo.git("switch", "--create", "ahead");
    commit(repo);
    repo.git("switch", "main");
    repo.write({ "README.md": "New.", "package.json": manifest("2"), "yarn.lock": "2" });
    const notices = [expect.stringContaining("write ahead...HEAD"), expect.stringContaining("yarn.lock has changed")];
    expect(diffOf(repo, "ahead")).toMatchObject({ status: 0, lines: [], notices });
    repo.write({ "src/new.ts": "" });
    expectRefusal(repo, ["HEAD"], /ESLint config could not be used/);
  });

  test("leaves no temp folder behind when the command is stopped", async () => {
    const repo = repository(SMALL);
    repo.write(FAULTY);
    const temp = new Scratch();
    const child = spawn(process.execPath, [BIN, "diff", "HEAD"], {
      cwd: repo.root,
      env: { ...USER_ENV, TMPDIR: temp.root },
    });
    await vi.waitUntil(() => fs.readdirSync(temp.root).length > 0, { timeout: 60_000 });
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect(fs.readdirSync(temp.root)).toEqual([]);
  });

  test("that cannot be used is named, with the cure", () => {
    expectRefusal(project(SMALL), ["HEAD"], /not in a git repository.*purity report/);
    const repo = repository(SMALL);
    for (const name of ["mian", "HEAD; touch x", "$(touch x)", "HEAD:src", "HEAD\nHEAD"])
      expectRefusal(repo, [name], /Unknown revision.*git fetch/);
    expectRefusal(repo, ["--", "--output=x"], /starts with a dash/);
    expect(repo.git("status", "--porcelain")).toBe("");
    expectRefusal(repo, ["HEAD"], /git could not be run.*Install it/, { env: { PATH: "" } });

    repo.git("rm", "tsconfig.json");
    commit(repo);
    repo.write(SMALL);
    expectRefusal(repo, ["HEAD"], /base HEAD has no tsconfig.json.*name a revision/);

    const clone = new Scratch();
    clone.git("clone", "--depth", "1", pathToFileURL(repo.root).href, ".");
    expectRefusal(clone, ["HEAD^"], /shallow.*fetch-depth: 0/);
  });
});

describe("a saved report", () => {
  test("shows what an upgrade did, and tells old reports from new, with no repository", () => {
    const lib = (body: string): Files => ({
      "node_modules/slug/package.json": { name: "slug", type: "module", main: "index.js" },
      "node_modules/slug/index.d.ts": "export function slug(text: string): string;",
      "node_modules/slug/index.js": `export function slug(text) { return ${body}; }`,
    });
    const old = "export function old(text: string) { text.trim(); return Date.now(); }";
    const uses = `import { slug } from "slug";\nexport const link = () => slug("a");\nexport const anchor = () => slug("b");`;
    const repo = project({ ...lib("text"), "src/old.ts": old, "src/uses.ts": uses });
    // As Windows PowerShell saves it.
    fs.writeFileSync(repo.path("base.json"), `\uFEFF${purity(repo, ["report", "-f", "json"]).stdout}`, "utf16le");
    fs.rmSync(repo.path("src/old.ts"));
    repo.write({
      ...lib("text + Math.random()"),
      "src/moved.ts": `${old.replace("old", "renamed")}\nexport function lost(n: number[]) { n.slice(1, 2); }`,
    });
    expect(diffOf(repo, "base.json")).toMatchObject({
      lines: ["FAIL link gained random < anchor", "FAIL lost no-discarded-result"],
      notices: [],
    });
  });

  test.each(["0.1", "0.2"])("of %s opens, and says what it cannot tell", (version) => {
    const stored = path.join(CHECKOUT, "test/e2e/stored", version);
    const files = JSON.parse(fs.readFileSync(`${stored}/project.json`, "utf8")) as Record<string, string>;
    const repo = project({
      ...files,
      "src/faults.ts": `\n\n${files["src/faults.ts"]!.replace("function add", "function append")}`,
      "src/new.ts": `import { now } from "./clock";\nexport const since = () => now();\nexport const outer = () => since();`,
    });
    expect(diffOf(repo, `${stored}/report.json`)).toMatchObject({
      status: 1,
      lines: ["FAIL since gained time < outer"],
      notices: [expect.stringContaining("cannot tell the reports of other rules")],
    });
  });

  test("that is none is named, with the cure", () => {
    const report = { version: 1, functions: [], sources: [], unchecked: [] };
    const repo = new Scratch({
      "empty.json": "",
      "notes.txt": "Not JSON.",
      "package.json": { version: "1.0.0" },
      "later.json": { ...report, version: 2 },
      "cut.json": { ...report, functions: [{ name: "a" }] },
      "torn.json": { ...report, snapshot: "1:AAAA" },
    });
    const causes = {
      "missing.json": "does not exist",
      "empty.json": "it is empty",
      "notes.txt": "it is not JSON",
      "package.json": "lists no `functions`",
      "later.json": "`version` is 2",
      "cut.json": "`functions` are damaged",
      "torn.json": "`snapshot` is damaged",
    };
    for (const [name, cause] of Object.entries(causes))
      expectRefusal(repo, [name], new RegExp(`${name}.*${cause}.*purity report -o`));
  });
});

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { CHECKOUT } from "../../e2e/support/build.ts";
import { COMPILER_OPTIONS, Scratch, USER_ENV, type Files } from "../../e2e/support/scratch.ts";

const PLUGIN = "node_modules/eslint-plugin-purity";
const manifest = JSON.parse(fs.readFileSync(path.join(CHECKOUT, "package.json"), "utf8")) as {
  files: string[];
  dependencies: object;
};

let tarball: Buffer | undefined;

/** Packs a copy without scripts, since a build would take `dist` away from the tests that are running. */
export function packed(): Buffer {
  if (tarball) return tarball;
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "purity-pack-"));
  try {
    for (const name of manifest.files) fs.cpSync(path.join(CHECKOUT, name), path.join(cwd, name), { recursive: true });
    fs.writeFileSync(path.join(cwd, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
    const name = execFileSync("npm", ["pack", "--silent"], { cwd, env: USER_ENV, encoding: "utf8" }).trim();
    return (tarball = fs.readFileSync(path.join(cwd, name)));
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

function folderOf(name: string) {
  const own = path.join(import.meta.dirname, "node_modules", name);
  return fs.existsSync(own) ? own : path.join(CHECKOUT, "node_modules", name);
}

/** A project with the tarball unpacked in it, and these packages. `typescript=typescript-5.4` takes another's place. */
export function consumer(packages: string[], files: Files) {
  const scratch = new Scratch({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, lib: ["es2023", "dom"] }, include: ["src"] },
    ...files,
  });
  fs.mkdirSync(scratch.path(PLUGIN), { recursive: true });
  execFileSync("tar", ["xz", "--strip-components=1"], { cwd: scratch.path(PLUGIN), input: packed() });
  for (const name of Object.keys(manifest.dependencies)) {
    scratch.link(`${PLUGIN}/node_modules/${name}`, path.join(CHECKOUT, "node_modules", name));
  }
  for (const [name = "", source = name] of packages.map((each) => each.split("="))) {
    scratch.link(`node_modules/${name}`, folderOf(source));
  }
  return scratch;
}

/** The first example in a section of the manual, without the comment that names its file. */
export function documented(heading: string, index = 0) {
  const page = fs.readFileSync(path.join(CHECKOUT, "docs/setup.md"), "utf8");
  const section = page.split(/^(?=## )/m).find((each) => each.startsWith(`## ${heading}\n`)) ?? "";
  const code = [...section.matchAll(/^```(?:js|json)\n(?:\/\/ .*\n)?([^]*?)^```$/gm)][index]?.[1];
  if (code === undefined) throw new Error(`docs/setup.md has no such example under "${heading}".`);
  return code;
}

export const purityCommand = (scratch: Scratch, ...args: string[]) =>
  scratch.run(process.execPath, [`${PLUGIN}/dist/src/cli/bin.js`, ...args]);

export interface Report {
  file: string;
  line: number;
  column: number;
  rule: string;
  message: string;
}

const sorted = (reports: Report[]) =>
  reports.sort(
    (a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column || a.rule.localeCompare(b.rule),
  );

export function underEslint(scratch: Scratch, ...args: string[]): Report[] {
  const reports = scratch.results([...args, "src"]).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, ruleId, message }) => {
      return { file: path.relative(scratch.root, filePath), line, column, rule: ruleId ?? "", message };
    }),
  );
  return sorted(reports);
}

export const OXLINT = "node_modules/oxlint/bin/oxlint";

interface Diagnostic {
  filename: string;
  code?: string;
  message: string;
  labels: { span: { line: number; column: number } }[];
}

export function oxlintReports(stdout: string): Report[] {
  const { diagnostics } = JSON.parse(stdout) as { diagnostics: Diagnostic[] };
  const reports = diagnostics.map(({ filename, code = "", message, labels: [label] }) => {
    const { line = 0, column = 0 } = label?.span ?? {};
    return { file: filename, line, column, rule: code.replace(/\((.*)\)/, "/$1"), message };
  });
  return sorted(reports);
}

/** With oxlint's own rules off. */
export function underOxlint(scratch: Scratch, ...args: string[]): Report[] {
  const all = [OXLINT, "--format=json", "--allow=correctness", ...args, "src"];
  return oxlintReports(scratch.run(process.execPath, all).stdout);
}

export const brief = (reports: Report[]) => reports.map(({ file, line, rule }) => `${file}:${line} ${rule}`);

/** What `brief` gives for the lines that end in a comment with a rule's name. */
export function marked(files: Record<string, string>) {
  const reports = Object.entries(files).flatMap(([file, text]) =>
    text.split("\n").flatMap((code, index) => {
      const rule = /\/\/ (purity\/[\w-]+)\r?$/.exec(code)?.[1];
      return rule === undefined ? [] : { file, line: index + 1, column: 0, rule, message: "" };
    }),
  );
  return brief(sorted(reports));
}

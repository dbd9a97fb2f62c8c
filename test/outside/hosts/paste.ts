// Follows the output of `purity init` as a user would.
import fs from "node:fs";
import path from "node:path";
import type { ESLint } from "eslint";
import { expect } from "vitest";
import type { Files, Scratch } from "../../e2e/support/scratch.ts";
import { consumer, oxlintReports } from "./support.ts";

/** In a config, `«it»` is the end of its object, `«overrides»` the end of what is under that key, and so on. */
const PLACE = /«\w+»/g;

const STEP =
  /^(?:(.+?) (?:exists|extends it), .*?\. )?Add these lines to (?:it\b|(?:the end of )?its "(\w+)").*:\n\n((?:.+\n(?:\n {2}\/\/ At the end.*\n)?)+)/gm;

function pasted(file: string, template: string, place: string, lines: string): string {
  const [imports, entries] = lines.split(/\n {2}\/\/ At the end.*\n/);
  if (entries !== undefined) return String(imports) + pasted(file, template, "list", entries);
  const at = template.indexOf(`«${place}»`);
  if (at < 0) throw new Error(`${file} has no place for "${place}".`);
  const before = template.slice(0, at);
  const needsComma = /^\s*[}\]]/.test(template.slice(at).replace(PLACE, "")) && !/[[{,]\s*$/.test(before);
  return `${before}${needsComma ? "," : ""}\n${lines}${template.slice(at)}`;
}

export class Adoption {
  readonly scratch: Scratch;
  readonly #templates: Record<string, string>;
  printed = "";
  #cwd = ".";
  #env = {};

  /** A file that is `null` is not there, though most projects have it. */
  constructor(packages: string[], files: Record<string, Files[string] | null>) {
    this.#templates = Object.fromEntries(
      Object.entries(files).flatMap(([name, text]) => (typeof text === "string" ? [[name, text]] : [])),
    );
    this.scratch = consumer(packages, {});
    for (const [name, content] of Object.entries(files)) {
      if (content === null) fs.rmSync(this.scratch.path(name));
      else this.scratch.write({ [name]: typeof content === "string" ? content.replace(PLACE, "") : content });
    }
    for (const bin of ["eslint/bin/eslint.js", "oxlint/bin/oxlint"]) {
      const target = this.scratch.path(`node_modules/${bin}`);
      if (fs.existsSync(target)) this.scratch.link(`node_modules/.bin/${path.basename(bin, ".js")}`, target);
    }
  }

  /** Runs `init`, and puts each block of lines where it says. */
  init(args = ["--preset", "recommended"], { cwd = ".", env = {} } = {}) {
    const bin = this.scratch.path("node_modules/eslint-plugin-purity/dist/src/cli/bin.js");
    this.printed = this.scratch.must(process.execPath, [bin, "init", ...args], { cwd, env });
    this.#cwd = cwd;
    this.#env = env;
    let file = "";
    for (const [, named, place = "it", lines = ""] of this.printed.matchAll(STEP)) {
      file = named === undefined ? file : path.join(cwd, named);
      this.#templates[file] = pasted(file, this.#templates[file] ?? "", place, lines);
      this.scratch.write({ [file]: this.#templates[file]!.replace(PLACE, "") });
    }
    return this;
  }

  /** Runs the command that follows some words in the output. */
  run(words: RegExp, edit = (command: string) => command) {
    const command = new RegExp(`${words.source} \`(.+?)\``).exec(this.printed)?.[1];
    if (command === undefined) throw new Error(`No command follows ${String(words)} in:\n${this.printed}`);
    // npm itself does not start under a loader.
    const line = "NODE_OPTIONS" in this.#env ? command.replace("npx ", "node_modules/.bin/") : command;
    return this.scratch.run("sh", ["-c", edit(line)], { cwd: this.#cwd, env: this.#env });
  }

  /** Every message of the printed command, which must be as many for each rule as `init` said. */
  reports() {
    const { stdout, stderr } = this.run(/(?:See them|Check) with/, (command) => `${command} --format json`);
    expect(stdout, `${this.printed}\n${stderr}`).toMatch(/^[[{]/);
    const reports = stdout.startsWith("[")
      ? this.scratch.reportsIn(JSON.parse(stdout) as ESLint.LintResult[])
      : oxlintReports(stdout).map(({ file, line, rule }) => `${path.join(this.#cwd, file)}:${line} ${rule}`);
    const promised = [...this.printed.matchAll(/^ +(\d+) {2}([a-z-]+)$/gm)].flatMap(([, count, rule]) =>
      Array<string>(Number(count)).fill(String(rule)),
    );
    expect(reports.map((each) => each.replace(/.* purity\//, "")).sort(), this.printed).toEqual(promised.sort());
    expect(this.printed).toContain(`That leaves ${reports.length} report`);
    return reports.map((each) => each.replace(/:\d+ .*/, "")).sort();
  }
}

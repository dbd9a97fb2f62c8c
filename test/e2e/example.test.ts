import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import purity from "../../src/index.ts";
import { CHECKOUT } from "./support/build.ts";
import { USER_ENV } from "./support/scratch.ts";

const read = (name: string) => fs.readFileSync(path.join(CHECKOUT, name), "utf8");
const run = (command: string) => spawnSync(command, { cwd: CHECKOUT, env: USER_ENV, shell: true, encoding: "utf8" });
const squeezed = (text: string) => text.replaceAll("\\", "/").replace(/\s+/g, " ").trim();

describe("the example project", () => {
  let linted: ReturnType<typeof run>;

  beforeAll(() => {
    linted = run("npm run --silent example -- --no-color");
  });

  /** Each pair of a file and a rule that reports in it. */
  function findings() {
    const pairs = linted.stdout.split(/^(?=\S)/m).flatMap((section) => {
      const file = path.relative(path.join(CHECKOUT, "example"), section.split("\n")[0]!);
      return [...section.matchAll(/ purity\/(\S+)$/gm)].map(([, rule]) => squeezed(`${file} ${rule!}`));
    });
    return [...new Set(pairs)].sort();
  }

  it("compiles", () => {
    expect(run("npx tsc -p example")).toMatchObject({ status: 0, stdout: "" });
  });

  it("has a finding from each rule of `strict`", () => {
    const rules = Object.keys(purity.configs.strict.rules ?? {}).map((id) => id.replace("purity/", ""));
    expect(linted).toMatchObject({ status: 1, stderr: "" });
    expect(new Set(findings().map((pair) => pair.split(" ")[1]))).toEqual(new Set(rules));
  });

  it("has the findings that its page lists, and no others", () => {
    const rows = [...read("example/README.md").matchAll(/^\| `(\S+)` +\| `(\S+)`/gm)];
    expect(findings()).toEqual(rows.map((row) => row.slice(1).join(" ")).sort());
  });

  it("prints the diagnostic that the README shows", () => {
    const [, shown] = /^```text\n(.+?)^```$/ms.exec(read("README.md"))!;
    expect(squeezed(linted.stdout)).toContain(squeezed(shown!));
  });
});

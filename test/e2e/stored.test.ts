// Each folder of stored/ has what that version wrote for its project, unchanged.
import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { project, type Files } from "./support/scratch.ts";

describe.each(["0.1", "0.2"])("of what %s stored", (version) => {
  const stored = (name: string) =>
    JSON.parse(fs.readFileSync(new URL(`stored/${version}/${name}`, import.meta.url), "utf8")) as object;

  it("reads the tags, and needs each of the suppressions and no other", () => {
    const repo = project(stored("project.json") as Files);
    expect(repo.reports().filter((report) => !report.startsWith("src/faults.ts:"))).toEqual([]);
    repo.write({ "eslint-suppressions.json": stored("eslint-suppressions.json") });
    expect(repo.eslint(["."])).toMatchObject({ status: 0, stdout: "" });
  });

  it("writes all that version 1 of the JSON report had", () => {
    const repo = project(stored("project.json") as Files);
    const command = ["node_modules/eslint-plugin-purity/dist/src/cli/bin.js", "report", "--format", "json"];
    expect(JSON.parse(repo.must(process.execPath, command))).toMatchObject(stored("report.json"));
  });
});

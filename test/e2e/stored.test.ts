// Each folder of stored/ has what that version wrote for its project, unchanged.
import fs from "node:fs";
import { expect, it } from "vitest";
import { project, type Files } from "./support/scratch.ts";

const stored = (name: string) =>
  JSON.parse(fs.readFileSync(new URL(`stored/0.1/${name}`, import.meta.url), "utf8")) as object;

it("reads the tags of 0.1, and needs each of its suppressions and no other", () => {
  const repo = project(stored("project.json") as Files);
  expect(repo.reports().filter((report) => !report.startsWith("src/faults.ts:"))).toEqual([]);
  repo.write({ "eslint-suppressions.json": stored("eslint-suppressions.json") });
  expect(repo.eslint(["."])).toMatchObject({ status: 0, stdout: "" });
});

it("writes all that version 1 of the JSON report had in 0.1", () => {
  const repo = project(stored("project.json") as Files);
  const command = ["node_modules/eslint-plugin-purity/dist/src/cli/bin.js", "report", "--format", "json"];
  expect(JSON.parse(repo.must(process.execPath, command))).toMatchObject(stored("report.json"));
});

import { expect, test } from "vitest";
import { parseArguments } from "../../src/cli/arguments.ts";

const parse = (line: string) => parseArguments(line.split(" ").filter(Boolean));

test.each([
  ["src/cart.ts:42", { file: "src/cart.ts", line: 42 }],
  ["src/cart.ts:42:7", { file: "src/cart.ts", line: 42 }],
  ["src/cart.ts#Cart.add", { file: "src/cart.ts", name: "Cart.add" }],
  ["src/cart.ts#Cart.#sum", { file: "src/cart.ts", name: "Cart.#sum" }],
  ["c#/cart.ts#total", { file: "c#/cart.ts", name: "total" }],
  ["C:\\shop\\cart.ts:3", { file: "C:\\shop\\cart.ts", line: 3 }],
])("explain %s", (word, target) => {
  expect(parse(`explain ${word}`)).toEqual({ command: "explain", target });
});

test("report has defaults, and takes options in any place and either form", () => {
  expect(parse("report")).toEqual({ command: "report", paths: ["."], format: "text", top: 10 });
  expect(parse("-f html report a --min-pure=87.5% b -o out.html --top 3 -c x.js")).toEqual({
    command: "report",
    paths: ["a", "b"],
    format: "html",
    minPure: 87.5,
    outputFile: "out.html",
    top: 3,
    config: "x.js",
  });
});

test.each([
  ["-o out/r.HTML", { format: "html" }],
  ["-o r.json", { format: "json" }],
  ["-o r.txt", { format: "text" }],
  ["-o r.html -f text", { format: "text" }],
  ["-f JSON", { format: "json" }],
  ["--min-pure 0.9", { minPure: 0.9, notice: "--min-pure 0.9 means 0.9%. For 90%, write --min-pure 90." }],
  ["--min-pure .57", { minPure: 0.57, notice: "--min-pure 0.57 means 0.57%. For 57%, write --min-pure 57." }],
  ["--min-pure 0.9%", { minPure: 0.9, notice: undefined }],
  ["--min-pure 0", { minPure: 0, notice: undefined }],
])("report %s", (line, request) => {
  expect(parse(`report ${line}`)).toMatchObject(request);
});

test.each([
  ["--help", { command: "help", topic: "purity" }],
  ["explain -h", { command: "help", topic: "explain" }],
  ["help report", { command: "help", topic: "report" }],
  ["init", { command: "init", preset: "incremental", wantsLayers: false, isDryRun: false }],
  [
    "init --dry-run --preset=recommended",
    { command: "init", preset: "recommended", wantsLayers: false, isDryRun: true },
  ],
  ["init --layers", { command: "init", preset: "recommended", wantsLayers: true, isDryRun: false }],
  ["-v", { command: "version" }],
])("%s", (line, request) => {
  expect(parse(line)).toEqual(request);
});

test.each([
  ["", "Name a command"],
  ["reprot", 'Unknown command "reprot". Did you mean "report"?'],
  ["report --fromat json", "Unknown option --fromat. Did you mean --format?"],
  ["report --quiet", "Unknown option --quiet. See `purity --help`."],
  ["lint", 'Unknown command "lint". The choices are'],
  ["report --format jsno", 'Did you mean "json"? The choices are text, json, html.'],
  ["report --format", "--format needs a value"],
  ["report -o --top 3", "-o needs a value"],
  ["report --min-pure=", "--min-pure needs a value"],
  ["report --min-pure 101", 'from 0 to 100, not "101"'],
  ["report --min-pure -1", 'from 0 to 100, not "-1"'],
  ["report --min-pure most", 'from 0 to 100, not "most"'],
  ["init --preset recomended", 'Did you mean "recommended"?'],
  ["init recommended", "A preset goes after --preset."],
  ["init --dry-run=false", "--dry-run takes no value"],
  ["diff", "diff takes one base"],
  ["diff main HEAD", 'not "main HEAD"'],
  ["diff HEAD -f html", "The choices are text, markdown, json."],
  ["diff --output=x", "Unknown option --output"],
  ["init -c a.js", "--config is an option of explain, report, diff and fix, not of init."],
  ["report --top 0", "above 0"],
  ["explain", "file:line or file#name"],
  ["explain src/cart.ts", 'not "src/cart.ts"'],
  ["explain a.ts:1 b.ts:2", "takes one function"],
  ["explain a.ts:1 --format json", "--format is an option of report"],
])("refuses `%s`", (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

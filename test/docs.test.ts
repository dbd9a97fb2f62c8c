import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { KINDS } from "../src/catalog/kinds.ts";
import purity from "../src/index.ts";
import { SETTING_NAMES } from "../src/settings/validate.ts";
import { lint } from "./support/lint.ts";

const read = (page: string) => fs.readFileSync(new URL(`../${page}`, import.meta.url), "utf8");
const pagesIn = (folder: string) =>
  fs
    .readdirSync(new URL(`../${folder}`, import.meta.url))
    .flatMap((name) => (name.endsWith(".md") ? `${folder}/${name}` : []));

const REPORTED = /[ \t]*\/\/ reported$/;

function examplesIn(page: string) {
  const text = read(page);
  return [...text.matchAll(/^```(tsx?)\n(.*?)^```$/gms)].map(({ 1: extension, 2: block = "", index }) => {
    const header = (name: string) => {
      const json = new RegExp(`^// ${name}: (.*)$`, "m").exec(block)?.[1];
      return json === undefined ? undefined : (JSON.parse(json) as object);
    };
    const marked = block.split(/^(?=\/\/ file: )/m).map((code) => {
      return [/^\/\/ file: (\S+)/.exec(code)?.[1] ?? `main.${String(extension)}`, code] as const;
    });
    const line = text.slice(0, index).split("\n").length;
    return { line, marked, options: header("options"), settings: header("settings") };
  });
}

/** Lints each example of a page with these rules, and compares the reported lines with the marked ones. */
function testExamples(page: string, rules: string[]) {
  it.each(examplesIn(page))("is right about the example at line $line", ({ marked, options, settings }) => {
    const files = Object.fromEntries(marked.map(([name, code]) => [name, code.replace(RegExp(REPORTED, "gm"), "")]));
    for (const [name, code] of marked) {
      const messages = rules.flatMap((rule) => lint(rule, files[name] ?? "", { name, files, options, settings }));
      const reported = new Set(messages.map(({ line }) => line));
      const lines = code.split("\n");
      expect(
        lines.filter((_, index) => reported.has(index + 1)),
        messages.map(({ message }) => message).join("\n"),
      ).toEqual(lines.filter((line) => REPORTED.test(line)));
    }
  });
}

describe.each(Object.entries(purity.rules))("the page of %s", (rule, { meta }) => {
  const page = `docs/rules/${rule}.md`;

  it("is the one that the rule links to", () => {
    expect(meta?.docs?.url).toMatch(RegExp(`/${page}$`));
    expect(read(page)).toMatch(RegExp(`^# purity/${rule}\n`));
  });

  it("shows a report, and names every option", () => {
    expect(read(page)).toMatch(RegExp(REPORTED, "m"));
    const [schema] = meta?.schema as { properties?: object }[];
    for (const option of Object.keys(schema?.properties ?? {})) expect(read(page)).toMatch(RegExp(`\`${option}\\b`));
  });

  if (pagesIn("docs/rules").includes(page)) testExamples(page, [rule]);
});

const RECOMMENDED = Object.keys(purity.configs.recommended.rules ?? {}).map((id) => id.replace("purity/", ""));

describe.each(pagesIn("docs").filter((page) => /\/(recipes|boundaries|layers)\.md$/.test(page)))("%s", (page) => {
  testExamples(page, RECOMMENDED);
});

it("documents every setting and kind", () => {
  for (const name of [...SETTING_NAMES, ...KINDS]) expect(read("docs/settings.md")).toContain(`\`${name}\``);
});

const urlOf = (page: string) => new URL(`../${page}`, import.meta.url);

const linksIn = (page: string) =>
  [...read(page).matchAll(/\]\((?!https?:)([^)\s]*[./#][^)\s]*)\)/g)].map(
    ([, link = ""]) => new URL(link, urlOf(page)),
  );

const anchorsIn = (page: URL) =>
  [...fs.readFileSync(page, "utf8").matchAll(/^#+ (.*)$/gm)].map(
    ([, title = ""]) =>
      `#${title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-")}`,
  );

it.each([...pagesIn("."), ...pagesIn("docs"), ...pagesIn("docs/rules")])(
  "%s links only to files and headings that exist",
  (page) => {
    const isBroken = (target: URL) =>
      !fs.existsSync(target) || (target.hash !== "" && !anchorsIn(target).includes(target.hash));
    expect(linksIn(page).filter(isBroken).map(String)).toEqual([]);
  },
);

const manifest = JSON.parse(read("package.json")) as { version: string; files: string[] };
const MANUAL = ["README.md", ...pagesIn("docs"), ...pagesIn("docs/rules")];

it.each(MANUAL)("%s links only to what the package ships, and installs today's version", (page) => {
  const shipped = ["README.md", "LICENSE", ...manifest.files.map((folder) => `${folder}/`)].map(urlOf);
  const isShipped = ({ href }: URL) => shipped.some((each) => href.startsWith(each.href));
  expect(
    linksIn(page)
      .filter((link) => !isShipped(link))
      .map(String),
  ).toEqual([]);
  for (const [, version] of read(page).matchAll(/eslint-plugin-purity-(\S+)\.tgz/g))
    expect(version).toBe(manifest.version);
});

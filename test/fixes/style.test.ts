import vm from "node:vm";
import fc from "fast-check";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import {
  indentationAt,
  memberAccess,
  newlineOf,
  onSameLine,
  quoted,
  startsLine,
  styleOf,
} from "../../src/fixes/style.ts";

const parse = (text: string) => ts.createSourceFile("main.tsx", text, ts.ScriptTarget.Latest, true);

describe("a file's style", () => {
  it("has defaults for an empty file", () => {
    expect(styleOf(parse(""))).toEqual({ quote: '"', indent: "  ", semicolon: ";" });
  });

  it("follows the file", () => {
    const text = "function f() {\r\n\treturn 'a'\r\n}\r\n";
    expect(styleOf(parse(text))).toEqual({ quote: "'", indent: "\t", semicolon: "" });
    expect([text, "a\nb\nc\r\n", ""].map((each) => newlineOf(parse(each)))).toEqual(["\r\n", "\n", "\n"]);
  });

  it("is not misled by comments, JSX attributes or strings that hold a quote", () => {
    const text = `/**\n * "Doc"\n */\nfunction f() {\n    return <a b="c" d="e">{"it's" + "it's" + 'f'}</a>;\n}`;
    expect(styleOf(parse(text))).toMatchObject({ quote: "'", indent: "    " });
  });

  it("knows where lines begin", () => {
    const source = parse("a;\r\n\t b; c;");
    expect(indentationAt(source, 9)).toBe("\t ");
    expect([0, 1, 6, 9].map((position) => startsLine(source, position))).toEqual([true, false, true, false]);
    expect([onSameLine(source, 0, 6), onSameLine(source, 6, 9)]).toEqual([false, true]);
  });
});

describe("spelling", () => {
  it("quotes any text so that it evaluates to itself", () => {
    const text = fc.string({ unit: fc.constantFrom("a", "'", '"', "\\", "\n", "\0", "\u2028", "\ud800", "é") });
    const quote = fc.constantFrom("'" as const, '"' as const);
    const roundTrips = fc.property(text, quote, (value, mark) => {
      expect(vm.runInThisContext(quoted(value, { quote: mark }))).toBe(value);
    });
    fc.assert(roundTrips, { seed: 1, numRuns: 300 });
  });

  it("uses brackets only where a dot will not do", () => {
    const spelt = ["Größe", "7bit", "a-b"].map((name) => memberAccess("E", name, { quote: "'" }));
    expect(spelt).toEqual(["E.Größe", "E['7bit']", "E['a-b']"]);
  });
});

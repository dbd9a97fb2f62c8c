import { describe, expect, it } from "vitest";
import { expectReports, fixed, lint, suggested } from "../support/lint.ts";
import { compilerErrors } from "../support/project.ts";

const RULE = "exhaustive-switch";
const FIX = { options: { fix: true } };

const HEAD =
  'type T = { k: "a"; a: 1 } | { k: "b"; b: 2 };\ndeclare function go(x?: unknown): void;\nexport function f(t: T) {\n';
const THROW = 'throw new Error("Not implemented: b");';

/** The bodies that the suggestions make of a function's body, each checked to add no compiler error. */
function repaired(body: string, setup: { options?: object; compilerOptions?: object } = {}): string[] {
  const errorsIn = (text: string) => compilerErrors({ "main.ts": text }, "main.ts", setup.compilerOptions);
  const code = `${HEAD}${body}\n}`;
  return suggested(RULE, code, setup).map((text) => {
    expect(errorsIn(text).filter((error) => !errorsIn(code).includes(error))).toEqual([]);
    return text.slice(HEAD.length, -2);
  });
}

describe("where missing cases go", () => {
  it.each([
    ['switch (t.k) { case "a": return 1 }', `switch (t.k) { case "a": return 1; case "b": ${THROW} }`],
    ['switch (t.k) { case "a": go(); }', `switch (t.k) { case "b": ${THROW} case "a": go(); }`],
    ['switch (t.k) { case "a": go(); default: }', `switch (t.k) { case "b": ${THROW} case "a": go(); default: }`],
    ['switch (t.k) { case "a": if (t.a) break; }', `switch (t.k) { case "b": ${THROW} case "a": if (t.a) break; }`],
    [
      'switch (t.k) { case "a": { break; } default: }',
      `switch (t.k) { case "a": { break; } case "b": ${THROW} default: }`,
    ],
  ])("never where another falls through: %s", (before, after) => {
    expect(repaired(before)).toEqual([after]);
  });

  it("after the comments of the case before, and above those of the next", () => {
    const before = '  switch (t.k) {\n    case "a":\n      break; // one\n      // two\n';
    const after = "    // three\n    default:\n      throw 0;\n  }";
    expect(repaired(before + after)).toEqual([`${before}    case "b":\n      ${THROW}\n${after}`]);
  });

  it("on lines of their own in an empty switch", () => {
    expect(repaired('  if (t.k === "b")\n  switch (t.k) {}')).toEqual([
      `  if (t.k === "b")\n  switch (t.k) {\n    case "b":\n      ${THROW}\n  }`,
    ]);
  });

  it("in the file's quotes, tabs and line endings, after its byte-order mark", () => {
    const file = (added: string) =>
      `\uFEFFexport function f(é: 'a' | "it's") {\r\n\tswitch (é) {\r\n\tcase 'a':\r\n\t\treturn 1\r\n${added}\t}\r\n}\r\n`;
    expect(fixed(RULE, file(""), FIX)).toBe(
      file("\tcase 'it\\'s':\r\n\t\tthrow new Error('Not implemented: it\\'s')\r\n"),
    );
  });
});

describe("code that relies on the missing members", () => {
  it.each([
    "throw new Error(t.k);",
    "throw new Error(JSON.stringify({ t }));",
    "((_: never) => {})(t.k);",
    "\n// @ts-expect-error\nt satisfies never;",
  ])("gets them stacked on a default that uses the subject: %s", (body) => {
    expect(repaired(`switch (t.k) { case "a": break; default: ${body} }`)).toEqual([
      `switch (t.k) { case "a": break; case "b": default: ${body} }`,
    ]);
  });

  it("sees the subject through aliases", () => {
    for (const alias of ["const { k } = t;", "const k = t.k;"]) {
      expect(repaired(`${alias} switch (k) { case "a": break; default: throw t.b; }`)[0]).toContain(
        'case "b": default:',
      );
    }
  });

  it("does not count a never assertion, which the new cases satisfy", () => {
    expect(repaired('switch (t.k) { case "a": break; default: t satisfies never; }')[0]).toContain(THROW);
  });

  it.each([
    'switch (t.k) { case "a": return 1; } return t.b;',
    'switch (t.k) { case "a": break; } if (t.k === "b") go();',
    'switch (t.k) { case "a": break; } if (t.k === "a") return; go(t.b);',
  ])("lets them through to later code that needs them, and only by suggestion: %s", (body) => {
    expect(repaired(body, FIX)).toEqual([body.replace("; }", '; case "b": break; }')]);
  });

  it("still throws where later code compiles without them", () => {
    expect(repaired('switch (t.k) { case "a": break; } go(t.k);')[0]).toContain(THROW);
    expect(repaired('switch (t.k) { case "a": return; } go(t);')[0]).toContain(THROW);
  });

  it("makes no code unreachable where that is an error", () => {
    const compilerOptions = { allowUnreachableCode: false };
    expect(repaired('switch (t.k) { case "a": return; } go();', { compilerOptions })[0]).toContain('case "b": break;');
  });

  it("reaches the global Error past a local one", () => {
    expect(repaired('const Error = 1; switch (t.k) { case "a": return Error; }')[0]).toContain("new globalThis.Error(");
  });
});

describe("the autofix", () => {
  const code = `${HEAD}switch (t.k) { case "a": return 1; }\n}`;

  it("is opt-in", () => {
    expect(lint(RULE, code).map(({ fix }) => fix)).toEqual([undefined]);
    expect(fixed(RULE, code, FIX)).toContain(THROW);
  });

  it("keeps a working catch-all working", () => {
    const options = { fix: true, catchAll: "report" };
    const working = `${HEAD}switch (t.k) { case "a": return 1; default: return 2; } // report\n}`;
    expectReports(RULE, working, { options });
    expect(fixed(RULE, working, { options })).toContain('case "b": default: return 2;');
  });
});

import path from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { programAnalysisOf } from "../../src/analysis/analysis.ts";
import { walk } from "../../src/analysis/syntax/expressions.ts";
import { resolveSettings } from "../../src/settings/resolve.ts";
import { casesFor } from "../support/bodies.ts";
import { compilerErrors, createProgram, PROJECT_ROOT } from "../support/project.ts";

const TYPES = `
  class Cat { cat = 1 }
  class Dog { dog = 1 }
  interface Box<T> { value: T; map<U>(change: (value: T) => U): Box<U> }
  interface Crate<T> extends Box<T[]> {}
  declare function probe(value: unknown): void;
  declare function boxed<T>(value: T): Box<T>;
  declare function opened<T>(box: Box<T>): T;
  declare function pick(count: number): Cat;
  declare function pick(count: number, kind: string): Dog;
  declare function lift<A, B>(change: (value: A) => B): (box: Box<A>) => Box<B>;
  declare const cat: Cat, dog: Dog, cats: Cat[], crate: Crate<Dog>, later: Promise<Cat>, byName: Map<string, Dog>;`;

/** What annotations alone, and what the checker, make of the argument of `probe` in some code. */
function typesProbedIn(body: string) {
  const files = { "main.ts": `${TYPES}\nexport async function main() { ${body} }` };
  expect(compilerErrors(files, "main.ts")).toEqual([]);
  const name = path.posix.join(PROJECT_ROOT, "main.ts");
  const program = createProgram(files);
  const { expressionTypes } = programAnalysisOf({
    program,
    settings: resolveSettings(undefined, name, PROJECT_ROOT),
  }).resolver;
  const probed: ts.Node[] = [];
  walk(program.getSourceFile(name)!, (node) => {
    if (ts.isCallExpression(node) && node.expression.getText() === "probe") probed.push(...node.arguments);
    return true;
  });
  const namesOf = (types: readonly ts.Type[]) => types.map((type) => type.getSymbol()?.name).join();
  return { written: namesOf(expressionTypes.written(probed[0]!)), checked: namesOf(expressionTypes.of(probed[0]!)) };
}

describe("the types that annotations give", () => {
  it.each([
    ["Cat", "probe(opened(boxed(cat)))"],
    ["Dog", "probe(boxed(cat).map(() => dog).value)"],
    ["Dog", "probe(opened(crate)[0])"],
    ["Dog", "probe(pick(1, 'a'))"],
    ["Cat", "cats.slice(1).forEach((each) => probe(each))"],
    ["Dog", "for (const [, each] of byName) probe(each)"],
    ["Cat", "const { value: first } = boxed(await later); probe(first)"],
    ["Cat,Dog", "probe(cats.length > 0 ? cat : byName.get('a'))"],
    ["Cat", "const change: (box: Box<Cat>) => Box<void> = lift((each) => probe(each)); return change"],
    ["Dog", "const on: { see(pet: Dog): void } = { see(pet) { probe(pet); } }; return on"],
  ])("agree with the checker on %s in %s", (name, body) => {
    expect(typesProbedIn(body)).toEqual({ written: name, checked: name });
  });

  it.each([
    "let pet = null; pet = cat; probe(pet)",
    "const pet: unknown = cat; if (pet instanceof Cat) probe(pet)",
    "const one = <T,>(value: T | T[]): T => value as T; probe(one(cats))",
  ])("are none where they would be a guess: %s", (body) => {
    expect(typesProbedIn(body)).toEqual({ written: "", checked: "Cat" });
  });
});

it("finds the method at the end of a chain that is longer than annotations are followed, or that is a cycle", () => {
  const chain = Array.from({ length: 150 }, (_, index) => `const v${index + 1} = same(v${index});`).join(" ");
  casesFor("no-impure-calls", "declare function same<T>(value: T): T;").expectModule(`
    export function a(v0: Storage) { ${chain} return v150.getItem("a"); } // report: storage
    export function b(v0: Map<string, 1>) { ${chain} return v150.get("a"); }
    const ping = (n: number): Storage => pong(n), pong = (n: number) => (n > 0 ? ping(n - 1) : ping(n));
    export const c = () => pong(1).getItem("a"); // report: storage`);
});

import ts from "typescript";
import { it } from "vitest";
import { expectInsertions } from "./check.ts";

/** Each line is a function's body. `+` marks one whose parameter is to be readonly, and `-` one whose is not. */
function expectBodies(type: string, lines: string, prelude = ""): void {
  const functions = lines
    .trim()
    .split("\n")
    .map((line, index) => {
      const [, sign, result = "", body] = /^\s*([+-])(?:(:.*?) =>)? (.*)$/.exec(line)!;
      const annotation = sign === "+" ? type : type.replace(/«.*?»/g, "");
      return `export function f${index}(xs: ${annotation}, on: boolean)${result} { ${body} }`;
    });
  expectInsertions([prelude, ...functions].join("\n"));
}

it("leaves a parameter that is changed, here or in a callee", () => {
  expectBodies(
    "«readonly »number[]",
    `
    + return [...xs].sort();
    - return xs.sort()[0];
    - xs[0] = 1;
    - xs.length = 0;
    - [xs[0], xs[1]] = [1, 2];
    - delete xs[0];
    - const ys = on ? xs : []; ys.pop();
    - (xs as number[]).pop();
    - Object.assign(xs, [1]);
    - Reflect.set(xs, 0, 1);
    - Array.prototype.push.call(xs, 1);
    - xs.forEach((_, __, all) => all.pop());
    + xs.forEach((_, __, all) => all.at(0));
    - sneak(xs);
    - return () => sneak(xs);
    + return () => peek(xs);
    - loosely(xs);
    + return describe(xs) + JSON.stringify(xs);
    - unseen(xs);
    + promised(xs);
    + xs = xs.filter(Boolean); return xs.length;
    `,
    `const sneak = (list: readonly number[]) => void (list as number[]).pop();
    const peek = (list: readonly number[]) => list[0];
    const loosely = (list: any) => void list.pop();
    const describe = (value: unknown) => String(value);
    declare function unseen(value: unknown): void;
    declare function promised(list: readonly number[]): void;`,
  );
});

it("leaves a parameter that is stored, returned or passed on as mutable, or that a type is inferred from", () => {
  expectBodies(
    "«readonly »number[]",
    `
    - return xs;
    -: number[] => return xs;
    +: readonly number[] => return xs;
    +: Iterable<number> | undefined => return on ? xs : undefined;
    -: unknown => return xs;
    - return { xs };
    -: { xs: number[] } => return { xs };
    +: { xs: readonly number[] }[] => return [{ xs }];
    -: Either => return { xs, open: on as true };
    - return () => xs;
    - const ys = xs; return ys;
    + const ys = xs; const [first] = ys; return first;
    - let ys; ys = xs; return ys.length;
    - const ys: typeof xs = []; ys.push(1);
    - box.open = xs;
    + box.closed = xs;
    - takes(xs);
    + takesEither(xs);
    - return same(xs).length;
    + return firstOf(xs);
    + return Promise.all(xs).then((all) => all.push(1));
    - return listed(xs).length;
    + return same<readonly number[]>(xs).length;
    + return [Math.max(...xs), Array.from(xs), new Set(xs), [0].concat(xs), \`\${xs}\`];
    - return Object.freeze(xs).length;
    - return xs.map(withList);
    + return xs.map(String);
    - return (on ? xs : mixed).filter(Boolean);
    - return arguments.length + xs.length;
    - return xs.last();
    + const { length } = xs; return length;
    - const { push } = xs; return push;
    `,
    `declare const box: { open: number[]; closed: readonly number[] };
    type Either = { xs: number[]; open: true } | { xs: readonly number[]; open?: undefined };
    declare function takes(list: number[]): void;
    declare function takesEither(list: number[] | readonly number[]): void;
    declare function same<T>(value: T): T;
    declare function listed<T extends readonly unknown[]>(list: T): T;
    declare function firstOf<T>(list: readonly T[]): T;
    declare function withList(item: number, index: number, list: number[]): number;
    declare const mixed: (number | string)[];
    declare global { interface Array<T> { last(): T } }`,
  );
});

it("leaves a parameter whose readonly type would narrow otherwise", () => {
  expectBodies(
    "string | «readonly »string[] | undefined",
    `
    - return Array.isArray(xs) ? xs.length : xs?.trim();
    - return xs instanceof Array ? xs.length : xs?.trim();
    - return typeof xs === "object" && "push" in xs ? 1 : xs?.trim();
    +: boolean => return typeof xs === "object";
    + return typeof xs === "string" ? xs : xs?.[0];
    + if (!xs || xs === "") return 0; return xs.length;
    - return xs ?? [];
    `,
  );
});

it.skipIf(ts.version.startsWith("5.4."))("leaves a parameter that an inferred type guard is about", () => {
  expectInsertions(`
    export const isGiven = (xs: string[] | undefined) => xs !== undefined;
    export const isFilled = (xs: «readonly »string[] | undefined) => xs !== undefined && xs.length > 0;
    export const all: string[][] = [["a"], undefined].filter(isGiven);
  `);
});

it("knows maps and sets", () => {
  expectBodies(
    "«Readonly»Map<string, number[]>",
    `
    + for (const [key, list] of xs) list.push(key.length);
    + return [new Map(xs), [...xs.keys()], Object.fromEntries(xs)];
    - xs.delete("a");
    - xs.forEach((_, key, map) => map.delete(key));
    `,
  );
});

it("works outwards from the leaves, and through recursion", () => {
  expectInsertions(`
    export const report = (cents: «readonly »number[]) => \`\${mean(cents)}\`;
    const mean = (cents: «readonly »number[]) => total(cents) / cents.length;
    const total = (cents: «readonly »number[], from = 0): number => (from < cents.length ? cents[from] + total(cents, from + 1) : 0);
    export const settle = (cents: number[]) => drain(cents);
    const drain = (cents: number[]) => total(cents.splice(0));
  `);
});

import fc from "fast-check";

/** Small functions made of aliases, containers, closures, loops, reads and changes. All of them compile and end. */

const place = fc.constantFrom(
  "xs",
  "xs",
  "ys",
  "box.xs",
  "box.ys",
  "boxes[0].xs",
  "a",
  "a",
  "b",
  "held.list",
  "stack[0]",
);
const variable = fc.constantFrom("a", "b");

const list = fc.oneof(
  { weight: 8, arbitrary: place },
  place.map((each) => `[...${each}]`),
  place.map((each) => `same(${each})`),
  fc.tuple(place, place).map(([one, other]) => `(on ? ${one} : ${other})`),
  fc.constantFrom("listOf(box)", "get()"),
);

const changed = fc
  .tuple(list, fc.constantFrom("sort((p, q) => p - q)", "sort()", "reverse()", "reverse().slice(1)"))
  .map(([each, call]) => `(${each} as number[]).${call}`);

const value = fc.oneof(
  { weight: 5, arbitrary: changed },
  { weight: 2, arbitrary: list },
  list.map((each) => `${each}[0]`),
  fc.constantFrom(
    "Object.assign(box, { n: box.n + 1 })",
    "Object.assign(other, { n: 7 }).n",
    "Object.assign(boxes[1], { xs: ys })",
    "boxes.map((each) => (each.xs as number[]).reverse())",
    "box.n",
    "box",
    "other",
    "boxes",
    "held",
    "out",
  ),
);

const change = fc.constantFrom(".push(5)", ".unshift(6)", "[0] = 7", ".splice(0, 1, 8)", ".reverse()", ".fill(2, 1)");

const simple = fc.oneof(
  { weight: 3, arbitrary: value.map((each) => `log(${each});`) },
  value.map((each) => `out.push(${each});`),
  fc.tuple(value, value).map(([one, other]) => `log([${one}, ${other}]);`),
  { weight: 2, arbitrary: fc.tuple(variable, fc.oneof(list, changed)).map(([name, each]) => `${name} = ${each};`) },
  { weight: 2, arbitrary: variable.map((name) => `(${name} as number[]).push(${name}.length);`) },
  { weight: 3, arbitrary: fc.tuple(place, change).map(([each, how]) => `(${each} as number[])${how};`) },
  place.map((each) => `log((${each} as number[]).pop());`),
  fc.constantFrom(
    "(box as unknown as Open).n++;",
    "(other as unknown as Open).xs = ys as number[];",
    "(boxes[1] as unknown as Open).n = 4;",
  ),
  list.map((each) => `held.list = ${each};`),
  list.map((each) => `stack.unshift(${each});`),
  list.map((each) => `keep(held, ${each});`),
  place.map((each) => `get = () => ${each};`),
  fc.constantFrom("other = box;", "other = boxes[1];", "({ xs: a } = box);", "[a, b] = [b, a];", "log(get());"),
  fc.constant("for (const { xs: each } of boxes) log((each as number[]).reverse());"),
);

const statement = fc.oneof(
  { weight: 7, arbitrary: simple },
  fc.tuple(simple, simple).map(([one, other]) => `if (on) { ${one} } else { ${other} }`),
  fc.tuple(simple, value).map(([one, result]) => `if (on) { ${one} return ${result}; }`),
  fc.tuple(simple, simple).map(([one, other]) => `for (let i = 0; i < 2; i++) { ${one} ${other} }`),
  simple.map((one) => `[1, 2].forEach(() => { ${one} });`),
  fc.tuple(simple, simple).map(([one, other]) => `{ const later = () => { ${one} }; ${other} later(); }`),
  fc.tuple(value, simple).map(([result, one]) => `try { if (on) return ${result}; } finally { ${one} }`),
);

/** Each local, and how it starts. Only those that a body mentions are declared. */
const LOCALS = {
  a: ["let a: List = xs;", "let a: List = box.xs;", "let a: List = [6, 4, 5];"],
  b: ["let b: List = ys;", "let b: List = xs;"],
  held: ["const held: Held = { list: [2, 1] };", "const held: Held = { list: ys };"],
  stack: ["const stack: List[] = [[9, 8]];", "const stack: List[] = [box.ys];"],
  other: ["let other: Box = boxes[0];", "let other: Box = { ...box };"],
  get: ["let get = (): List => [3, 4];"],
  out: ["const out: unknown[] = [];"],
};

export const body = fc
  .tuple(fc.array(statement, { maxLength: 4 }), value, fc.nat(5))
  .map(([statements, result, choice]) => {
    const code = `${statements.join(" ")} return ${result};`;
    const locals = Object.entries(LOCALS).filter(([name]) => new RegExp(`\\b${name}\\b`).test(code));
    return [...locals.map(([, starts]) => starts[choice % starts.length]), code].join(" ");
  });

/** A file with a function on each line after the first. */
export function fileOf(bodies: readonly string[], isReadonly: boolean): string {
  const modifier = isReadonly ? "readonly " : "";
  const prelude = [
    `type List = ${modifier}number[];`,
    `interface Box { ${modifier}xs: List; ${modifier}ys: List; ${modifier}n: number }`,
    "interface Open { xs: number[]; n: number }",
    "interface Held { list: List }",
    "const same = (list: List) => list;",
    "const listOf = (box: Box) => box.xs;",
    "const keep = (held: Held, list: List) => { held.list = list; };",
  ];
  const parameters = "xs: List, ys: List, box: Box, boxes: Box[], on: boolean, log: (value: unknown) => void";
  const functions = bodies.map((each, index) => `export function f${index}(${parameters}): unknown { ${each} }`);
  return [prelude.join(" "), ...functions].join("\n");
}

/** A file whose `g0` calls `f0`, and so on, by some route, and reads some of what it has passed or none. */
export function callersOf(count: number, seed: number): string {
  const given = "xs, ys, box, boxes, on, log";
  const route = fc.constantFrom(
    `lib.f§(${given})`,
    `via§(${given})`,
    `tools§.run(${given})`,
    `runner§.run§(${given})`,
    `[box].map((each) => lib.f§(xs, ys, each, boxes, on, log))`,
    `lib.f§([...xs], ys.slice(), box, boxes, on, log)`,
  );
  const read = fc.constantFrom("0", "0", "0", "xs", "ys[0]", "box.xs", "box.n", "boxes[0]", "boxes");
  const parameters = "xs: number[], ys: number[], box: Box, boxes: Box[], on: boolean, log: (value: unknown) => void";
  const helpers = {
    "via§": `const via§ = (${parameters}) => lib.f§(${given});`,
    "tools§": "const tools§ = { run: lib.f§ };",
    "runner§": `const runner§: { run§(${parameters}): unknown } = { run§: (${given}) => lib.f§(${given}) };`,
  };
  const callers = fc.sample(fc.tuple(route, read), { seed, numRuns: count }).map(([call, later], index) => {
    const helper = Object.entries(helpers).find(([name]) => call.startsWith(name))?.[1] ?? "";
    return `${helper} export function g§(${parameters}) { return [${call}, ${later}]; }`.replaceAll("§", String(index));
  });
  return [`import * as lib from "./main"; interface Box { xs: number[]; ys: number[]; n: number }`, ...callers].join(
    "\n",
  );
}

export function freshInputs(): unknown[] {
  const box = (n: number) => ({ xs: [n + 2, n + 10, n], ys: [n + 5, n + 3, n + 4], n });
  return [[3, 10, 1, 2], [8, 6, 7], box(1), [box(2), box(3)]];
}

import { describe, expect, test } from "vitest";
import { lint, type Setup } from "../support/lint.ts";
import { ES2020, ES2023, offerFor, repairsOf } from "./repairs.ts";
import { fixAll } from "./running.ts";

const TYPES = `interface Task { id: number; done: boolean; state: "open" | "shut"; tags?: string[] }
interface User { name: string; mail?: string; visits: number; address: { city: string } }
interface Board { count: number; tasks: Task[]; byId: Record<string, Task> }
declare function save(value: unknown): void;
`;

/** The one repair of the first report, less the types. It compiles, and leaves no report. */
function repaired(rule: string, code: string, setup: Setup = ES2023) {
  const { fixes, suggestions } = repairsOf(rule, TYPES + code, setup);
  const [first] = [...fixes, ...suggestions.filter((each) => !each.includes("@impure"))];
  if (first !== undefined) expect(lint(rule, first, setup), first).toEqual([]);
  return first?.slice(TYPES.length);
}

const inFunction = (head: string, body: string) => `export function f${head} { ${body} }`;

describe("a readonly value", () => {
  test.each([
    ["(xs: readonly number[])", "(xs as number[]).push(4); return xs;", "return [...xs, 4];"],
    [
      "(xs: readonly number[])",
      "const last = (xs as number[]).pop(); return { last, xs };",
      "const next = [...xs]; const last = next.pop(); return { last, xs: next };",
    ],
    [
      "(stock: ReadonlyMap<string, number>)",
      "(stock as Map<string, number>).set('a', 1); return stock;",
      "return new Map(stock).set('a', 1);",
    ],
    [
      "(seen: ReadonlySet<string>, ids: string[])",
      "for (const id of ids) (seen as Set<string>).delete(id); return seen;",
      "const next = new Set(seen); for (const id of ids) next.delete(id); return next;",
    ],
    [
      "(prices: Readonly<Record<string, number>>, sku: string)",
      "delete (prices as Record<string, number>)[sku]; return prices;",
      "const next = { ...prices }; delete next[sku]; return next;",
    ],
    ["(user: Readonly<User>, name: string)", "(user as any).name = name; return user;", "return { ...user, name };"],
    [
      "(pair: readonly [number, number])",
      "(pair as [number, number])[0] = 1; return pair;",
      "const next = [...pair] as typeof pair; (next as [number, number])[0] = 1; return next;",
    ],
    [
      "(xs: readonly string[])",
      "(xs as unknown[]).push(1); return xs;",
      "const next = [...xs]; (next as unknown[]).push(1); return next;",
    ],
  ])("%s { %s }", (head, before, after) => {
    const { fixes } = repairsOf("no-readonly-mutation", TYPES + inFunction(head, before), ES2023);
    expect(fixes).toEqual([TYPES + inFunction(head, after)]);
  });

  test("keeps a cast whose type would be left unused", () => {
    const around = (body: string) => `type Open = number[]; ${inFunction("(xs: readonly number[])", body)}`;
    expect(repaired("no-readonly-mutation", around("(xs as Open).pop(); return xs;"))).toBe(
      around("const next = [...xs]; (next as Open).pop(); return next;"),
    );
  });

  test("loses its `@ts-expect-error`, and keeps tabs, CRLF and comments, with no semicolons", () => {
    const file = (...lines: string[]) =>
      `\uFEFFexport function f(ids: ReadonlySet<string>) {\r\n${lines.map((each) => `\t${each}\r\n`).join("")}}\r\n`;
    const before = file("// Nobody.", "// @ts-expect-error", "ids.clear() // all", "return ids");
    const after = file("const next = new Set(ids)", "// Nobody.", "next.clear() // all", "return next");
    expect(repairsOf("no-readonly-mutation", before, ES2023).fixes).toEqual([after]);
  });
});

describe("a shared value", () => {
  test.each([
    [
      "(user: User, city: string)",
      "user.address.city = city; return user;",
      "return { ...user, address: { ...user.address, city } };",
    ],
    [
      "(board: Board, task: Task)",
      "board.tasks.push(task); board.count++; return board;",
      "const next = { ...board, tasks: [...board.tasks] }; next.tasks.push(task); next.count++; return next;",
    ],
    [
      "(board: Board, at: number): Board",
      "board.tasks[at].state = 'shut'; return board;",
      "return { ...board, tasks: board.tasks.map((item, index) => (index === at ? { ...item, state: 'shut' } : item)) };",
    ],
    [
      "(board: Board, id: string)",
      "board.byId[id].done = true; return board;",
      "return { ...board, byId: { ...board.byId, [id]: { ...board.byId[id], done: true } } };",
    ],
    // With no declared result, the literal would be widened to a string.
    [
      "(task: Task)",
      "task.state = 'shut'; return task;",
      "const next = { ...task }; next.state = 'shut'; return next;",
    ],
    [
      "(task: Task)",
      "(task.tags ??= []).push('a'); return task;",
      "const next = { ...task, ...(task.tags && { tags: [...task.tags] }) }; (next.tags ??= []).push('a'); return next;",
    ],
    [
      "(tasks: Task[])",
      "return tasks.map((task) => { if (task.id > 1) task.done = true; return task; });",
      "return tasks.map((task) => { if (task.id > 1) task = { ...task, done: true }; return task; });",
    ],
    [
      "(tasks: Task[])",
      "for (const task of tasks) task.done = true; return tasks;",
      "const next = tasks.map((item) => ({ ...item })); for (const task of next) task.done = true; return next;",
    ],
    [
      "(tasks: Task[])",
      "return tasks.filter((task) => { task.id++; return task.id > 1; });",
      "const next = tasks.map((item) => ({ ...item })); return next.filter((task) => { task.id++; return task.id > 1; });",
    ],
    [
      "(groups: Map<string, number[]>)",
      "groups.get('a')!.push(1); return groups;",
      "const next = new Map(Array.from(groups, ([key, value]) => [key, [...value]])); next.get('a')!.push(1); return next;",
    ],
    [
      "(all: Record<string & { id: true }, Task>)",
      "for (const task of Object.values<Task>(all)) task.id++; return all;",
      "const next = Object.fromEntries(Object.entries(all).map(([key, value]) => [key, { ...value }])) as typeof all; for (const task of Object.values<Task>(next)) task.id++; return next;",
    ],
    [
      "(day: Date)",
      "day.setHours(0); return day.getTime();",
      "const next = new Date(day); next.setHours(0); return next.getTime();",
    ],
    [
      "(board: Board)",
      "board.tasks.reverse(); return board.tasks[0];",
      "const tasks = board.tasks.toReversed(); return tasks[0];",
    ],
    [
      "(board: Board, task: Task)",
      "const next = { ...board }; next.tasks.push(task); return next;",
      "const next = { ...board }; next.tasks = [...next.tasks, task]; return next;",
    ],
    [
      "(board: Board)",
      "const list = board.tasks; list.pop(); return list;",
      "const list = [...board.tasks]; list.pop(); return list;",
    ],
    [
      "(xs: number[], next: number)",
      "while (xs.length > 0) next += xs.pop()!; return next;",
      "const updated = [...xs]; while (updated.length > 0) next += updated.pop()!; return next;",
    ],
    [
      "(user: User)",
      "if (!user.mail) return; user.visits++; save(user); return user.mail.trim();",
      "if (!user.mail) return; const next = { ...user, visits: user.visits + 1 }; save(next); return user.mail.trim();",
    ],
  ])("%s { %s }", (head, before, after) => {
    expect(repaired("no-shared-mutation", inFunction(head, before))).toBe(inFunction(head, after));
  });

  test("and another in one block get two names, so that one pass of `--fix` can make both", () => {
    const around = (body: string) => inFunction("(a: number[], b: number[], on: boolean)", body);
    expect(fixAll("no-shared-mutation", around("a.pop(); if (on) return a; b.pop(); return b;"), ES2023).code).toBe(
      around(
        "const nextA = [...a]; nextA.pop(); if (on) return nextA; const nextB = [...b]; nextB.pop(); return nextB;",
      ),
    );
  });

  test("in a list may be there twice, so its copy is only suggested", () => {
    const code = inFunction("(tasks: Task[])", "return tasks.map((task) => { task.id++; return task; });");
    expect(offerFor("no-shared-mutation", TYPES + code, ES2023)).toBe("suggestion");
  });

  test("is sorted as the project's lib allows", () => {
    const head = "(xs: number[])";
    expect(repaired("no-shared-mutation", inFunction(head, "xs.sort(); return xs;"), ES2020)).toBe(
      inFunction(head, "return [...xs].sort();"),
    );
  });

  test("is copied in the case that changes it, so that the other cases give the same object", () => {
    const around = (clause: string) =>
      `export function f(board: Board, on: string) {\n  switch (on) {\n${clause}\n    default:\n      return board;\n  }\n}`;
    const before = `    case "a":\n      board.count++;\n      board.tasks.pop();\n      return board;`;
    const copy = "const next = { ...board, tasks: [...board.tasks] };";
    const after = `    case "a": {\n      ${copy}\n      next.count++;\n      next.tasks.pop();\n      return next;\n    }`;
    expect(repaired("no-shared-mutation", around(before))).toBe(around(after));
  });

  test.each([
    ["(tasks: Task[])", "tasks.forEach((task) => { task.done = true; }); §", "return tasks;"],
    ["(user: User)", "user.visits++; return §user.name;", "user.visits + "],
    ["(board: Board)", "const task = board.tasks.find(Boolean); if (task) task.done = true; §", "save(board);"],
  ])("gets no copy that nothing reads: %s { %s }", (head, body, read) => {
    const repairs = ["", read].map((each) => repaired("no-shared-mutation", inFunction(head, body.replace("§", each))));
    expect(repairs).toEqual([undefined, expect.any(String)]);
  });

  test.each([
    "class Tally { n = 0 } export function f(tally: Tally) { tally.n++; return tally; }",
    "const seen: string[] = []; export function f(id: string) { seen.push(id); return seen.length; }",
    "export function f(user: User, n: number): User { user.visits++; if (n > 0) f(user, n - 1); return user; }",
  ])("is left to its author in %s", (code) => {
    expect(repaired("no-shared-mutation", code)).toBeUndefined();
  });

  test.each([
    ["user.visits++; return user;", "return f(user);", "fix"],
    ["user.visits++; return user;", "f(user); return user.visits;", "suggestion"],
    ["const old = user.address; user.address.city = ''; return { user, old };", "return f(user);", "suggestion"],
    ["user.visits++; return user.visits;", "return f(user);", "suggestion"],
  ])("{ %s } under a caller { %s } gets a %s", (body, caller, offer) => {
    const files = {
      "caller.ts": `import { f } from "./main"; export function g(user: Parameters<typeof f>[0]) { ${caller} }`,
    };
    expect(offerFor("no-shared-mutation", TYPES + inFunction("(user: User)", body), { ...ES2023, files })).toBe(offer);
  });
});

describe("React", () => {
  const inComponent = (handler: string) =>
    `import { useState } from "react";
    export function List(task: Task) {
      const [tasks, setTasks] = useState<Task[]>([]);
      const onClick = () => { ${handler} };
      return <a onClick={onClick} />;
    }`;

  test.each([
    ["no-accidental-mutation", "tasks.push(task); setTasks(tasks);", "const next = [...tasks, task]; setTasks(next);"],
    [
      "no-accidental-mutation",
      "const all = [...tasks]; all[0].done = true; setTasks(all);",
      "const all = [...tasks]; all[0] = { ...all[0], done: true }; setTasks(all);",
    ],
    [
      "no-impure-callbacks",
      "setTasks((old) => { old.push(task); return old; });",
      "setTasks((old) => { return [...old, task]; });",
    ],
  ])("%s copies state in the handler: %s", (rule, before, after) => {
    expect(repaired(rule, inComponent(before), { name: "main.tsx" })).toBe(inComponent(after));
  });

  test("a reducer's changes go to one copy", () => {
    const around = (body: string) => `import { useReducer } from "react";
      function step(board: Board, task: Task) { ${body} }
      export const useBoard = (board: Board) => useReducer(step, board);`;
    expect(repaired("no-impure-callbacks", around("board.count++; board.byId.a = task; return board;"), {})).toBe(
      around("const next = { ...board, byId: { ...board.byId } }; next.count++; next.byId.a = task; return next;"),
    );
  });
});

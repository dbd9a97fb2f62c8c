// What a function does may turn on a function or an effect value that it is given.
import { it } from "vitest";
import { casesFor } from "../support/bodies.ts";

it("changes nothing for a visitor that returns nothing, where the walker only stores what comes back", () => {
  const files = {
    "walk.ts": `export type Tree = { name: string; parts: Tree[] };
      export function rewrite(tree: Tree, visit: (part: Tree) => Tree | void): void {
        for (const [at, part] of tree.parts.entries()) {
          const other = visit(part);
          if (other === undefined) rewrite(part, visit);
          else tree.parts[at] = other;
        }
      }
      export function prune(tree: Tree, visitor: { drops(part: Tree): boolean | void }) { if (visitor.drops(tree)) tree.parts.pop(); }
      export const forward = (tree: Tree, visit: (part: Tree) => Tree | void) => rewrite(tree, visit);
      export function mark(tree: Tree, visit: (part: Tree) => boolean | void) { if (!visit(tree)) tree.name = ""; }`,
  };
  casesFor("no-shared-mutation", `import { forward, mark, prune, rewrite, type Tree } from "./walk";`, {
    files,
  }).expectBodies(
    "tree: Tree",
    `const names: string[] = []; rewrite(tree, (part) => { names.push(part.name); });
     forward(tree, () => undefined);
     prune(tree, { drops() {} });
     rewrite(tree, (part) => ({ ...part })); // report
     forward(tree, (part) => { if (part.name) return part; }); // report
     prune(tree, { drops: () => true }); // report
     mark(tree, () => {}); // report`,
  );
});

it("lets a fold fill a seed that is made for it, in any style", () => {
  casesFor(
    "no-shared-mutation",
    `import * as RA from "fp-ts/ReadonlyArray"; import { pipe } from "fp-ts/function"; import * as R from "remeda";
     type Counts = Map<string, number>;
     const count = (counts: Counts, word: string) => counts.set(word, 1);
     const countBy = (step: number) => (counts: Counts, word: string) => counts.set(word, step);`,
  ).expectBodies(
    "words: string[], given: Counts",
    `return pipe(words, RA.reduce(new Map<string, number>(), count));
     return pipe(words, RA.reduce(new Map<string, number>(), countBy(2)));
     return words.reduce(countBy(2), new Map<string, number>());
     return pipe(words, RA.reduce(new Map<string, number>(), (counts, word) => counts.set(word, 1)));
     return R.pipe(words, R.reduce((counts, word) => counts.set(word, 1), new Map<string, number>()));
     return pipe(words, RA.reduce(given, (counts, word) => counts.set(word, 1))); // report`,
  );
});

it("keeps `io` for an effect value from elsewhere, whatever its callbacks add", () => {
  casesFor(
    "verify-annotations",
    `import { pipe } from "fp-ts/function"; import * as T from "fp-ts/Task";
     type Log = { append: (text: string) => T.Task<number> };
     const stamped = T.map((n: number) => n + Date.now());`,
  ).expectModule(`
    /** @impure time */ export const a = (log: Log) => pipe(log.append(""), stamped)(); // report: io
    /** @impure time */ export const b = (task: T.Task<number>) => stamped(task)(); // report: io
    /** @impure time */ export const c = (log: Log) => pipe(T.of(1), stamped, T.chain(() => log.append("")))(); // report: io
    /** @impure time */ export const d = (n: number) => pipe(T.of(n), stamped)();`);
});

it("disposes of each element that a loop takes with `using`", () => {
  const files = { "lease.ts": `export class Lease { [Symbol.dispose](): void { console.log(); } }` };
  casesFor("no-impure-calls", `import { Lease } from "./lease";`, {
    files,
    compilerOptions: { lib: ["esnext", "dom"], target: "esnext" },
  }).expectBodies(
    "leases: Lease[]",
    `for (using lease of leases) void lease; // report
     for (await using lease of leases) void lease; // report
     for (const lease of leases) void lease;`,
  );
});

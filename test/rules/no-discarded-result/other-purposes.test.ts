import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

it("takes a wait for a promise that was there before as the purpose of its statement", () => {
  expectReports(
    "no-discarded-result",
    `const pendingOf = (jobs: { pending: Promise<number> }) => jobs.pending;
     const doubled = async (n: number) => n * 2;
     export async function f(running: Map<string, Promise<number>>, jobs: { pending: Promise<number> }) {
       await running.get("a");
       running.get("a"); // report
       await pendingOf(jobs);
       await doubled(1); // report
     }`,
  );
});

it("takes a function that always gives back its argument to have another purpose", () => {
  expectReports(
    "no-discarded-result",
    `function touch<T extends object>(item: T): T { for (const key in item) void item[key]; return item; }
     function tidy(text: string) { text = text.trim(); return text; }
     export function f(services: object, text: string) {
       touch(services);
       tidy(text); // report
     }`,
  );
});

it("takes a constructor that is called on an object for a parent's set-up", () => {
  expectReports(
    "no-discarded-result",
    `export function inherit(instance: object, list: number[]) {
       Error.call(instance);
       Array.prototype.slice.call(list, 1); // report
     }`,
  );
});

import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

const expectMarked = (code: string, files = {}) => {
  expectReports("no-accidental-mutation", code, { files });
};

it("reports an in-place operation that is used for its value, on something that outlives the function", () => {
  expectMarked(
    `import { assignIn, defaults, merge, reverse, set } from "lodash";
     import { PLANS } from "./plans";
     const steps = [1, 2, 3];
     const settings = { depth: 1, paths: { out: "" } };
     export const backwards = () => steps.reverse(); // report: every later use of the module-level \`steps\`
     export const cheapest = () => PLANS.sort((a, b) => a.price - b.price)[0]; // report
     export function walk() { for (const step of reverse(steps)) console.log(step); } // report
     export function chained() { return steps.sort().reverse().join(); } // report: \`sort\`
     export function settingsFor(own: { depth: number }) { return Object.assign(settings, own); } // report
     export function merged(own: { paths: object }) { const all = merge(settings, own); return all.depth; } // report
     export const filled = (own: { wide: boolean }) => defaults(settings, own); // report
     export const deeper = () => set(settings, "paths.out", "x"); // report
     export const copied = () => [[...steps].reverse(), steps.slice().sort(), assignIn({}, settings), merge({}, settings)];
     export function deliberate() { steps.reverse(); Object.assign(settings, { depth: 2 }); steps.sort().reverse(); }
     export const configure = (own: { depth: number }) => Object.assign(settings, own);
     export const later = (own: Promise<object>) => own.then((each) => Object.assign(settings, each));
     export const visited = (all: object[]) => { all.forEach((each) => Object.assign(settings, each)); };
     export class Log {
       private lines: string[] = [];
       private options = { wide: false };
       get newestFirst() { return this.lines.reverse(); } // report: every later use of this object
       print(own: object) { const options = Object.assign(this.options, own); return options.wide; } // report
       order() { this.lines = this.lines.sort().slice(0, 10); }
       with(own: object) { return Object.assign(this, own); }
     }`,
    { "plans.ts": "export const PLANS = [{ price: 2 }, { price: 1 }];" },
  );
});

it("reports one whose subject is read again as if unchanged", () => {
  expectMarked(
    `export function rank(scores: number[]) { const sorted = scores.sort(); return sorted.indexOf(scores[0]); } // report: line 1
     export function mirrored(text: string) { const all = [...text]; return all.reverse().join() === all.join(); } // report
     export function both(xs: number[]) { const up = xs.sort((a, b) => a - b); const down = xs.sort((a, b) => b - a); return [up, down]; } // report
     export function rows(all: object[]) { const base = { n: 0 }; return all.map((each) => Object.assign(base, each)); } // report: each round
     export function span() { const now = new Date(); const end = new Date(now.setDate(now.getDate() + 7)); return [now, end]; } // report
     export function inTurn(xs: number[]) { const up = xs.sort((a, b) => a - b); const least = up[0]; return xs.sort((a, b) => b - a)[0] - least; }
     export const plain = (xs: number[]) => xs.sort();
     export function counted(xs: number[]) { const sorted = xs.sort(); return sorted[xs.length >> 1]; }
     export function either(xs: number[], up: boolean) { if (up) return xs.sort(); return xs.reverse(); }
     export function chosen(xs: number[], up: boolean) { return up ? xs.reverse() : xs; }
     export function replaced(xs: number[]) { xs = xs.sort(); return xs[0]; }
     export function day() { const at = new Date(); return [at.setHours(0, 0, 0, 0), at.setHours(23, 59, 59, 999)]; }
     export function sameDay() { const at = new Date(); return [at.setHours(0, 0, 0, 0), at.getMonth()]; }
     export const folded = (all: object[]) => all.reduce((sum, each) => Object.assign(sum, each), {});
     const render = () => 1;
     export const decorated = () => Object.assign(render, { label: "" });
     export const Menu = Object.assign(render, { Item: render });
     export const shown = render();`,
  );
});

it("reports the call that hands someone else's value to a helper which makes no copy", () => {
  expectMarked(
    `import { newestFirst, overlay, sortInPlace } from "./helpers";
     const log = [1, 2];
     const DEFAULTS = { depth: 1 };
     export const shown = () => newestFirst(log); // report: \`newestFirst\` (helpers.ts:1)
     export const options = (own: object) => overlay(DEFAULTS, own); // report
     export const fresh = (own: object) => [newestFirst([...log]), overlay({ ...DEFAULTS }, own)];
     export function tidy() { sortInPlace(log); }`,
    {
      "helpers.ts": `export const newestFirst = (xs: number[]) => xs.reverse();
        export function overlay(a: any, b: any) { for (const key in b) a[key] = b[key]; return a; }
        export function sortInPlace(xs: number[]) { xs.sort(); }`,
    },
  );
});

it("reports a question that changes its subject", () => {
  expectMarked(
    `export function isToday(at: Date, today: number) { at.setHours(0, 0, 0, 0); return +at === today; } // report: the caller's own value
     export const dayOf = (at: Date) => new Date(at.setHours(0, 0, 0, 0)); // report
     export function isLate(task: { due: Date }, now: number) { task.due.setHours(23); return +task.due < now; } // report
     export function isFine(at: Date) { const own = new Date(at); own.setHours(0); return +own > 0; }
     export function truncate(at: Date) { at.setHours(0, 0, 0, 0); }
     export function prepare(task: { due: Date }) { task.due.setHours(23); return task; }
     function keyOf(at: Date) { at.setHours(0); return at.getTime(); }
     export const todaysKey = () => keyOf(new Date());
     export function addDays(at: Date, days: number) { at.setDate(at.getDate() + days); return at; }
     export function week() { const start = new Date(); const end = addDays(start, 7); return [start, end]; } // report
     export const nextWeek = () => addDays(new Date(), 7);
     export const isOverdue = (start: Date, now: number) => +addDays(start, 7) < now; // report
     export function tomorrow(at: Date) { const next = at; next.setDate(next.getDate() + 1); return next; } // report
     export function linkTo(url: URL) { url.searchParams.delete("token"); return url.href; } // report
     export class Deadline {
       private day = new Date();
       isPast(now: number) { this.day.setHours(23); return +this.day < now; } // report: this object
       advance() { return this.day.setDate(this.day.getDate() + 1); }
     }
     export function median(xs: number[]) { xs.sort(); return xs[xs.length >> 1]; }
     const samples = [3, 1, 2];
     export const typical = () => median(samples); // report: on the way to an answer
     export const typicalCopy = () => median([...samples]);`,
  );
});

it("reports a parameter only with more evidence", () => {
  expectMarked(
    `export const newest = (order: { lines: string[] }) => order.lines.reverse()[0]; // report: the caller's own value
     export const load = <T extends object>(defaultSettings: T, own: T) => Object.assign(defaultSettings, own); // report
     export const useKey = (ids: string[]) => ids.sort().join(); // report
     export const unpacked = ({ lines }: { lines: string[] }) => lines.reverse();
     export function history() { const all: string[] = []; return { add: (one: string) => all.push(one), last: () => all.reverse()[0] }; } // report
     export function once(all: string[]) { const own = [...all]; return Promise.resolve().then(() => own.reverse()); }
     const NAMES = ["b", "a"];
     export const names = () => NAMES.sort();`,
  );
});

it("reports a second name that is taken for a second value", () => {
  expectMarked(
    `export function week(start: Date) { const end = start; end.setDate(end.getDate() + 7); console.log(start, end); } // report: \`end\` is only a second name
     export function add(tags: string[]) { const newTags = tags; newTags.push(""); return newTags.length > tags.length; } // report
     export function rename(user: { name: string }) { const before = user; user.name = ""; user.name += "!"; return before.name; } // report: \`before\`
     export function copied(user: { name: string }) { const before = { ...user }; user.name = ""; return before.name; }
     export function other(user: { name: string; id: number }) { const before = user; user.name = ""; return before.id; }
     export function short(cart: { lines: string[] }) { const lines = cart.lines; lines.push(""); return [lines, cart.lines]; }
     interface Link { next?: Link }
     export function step(link: Link) { const previous = link; link = {}; link.next = undefined; return previous.next; }`,
  );
});

it("looks for a later read only where the value is still the same, and can be reached", () => {
  expectReports(
    "no-accidental-mutation",
    `export function ports(open: number[]) {
       function own() { const all = [80]; all.push(443); return all.sort(); }
       function outer() { return open.sort(); } // report
       return [own(), outer(), open[0]];
     }
     export function due(choice: number, pick: (day: Date) => void) {
       const today = new Date();
       switch (choice) {
         case 1: { const next = today; next.setDate(2); pick(next); break; }
         case 2: { const next = today; next.setDate(3); pick(next); } // report
         default: pick(today);
       }
     }`,
  );
});

it("tells two lists apart that start out alike", () => {
  expectReports(
    "no-accidental-mutation",
    `export function pair(names: string[]) {
       const left: string[] = [], right: string[] = [];
       const early = names.slice(), late = names.slice(), same = early;
       for (let at = 0; at < left.length; at++) right.shift();
       for (const _name of early) late.shift();
       for (const _name of early) same.shift(); // report
     }`,
  );
});

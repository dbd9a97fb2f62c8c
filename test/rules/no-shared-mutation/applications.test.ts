import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const { expectBodies, expectModule } = casesFor(
  "no-shared-mutation",
  `interface Seat { id: string; price: number; extras: string[]; holder?: { name: string } }
   interface Booking { seats: Seat[]; byId: Record<string, Seat>; log: string[] }`,
);

describe("a value that comes from outside", () => {
  it("is not assumed to be shared", () => {
    expectBodies(
      "api: { list(): Promise<Seat[]>; make(): Seat }, make: () => Seat[], text: string",
      `return (await api.list()).sort();
       const seat = api.make(); seat.price = 1; return seat;
       make().pop();
       const seats: Seat[] = await (await fetch(text)).json(); seats[0].price = 1;
       const match = text.match(/a/g) ?? []; match.reverse();
       try { make(); } catch (error) { (error as Error).message += text; throw error; }
       const error = new Error(text) as Error & { code?: number }; error.code = 1; throw error;
       const fn = () => text; fn.label = text; return fn;
       const controller = new AbortController(); controller.abort();`,
    );
  });
});

describe("immutable updates", () => {
  it("are told from their slips", () => {
    expectBodies(
      "state: Booking, id: string, at: number",
      `const seats = [...state.seats]; const [moved] = seats.splice(at, 1); seats.splice(0, 0, moved); return { ...state, seats };
       const seats = [...state.seats]; const [moved] = seats.splice(at, 1); moved.price = 0; // report
       const { [id]: gone, ...byId } = state.byId; byId.other = gone; return byId;
       const next = { ...state, byId: { ...state.byId } }; delete next.byId[id]; return next;
       const next = { ...state }; delete next.byId[id]; return next; // report
       return state.seats.map((seat) => { if (seat.id !== id) return seat; const next = { ...seat }; next.price = 0; return next; });
       return state.seats.map((seat) => { seat = { ...seat }; delete seat.holder; return seat; });
       const next = { ...state, log: [] as string[] }; for (const key of ["seats"] as const) next[key] = []; next.log.push(id);
       const seat = state.byId[id] ? { ...state.byId[id] } : { id, price: 0, extras: [] }; seat.price++;
       const seat = { ...state.byId[id] }; seat.holder = seat.holder && { ...seat.holder }; if (seat.holder) seat.holder.name = id;
       const seat = { ...state.byId[id] }; if (seat.holder) seat.holder = { ...seat.holder }; if (seat.holder) seat.holder.name = id;
       const seat = { ...state.byId[id] }; if (!seat.holder) { seat.holder = { name: "" }; seat.holder.name = id; }
       const byId = { ...state.byId }; for (const key in byId) byId[key] = { ...byId[key] }; byId[id].price = 0;
       const seats = [...state.seats]; for (let i = 0; i < seats.length; i++) seats[i] = { ...seats[i] }; seats[at].price = 0;
       const seats = [...state.seats]; seats.forEach((seat, i) => { seats[i] = { ...seat }; seats[i].price = i; });
       const seats = [...state.seats]; seats[0] = { ...seats[0] }; seats[0].price = 0;
       const seats = [{ ...state.seats[0] }, ...state.seats.slice(1)]; seats[0].price = 0;
       const out = { seats: state.seats, errors: [] as string[] }; const key = "errors"; out[key].push(id);
       const out = { cheap: [] as Seat[], dear: [] as Seat[] }; for (const seat of state.seats) out[seat.price > 1 ? "dear" : "cheap"].push(seat);
       const out = { source: state.seats, cheap: [] as Seat[], dear: [] as Seat[] }; for (const seat of state.seats) out[seat.price > 1 ? "dear" : "cheap"].push(seat);`,
    );
  });

  it("may choose a fresh value by the argument's type", () => {
    expectBodies(
      "input: string | string[], seat: Seat | string, day: Date | number, given?: string[]",
      `if (typeof input === "string") { const parts = input.split(""); parts.pop(); }
       const parts = typeof input === "string" ? [input] : input.slice(); parts.pop();
       if (typeof seat === "string") { seat = { id: seat, price: 0, extras: [] }; seat.price++; }
       if (typeof day === "number") day = new Date(day); day.setHours(0); // report
       day = new Date(day); day.setHours(0);
       if (!given) { given = []; given.push(""); } return given;
       if (given) return given; given ??= []; given.push("");`,
    );
  });
});

describe("helpers", () => {
  it("may be generic, curried, recursive or kept in a private table", () => {
    expectModule(`
      function addTo<K, V>(map: Map<K, V[]>, key: K, value: V) { const list = map.get(key); if (list) list.push(value); else map.set(key, [value]); }
      export function byPrice(seats: Seat[]) { const map = new Map<number, Seat[]>(); for (const seat of seats) addTo(map, seat.price, seat); return map; }

      const into = (out: string[]) => (seat: Seat) => { out.push(seat.id); };
      export function ids(seats: Seat[]) { const out: string[] = []; seats.forEach(into(out)); return out; }

      function shuffle<T>(list: T[], pick: (n: number) => number) { for (let i = list.length; i--; ) { const j = pick(i); [list[i], list[j]] = [list[j], list[i]]; } return list; }
      export const shuffled = (seats: Seat[], pick: (n: number) => number) => shuffle(seats.slice(), pick);

      function* walk(seats: Seat[], seen: Set<Seat>): Generator<Seat> { for (const seat of seats) if (!seen.has(seat)) { seen.add(seat); yield seat; } }
      export const unique = (seats: Seat[]) => [...walk(seats, new Set())];

      async function fill(out: Seat[], load: () => Promise<Seat>) { out.push(await load()); }
      export async function loaded(load: () => Promise<Seat>) { const out: Seat[] = []; await fill(out, load); return out; }

      function needsId(seat: Seat, errors: string[]) { if (!seat.id) errors.push("id"); }
      function needsPrice(seat: Seat, errors: string[]) { if (!seat.price) errors.push("price"); }
      export function errorsOf(seat: Seat) { const errors: string[] = []; for (const check of [needsId, needsPrice]) check(seat, errors); return errors; }

      const WRITERS = { id: (seat: Seat, out: string[]) => out.push(seat.id), price: (seat: Seat, out: string[]) => out.push(String(seat.price)) };
      export function written(seat: Seat, key: keyof typeof WRITERS) { const out: string[] = []; WRITERS[key](seat, out); return out; }

      function ways(n: number, memo: Map<number, number> = new Map()): number { if (n < 2) return 1; if (!memo.has(n)) memo.set(n, ways(n - 1, memo) + ways(n - 2, memo)); return memo.get(n)!; }
      export const stairs = (n: number) => ways(n);

      function pad(list: string[]): string[];
      function pad(list: string[], size: number): string[];
      function pad(list: string[], size = 1) { while (list.length < size) list.push(""); return list; }
      export const padded = (state: Booking) => pad([...state.log], 3);`);
  });

  it("may be a class or a closure that one function makes and uses up", () => {
    expectModule(`
      class Writer { lines: string[] = []; depth = 0; line(text: string) { this.lines.push(" ".repeat(this.depth) + text); } nested(body: () => void) { this.depth++; body(); this.depth--; } }
      function writeSeat(writer: Writer, seat: Seat) { writer.nested(() => seat.extras.forEach((extra) => writer.line(extra))); }
      export function print(state: Booking) { const writer = new Writer(); for (const seat of state.seats) writeSeat(writer, seat); return writer.lines; }

      function visit(seats: Seat[], visitor: { enter(seat: Seat): void }) { for (const seat of seats) visitor.enter(seat); }
      export function total(seats: Seat[]) { let sum = 0; visit(seats, { enter(seat) { sum += seat.price; } }); return sum; }

      class Queue<T> { private head?: { value: T; next?: Queue<T>["head"] }; private tail?: Queue<T>["head"];
        add(value: T) { const node = { value }; if (this.tail) this.tail.next = node; else this.head = node; this.tail = node; }
        take() { const node = this.head; this.head = node?.next; return node?.value; } }
      export function firstOf(seats: Seat[]) { const queue = new Queue<Seat>(); seats.forEach((seat) => queue.add(seat)); return queue.take(); }

      export function* pages(seats: Seat[]) { let page: Seat[] = []; for (const seat of seats) { if (page.push(seat) > 9) { yield page; page = []; } } }
      export async function pooled(jobs: (() => Promise<Seat>)[]) { const out: Seat[] = []; let next = 0; const worker = async () => { while (next < jobs.length) { const at = next++; out[at] = await jobs[at](); } }; await Promise.all([worker(), worker()]); return out; }
      export function chained(jobs: Promise<Seat>[]) { return Promise.all(jobs.map((job) => job.then((seat) => ({ ...seat })))).then((seats) => seats.sort()); }`);
  });
});

it("knows more forms of a memo cache", () => {
  expectModule(`
    const factorials = [1];
    export function factorial(n: number): number { return (factorials[n] ??= n * factorial(n - 1)); }
    const indexes = new WeakMap<Booking, Map<string, Seat>>();
    export function indexOf(state: Booking) { let index = indexes.get(state); if (!index) { index = new Map(); for (const seat of state.seats) index.set(seat.id, seat); indexes.set(state, index); } return index; }
    const slugs = new Map<string, string>();
    export const slug = (text: string) => slugs.get(text) ?? slugs.set(text, text.trim()).get(text);
    const lengths: Record<string, number> = Object.create(null);
    export const lengthOf = (text: string) => lengths[text] || (lengths[text] = [...text].length);
    export class Colour { private static all = new Map<string, Colour>(); private constructor(readonly name: string) {}
      static of(name: string) { let colour = Colour.all.get(name); if (!colour) Colour.all.set(name, (colour = new Colour(name))); return colour; } }
    export const cube = (() => { const seen = new Map<number, number>(); return (n: number) => { if (!seen.has(n)) seen.set(n, n ** 3); return seen.get(n); }; })();
    const WORD = /\\w+/g;
    export function firstWord(text: string) { WORD.lastIndex = 0; return WORD.exec(text); }`);
});

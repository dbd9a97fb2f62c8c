import { it } from "vitest";
import { check } from "./check.ts";

it("allows the kinds in `allow`, except under @pure", () => {
  check(
    `
    import { both, log } from "./log";
    export const a = () => console.log(log());
    export const b = () => both(); // report: (time)
    /** @pure */
    export const c = () => log(); // report: (console)
    `,
    {
      settings: { allow: ["console"] },
      files: { "log.ts": "export const log = () => console.log(1), both = () => console.log(Date.now());" },
    },
  );
  check("export const a = () => fetch(String(Date.now()));", { settings: { allow: ["io"] } });
});

it("defers the functions of a type in `effectTypes`", () => {
  const io = `
    export type IO<A> = () => A;
    export type Task<A> = () => Promise<A>;
    export interface Reader<A> { (env: string): A }
    export type Thunk<A> = () => A;
    export const map = <A, B>(io: IO<A>, f: (a: A) => B): IO<B> => () => f(io());
    export const all = <A>(ios: IO<A>[]): IO<A[]> => () => ios.map((io) => io());
    export const run = <A>(io: IO<A>): A => io();
    export const now: IO<number> = Date.now;`;
  check(
    `
    import { all, map, now, run, type IO, type Reader, type Task, type Thunk } from "./io";
    export const a: Task<Response> = async () => fetch("/x");
    export const b: Reader<void> = (env) => console.log(env);
    export const c = (() => Date.now()) as IO<number>;
    export const d = (() => Date.now()) satisfies IO<number>;
    export const e: { roll: IO<number> } = { roll: () => Math.random() };
    export const f = all([() => Math.random(), now]);
    export const g = map(now, (ms) => console.log(ms));
    export const h: Thunk<number> = () => Date.now(); // report
    export const i: (line: string) => IO<void> = (line) => () => console.log(line);
    export function j(): IO<number> {
      const at = Date.now(); // report
      return () => at + Math.random();
    }
    export function k(line: string): IO<void> {
      const print = () => console.log(line);
      return print;
    }
    export const l = () => now(); // report
    export const m = () => run(g); // report
    export const n = (io: IO<number>) => io(); // report: (io)
    export const o = (io: IO<number>): IO<number> => () => io() + 1;
    export const p = (loud: boolean): IO<void> => (loud ? () => console.log("x") : () => {});
    `,
    {
      settings: { effectTypes: ["IO", "Task", { from: "file", name: "Reader", path: "io.ts" }] },
      files: { "io.ts": io },
    },
  );
});

it("defers what goes into a class or record in `effectTypes`", () => {
  const io = `
    export class IO<A> {
      constructor(private readonly effect: () => A) {}
      static of<A>(a: A) { return new IO(() => a); }
      static delay<A>(effect: () => A) { return new IO(effect); }
      map<B>(f: (a: A) => B) { return new IO(() => f(this.effect())); }
      chain<B>(f: (a: A) => IO<B>) { return new IO(() => f(this.effect()).unsafeRun()); }
      unsafeRun() { return this.effect(); }
    }
    export interface Job<A> { readonly run: () => A }`;
  check(
    `
    import { IO, type Job } from "./io";
    export const a = new IO(() => Date.now());
    export const b = IO.delay(() => Math.random()).map((n) => console.log(n)).chain(() => a);
    export const c = IO.of(Date.now()); // report
    export const d = () => b.unsafeRun(); // report
    export const e: Job<number> = { run: () => Date.now() };
    export const f = () => e.run(); // report
    export const g = (job: Job<number>): Job<number> => ({ run: () => job.run() + 1 });
    `,
    { settings: { effectTypes: ["IO", "Job"] }, files: { "io.ts": io } },
  );
});

it("sanctions the callbacks of a function in `effectCallbacks`", () => {
  check(
    `
    import { bus, other, route, tap } from "./hooks";
    const save = () => localStorage.clear();
    export const a = () => tap(1, (n) => console.log(n)) + tap(2, console.log);
    export const b = () => tap(Date.now(), () => {}); // report
    export const c = () => bus.listen(save);
    export const d = () => route({ handler: () => fetch("/x") });
    export const e = () => other(() => console.log("x")); // report
    export const f = () => a();
    `,
    {
      settings: { effectCallbacks: ["tap", "listen", { from: "file", name: "route" }] },
      files: {
        "hooks.ts": `
          export const tap = <T>(value: T, look: (value: T) => void) => (look(value), value);
          export const other = (run: () => void) => run();
          export const route = (options: { handler: () => unknown }) => options;
          export declare const bus: { listen(run: () => void): void };`,
      },
    },
  );
});

const packages = {
  "node_modules/db/index.d.ts": `
    export function query(sql: string): unknown;
    export function escape(text: string): string;
    export class Pool { end(): void }
    export default function connect(): { ping(): void };`,
  "node_modules/tagged/index.d.ts": `
    /** @pure */ export function add(a: number, b: number): number;
    /** @assumePure */ export const trusted: () => number;
    /** @impure time */ export function uptime(): number;
    /** @impure */ export const launch: () => void;
    /** @pure false */ export function unsure(): number;
    export class Client { /** @impure network */ send(): void }`,
  "node_modules/@types/legacy/index.d.ts": "export function legacy(): void;",
};

it("takes the effects of a function from `functions`", () => {
  check(
    `
    import connect, { escape, query as ask, type Pool } from "db";
    import { legacy } from "legacy";
    import { track } from "./track";
    declare function gtag(): void;
    export const a = () => ask("x"); // report: (network)
    export const b = () => escape("x");
    export const c = (pool: Pool) => pool.end(); // report: (network)
    export const d = () => connect().ping(); // report: (network)
    export const e = () => ["x"].map(ask); // report: (network)
    export const f = () => legacy(); // report: (fs)
    export const g = () => gtag(); // report: (dom)
    export const h = () => performance.now() + track();
    export const i = () => Date.now(); // report: (time)
    `,
    {
      files: { ...packages, "track.ts": "export const track = () => Math.random();" },
      settings: {
        functions: [
          { from: "package", package: "db", effects: ["network"] },
          { from: "package", package: "db", name: "escape", effects: [] },
          { from: "package", package: "legacy", effects: ["fs"] },
          { name: "gtag", effects: ["dom"] },
          { from: "lib", name: "Performance.now", effects: [] },
          { from: "file", name: "track", path: "track.ts", effects: [] },
        ],
      },
    },
  );
});

it("honours the tags in a package's declarations", () => {
  check(
    `
    import { add, launch, trusted, unsure, uptime, type Client } from "tagged";
    export const a = () => add(trusted(), unsure());
    export const b = () => uptime(); // report: (time)
    export const c = () => launch(); // report: (io)
    export const d = (client: Client) => client.send(); // report: (network)
    `,
    { files: packages },
  );
});

it("reports undescribed packages only when asked, and only outside boundaries", () => {
  const code = `
    import { escape, Pool, query } from "db";
    import { add, trusted, unsure } from "tagged";
    import { chunk } from "lodash";
    import { find } from "./find";
    export const a = () => query("x"); // report: nothing describes
    export const b = () => new Pool(); // report: nothing describes
    export const c = () => find(); // report: find (find.ts:1) → query
    export const d = () => unsure(); // report: unsure
    export const e = () => ["x"].map(query); // report: query
    export const f = () => a();
    export const g = () => add(trusted(), chunk([escape("x")]).length);
    export const h = (run: () => void, port: { send(): void }, loose: any) => [run(), port.send(), loose.go()];
    export const i = [query, Pool];
    /** @impure */
    export const j = () => query("x");
    /** @impure network */
    export const k = () => query("x");`;
  const files = { ...packages, "find.ts": `import { query } from "db"; export const find = () => query("x");` };
  const settings = { functions: [{ from: "package", package: "db", name: "escape", effects: [] }] };
  check(code, { files, settings, options: { unknown: "report" } });
  check(code.replaceAll(/\/\/ report.*/g, ""), { files, settings });
});

import { expect, it } from "vitest";
import { reportOn } from "../../cli/support.ts";
import { lint } from "../../support/lint.ts";
import { check } from "./check.ts";

it("takes what a component or hook hands on for a handler, unless rendering runs it", () => {
  check(
    `
    import { createContext, memo, useCallback, useMemo, useReducer, useState, Component } from "react";
    declare const Pane: (props: Record<string, unknown>) => null;
    declare function useKeys(keys: Record<string, () => void>): void;
    const Theme = createContext({ choose: () => {} });
    export function Provider() {
      const choose = useCallback(() => localStorage.clear(), []);
      const value = useMemo(() => ({ choose, reset: () => sessionStorage.clear() }), [choose]);
      useKeys({ "mod+s": () => void fetch("/x") });
      return <Theme.Provider value={value}><Pane save={() => fetch("/x")} items={[{ run: () => alert(1) }]} /></Theme.Provider>;
    }
    export const Row = memo(({ ids }: { ids: string[] }) => {
      const stamp = () => Date.now(); // report: \`stamp\` reads
      const label = useCallback(() => stamp(), []);
      const [n] = useReducer(() => Math.random(), 0); // report: A function in \`Row\`
      const cell = () => <b>{Date.now()}</b>; // report
      const forRender = () => Date.now(); // report
      setTimeout(() => n); // report: \`Row\` uses a timer
      return <Pane a={label()} b={label} cell={cell} renderItem={() => forRender()}>
        {ids.map(() => Math.random())} // report: \`Row\` draws
        {() => Date.now()} // report: A function in \`Row\`
      </Pane>;
    });
    export function useStickers() {
      const [all, setAll] = useState<string[]>([]);
      const id = () => crypto.randomUUID();
      return { all, add: () => setAll((earlier) => [...earlier, id()]) };
    }
    export const withLog = (Inner: typeof Pane) => () => <Inner log={() => console.log(1)} />;
    export function Factory() { return { make: () => Date.now() }; } // report
    export class Old extends Component {
      save = () => localStorage.clear();
      load() { return fetch("/x"); }
      stamp() { return Date.now(); } // report
      get width() { return window.innerWidth; } // report
      render() { return <Pane save={this.save} at={this.stamp()} />; }
    }
    export class Report { save() { localStorage.clear(); } render() { return ""; } } // report
    `,
    { name: "main.tsx" },
  );
});

it("takes an on* member for a handler, unless it is a branch of the call that it is given to", () => {
  check(`
    declare function debounce(run: () => void): () => void;
    const match = <T>(value: unknown, arms: { onNone: () => T }) => value ?? arms.onNone();
    const print = () => window.print();
    const onClose = () => window.close();
    export const menu = { onOpen: () => alert(1), onSave() { localStorage.clear(); }, onPrint: print, onClose };
    export const search = { onInput: debounce(() => void fetch("/x")), online: () => navigator.onLine }; // report: online
    export const open = () => menu.onOpen(); // report
    export const at = (value: unknown) =>
      match(value, {
        onNone: () => Date.now(), // report
      });
  `);
});

it("knows Vue's options and set-up functions", () => {
  check(`
    declare function defineComponent(options: object): unknown;
    export const a = defineComponent({
      data: () => ({ at: Date.now() }), // report
      computed: { width() { return window.innerWidth; } }, // report
      methods: { save() { localStorage.clear(); } },
      watch: { title: { handler() { document.title = ""; } } },
      created() { void fetch("/x"); },
      setup() {
        const at = Date.now(); // report
        return { at, reload: () => location.reload() };
      },
    });
    export const focus = { mounted: (el: HTMLElement) => el.focus(), updated: (el: HTMLElement) => el.focus() };
    export const row = { created: () => Date.now() }; // report
  `);
});

it("knows the methods that Angular and NestJS call", () => {
  check(
    `
    declare const Component: (options: object) => ClassDecorator, HostListener: (event: string) => MethodDecorator;
    @Component({})
    export class Pane {
      id = Math.random(); // report
      ngOnInit() { this.load(); }
      @HostListener("resize") measure() { return window.innerWidth; }
      load() { void fetch("/x"); }
      async save() { return fetch("/x"); }
      onPick() { return confirm("?"); }
      age() { return Date.now(); } // report
      get now() { return Date.now(); } // report
    }
    export class Service {
      ngOnDestroy() { console.log(1); }
      onModuleInit() { console.log(1); }
      load() { void fetch("/x"); } // report
    }`,
    { compilerOptions: { experimentalDecorators: true } },
  );
});

it("does not blame a constructor for a decorator's callback", () => {
  check(
    `
    declare const Transform: (change: () => number) => PropertyDecorator;
    export class Ticket {
      @Transform(() => Date.now()) seen = 0; // report: This function reads
      made = Date.now(); // report: \`new Ticket\` reads
    }`,
    { compilerOptions: { experimentalDecorators: true } },
  );
});

it("knows route handlers and server actions", () => {
  const exports = `
    declare function withAuth<T>(handler: T): T;
    const stamp = () => Date.now();
    export async function GET() { return stamp(); }
    export const POST = withAuth(() => fetch("/x"));
    function handler() { console.log(1); }
    export { handler as PUT };
    export async function save() { "use server"; await fetch("/x"); }`;
  check(`${exports}
    export const load = () => fetch("/x"); // report
    function DELETE() { console.log(1); } // report
    export const get = () => GET(); // report`);
  check(
    `export const load = () => fetch("/x"), actions = { default: () => fetch("/x") };
    export const other = () => fetch("/x"); // report`,
    { name: "routes/+page.server.ts" },
  );
  check(`"use server";
    export const save = async () => fetch("/x");
    export const started = Date.now(); // report`);
});

it("says nothing of a function that the report denies", () => {
  const code = `
    import { debounce } from "lodash";
    let count = 0;
    export const ticker = () => () => Date.now();
    export const counter = () => [() => count++];
    export function later() { return debounce(() => console.log(1)); }
    export function now() { return [1].map(() => Date.now() + count++); }
    export const trusted = () => Date.now() + count++;`;
  const settings = { functions: [{ name: "trusted", effects: [] }] };
  const subjects = ["no-impure-calls", "no-shared-mutation"]
    .flatMap((rule) => lint(rule, code, { settings }))
    .map(({ message }) => /^.*?`\w+`/.exec(message)?.[0]);
  expect(subjects).toEqual([
    "A function in `ticker`",
    "A function in `later`",
    "`now`",
    "A function in `counter`",
    "`now`",
  ]);
  const { functions } = reportOn({ "main.ts": code }, { settings });
  expect(functions.filter(({ verdict }) => verdict === "impure").map(({ name }) => name)).toEqual([
    "ticker (returned function)",
    "counter (anonymous)",
    "later (callback of debounce)",
    "now",
  ]);
});

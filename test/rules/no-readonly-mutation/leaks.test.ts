import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";
import { expectReports } from "../../support/lint.ts";
import { TYPES } from "./types.ts";

const RULE = "no-readonly-mutation";
const { expectBodies, expectModule } = casesFor(RULE, TYPES);

it("reports what the compiler rejects", () => {
  expectReports(
    RULE,
    `${TYPES}
     export function f(spot: Spot, xs: readonly number[], pair: readonly [1, 2], ids: ReadonlySet<1>, by: Readonly<Record<string, 1>>) {
       spot.x++; // report: spot.x
       delete spot.name; // report
       [spot.y] = [1]; // report
       xs[0] = 1; // report
       xs.length = 0; // report
       xs.splice(0, 1); // report
       pair.reverse(); // report
       ids.delete(1); // report
       by.a = 1; // report
     }
     export function g() {
       const own: readonly number[] = [1];
       own.push(2); // report
       const spot: Spot = { x: 0, y: 0 };
       spot.x = 1; // report
     }
     export class Pin {
       readonly x: number = 0;
       constructor() { this.x = 1; }
       move() { this.x = 2; } // report
     }`,
  );
});

describe("casts", () => {
  it("do not hide a change", () => {
    expectBodies(
      "spot: Spot, xs: readonly number[], by: ReadonlyMap<string, number>, key: string",
      `(<number[]>xs).fill(0); // report: fill
       (xs as any).copyWithin(0, 1); // report
       (xs as unknown as number[])[0] += 1; // report
       (spot as any).x = 1; // report
       (spot as any)["x"] = 1; // report
       (spot as Record<string, any>)[key] = 1; // report
       delete (spot as Writable<Spot>).name; // report
       (spot.x as number) = 1; // report
       (by as Map<string, number>).delete(key); // report
       const loose: any = xs; loose.pop(); // report
       const opaque: unknown = spot; (opaque as { x: number }).x = 1; // report`,
    );
  });

  it("are not reported without one", () => {
    expectBodies(
      "spot: Spot, xs: readonly number[], by: ReadonlyMap<string, number>, use: (xs: number[]) => void",
      `use(xs as number[]);
       return (xs as number[]).concat(1).sort();
       (spot as any).extra = 1;
       return Math.max.apply(null, xs as number[]);
       let list = xs as number[]; list = list.filter(Boolean); list.push(1);
       [...(by as Map<string, number>).keys()].sort();
       const copy = structuredClone(spot) as Writable<Spot>; copy.x = 1;`,
    );
  });
});

it("sees through narrowing", () => {
  expectModule(`
    const isList = (value: unknown): value is unknown[] => Array.isArray(value);
    export function a(xs: readonly string[]) { if (Array.isArray(xs)) xs.pop(); } // report
    export function b(xs: string | readonly string[]) { const list = Array.isArray(xs) ? xs : [xs]; list.push(""); } // report
    export function c(xs: readonly string[] | undefined) { if (!Array.isArray(xs)) return; xs.length = 0; } // report
    export function d(xs: readonly string[]) { if (xs instanceof Array) (xs as string[]).pop(); } // report
    export function e(ids: ReadonlySet<string>) { if (ids instanceof Set) ids.clear(); } // report
    export function f(xs: readonly string[]) { if (isList(xs)) xs.pop(); } // report
    export function g(value: unknown) { if (Array.isArray(value)) value.pop(); }
    export function h(xs: string[] | ReadonlySet<string>) { if (Array.isArray(xs)) xs.pop(); }
    export function i(xs: Iterable<string>) { if (xs instanceof Set) xs.clear(); }
    export function j(xs: Set<string> | readonly string[]) { if (xs instanceof Set) xs.clear(); }
    type Door = { kind: "fixed"; readonly width: number } | { kind: "sliding"; width: number };
    export function k(door: Door) { if (door.kind === "sliding") door.width = 1; }
    type Shelf = { open: true; items: string[] } | { open: false; items: readonly string[] };
    export function l(shelf: Shelf) { if (shelf.open) shelf.items.pop(); }`);
});

it("sees through reflection, to the keys that it writes", () => {
  expectBodies(
    "route: Route, spot: Spot, xs: readonly number[], patch: Partial<Spot>, usage: { uses: number }",
    `Object.assign(spot, patch); // report: Object.assign
     Object.assign(route, { start: spot }); // report
     Object.assign(route, { uses: 1 });
     Object.assign(route, usage);
     Object.assign({ ...spot }, patch);
     Object.assign(xs, [1]); // report
     Object.defineProperties(spot, { x: { value: 1 } }); // report
     Object.defineProperty(route, "uses", { value: 1 });
     Object.defineProperty(route, Symbol("tag"), { value: 1 });
     Reflect.set(route, "uses", 1);
     Reflect.deleteProperty(spot, "name"); // report
     Reflect.defineProperty(spot, "x", { value: 1 }); // report
     Array.prototype.push.apply(xs, [1]); // report
     Array.prototype.push.apply(route.log, xs as number[]);
     [].reverse.call(xs); // report
     Reflect.apply(Array.prototype.pop, xs, []); // report
     const { assign } = Object; assign(spot, patch); // report
     Object.freeze(spot); Object.seal(xs); Object.preventExtensions(route);
     const Object = { assign: (a: Spot, b: object) => ({ ...a, ...b }) }; return Object.assign(spot, patch);`,
  );
});

it("follows aliases with a mutable type", () => {
  expectBodies(
    "route: Route, spot: Spot, free: { x: number; y: number }, flag: boolean",
    `const open: { x: number } = spot; open.x = 1; // report
     const open: Writable<Spot> = flag ? spot : free; open.x = 1; // report
     const open: Writable<Spot> = flag ? { ...spot } : free; open.x = 1;
     const box: { at: Writable<Spot> } = { at: spot }; box.at.x = 1; // report
     const all: Writable<Spot>[] = [...route.stops]; all.pop();
     const all: Writable<Spot>[] = [...route.stops]; all[0].x = 1; // report
     const all: Writable<Spot>[] = route.stops.map((stop) => ({ ...stop })); all[0].x = 1;
     route.stops.forEach((stop: Writable<Spot>) => { stop.x = 1; }); // report
     const copy = { ...route }; copy.start = spot;
     const copy = { ...route }; (copy.stops as Spot[]).pop(); // report
     const view: Spot = free; free.x = view.y;
     let open: Writable<Spot> = free; open.x = 1; open = spot; return open;
     return route.stops.reduce((sum: Writable<Spot>, stop) => { sum.x += stop.x; return sum; }, spot); // report
     return route.stops.reduce<Writable<Spot>>((sum, stop) => { sum.x += stop.x; return sum; }, { ...spot });`,
  );
});

it("applies in boundaries too", () => {
  expectModule(
    `/** @impure */
     export function f(xs: readonly number[]) { (xs as number[]).pop(); } // report`,
    { name: "main.test.ts", settings: { allow: ["mutation"] } },
  );
});

it("lets one part of an intersection allow a write, as the compiler does", () => {
  expectBodies(
    "spot: Spot & { x: number }",
    `spot.x = 1;
     Object.assign(spot, { x: 1 });
     Object.assign(spot, { y: 1 }); // report`,
  );
});

it("does not repeat a callee's fault at an inherited constructor or a local function", () => {
  expectReports(
    RULE,
    `import { Client, Cursor, reconnect } from "./client.ts";
     export class Finder extends Cursor { constructor(client: Client) { super(client); } }
     export function close(client: Client, limits: Readonly<{ tries: number }>) {
       function end(open: Client) { reconnect(open); }
       function reset(open: { tries: number }) { open.tries = 0; }
       end(client);
       reset(limits); // report
     }`,
    {
      files: {
        "client.ts": `export class Client { uses = 0; options: Readonly<{ tries: number }> = { tries: 0 }; }
          const count = (options: { tries: number }) => options.tries++;
          export const reconnect = (client: Client) => { client.uses++; count(client.options); };
          class Base { constructor(client: Client) { reconnect(client); } }
          export class Cursor extends Base {}`,
      },
    },
  );
});

it("rules out a frozen instance of a class that the callee does not take", () => {
  expectModule(`
    class Login { user = ""; constructor() { Object.freeze(this); } }
    class Tagged { tags: string[] = []; }
    class Fixed extends Tagged { constructor() { super(); Object.freeze(this); } }
    const retag = (given: Tagged | { tags?: string[] } | string) => { const value = given; if (typeof value !== "string") value.tags = []; };
    export function a(key: string) { const all: Record<string, any> = {}; all[key] = new Login(); retag(all.tagged); }
    export function b(key: string) { const all: Record<string, any> = {}; all[key] = new Fixed(); retag(all.tagged); } // report`);
});

it("lets code complete an event that it has made, and the global object", () => {
  expectBodies(
    "given: KeyboardEvent",
    `const made = document.createEvent("Event") as KeyboardEvent; (made as any).key = "a";
     (given as any).key = "a"; // report
     (self as any).globalThis = self;
     const window = given; (window as any).key = "a"; // report`,
  );
});

it("follows a receiver's list that is copied on the first change", () => {
  expectModule(`
    export class Path {
      constructor(readonly stops: readonly number[]) {}
      with(stop: number) { let stops = this.stops as number[]; if (stops === this.stops) stops = stops.slice(); stops.push(stop); }
      broken(stop: number) { let stops = this.stops as number[]; if (stops !== this.stops) stops = stops.slice(); stops.push(stop); } // report
    }`);
});

it("lets a result of unknown origin be completed under a writable type, and no value that is known to be shared", () => {
  expectModule(`
    import { Struct } from "effect";
    declare function moved(spot: Spot): Spot;
    const same = (spot: Spot) => spot;
    export function a(spot: Spot) { const next: Writable<Spot> = moved(spot); next.x = 1; }
    export function b(spot: Spot) { const next: Writable<Spot> = same(spot); next.x = 1; } // report
    export function c(spot: Spot) { const next: { x: number } = moved(spot); next.x = 1; } // report
    export function d(route: Route) { const rest: { stops: readonly Spot[] } = Struct.omit(route, "log"); rest.stops = []; }
    export function e(route: Route) { const rest: { start: { x: number } } = Struct.omit(route, "log"); rest.start.x = 1; } // report`);
});

it("judges a computed key by the names that its type allows", () => {
  expectReports(
    RULE,
    `type Link = Readonly<Record<string, unknown>> & { and: unknown; or: unknown };
     export function f(link: Link, key: "and" | "or", other: "and" | "not") {
       (link as any)[key] = 1;
       (link as any)[other] = 1; // report
     }
     interface Node { readonly kind: string }
     interface OpenNode extends Node { [key: string]: unknown }
     export function g(node: Node, key: string) {
       (node as OpenNode)[key] = 1;
       (node as unknown as Record<string, unknown>)[key] = 1; // report
     }`,
  );
});

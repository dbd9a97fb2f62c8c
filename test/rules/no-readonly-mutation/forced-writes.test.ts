import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";
import { expectReports } from "../../support/lint.ts";
import { TYPES } from "./types.ts";

const RULE = "no-readonly-mutation";
const { expectBodies } = casesFor(RULE, TYPES);

describe("a forced write", () => {
  const PARAMETERS = "spot: Spot, route: Route, move: (to: { x: number }) => void";
  const writes = (marker: string) =>
    `(spot as any).x = 1;${marker}
     (route.start as Writable<Spot>).x++;${marker}
     const open: any = spot; open.name ??= "";${marker}
     const open: Writable<Spot> = spot; open["x"] = 1;${marker}
     const open = spot as Writable<Spot>; open.x = 1;${marker}
     Object.defineProperty(spot, "x", { value: 1 });${marker}
     Reflect.set(spot, "x", 1);${marker}
     (spot.x as any) = 1;${marker}
     const open = spot as unknown as Record<string, unknown>; open[String(route.uses)] = 1;${marker}
     const start = (route as any).start; start.x = 1;${marker}
     (route as Route & { stops: Spot[] }).stops.push(spot);${marker}`;

  it("is reported by default", () => {
    expectBodies(PARAMETERS, writes(" // report"));
  });

  it("may be allowed, unlike what a cast lets happen unseen", () => {
    expectBodies(
      PARAMETERS,
      `${writes("")}
       (route.stops as Spot[]).sort(); // report
       (route.stops as Spot[])[0] = spot; // report
       (route.stops as Spot[]).length = 0; // report
       Object.assign(spot as any, { x: 1 }); // report
       const open: { x: number } = spot; open.x = 1; // report
       const fixed = Object.freeze({ x: 1 }); (fixed as any).x = 2; // report: frozen`,
      { options: { forcedWrites: "allow" } },
    );
  });

  it("may be allowed under a directive, and on what is only `as const`", () => {
    expectReports(
      RULE,
      `${TYPES}
       const MODES = { plain: 1 } as const;
       export const extend = () => Object.defineProperty(MODES, "old", { value: 1 });
       export const merge = () => Object.assign(MODES, { plain: 2 }); // report
       export function move(spot: Spot, xs: readonly number[]) {
         // @ts-expect-error: only this function moves a spot
         spot.x = 1;
         spot.y = 1; // report
         // @ts-expect-error: sorting is not seen as a change
         return xs.sort(); // report
       }`,
      { options: { forcedWrites: "allow" } },
    );
  });
});

it("allows a write that a callee forces only where that callee knows of `readonly`", () => {
  expectReports(
    RULE,
    `import { force, put, type Spot } from "./writes.ts";
     export const a = (spot: Spot) => force(spot);
     export const b = (spot: Spot) => put(spot); // report
     export class Pin { readonly x: number = 0; move(x: number) { Object.assign(this, { x }); } }`,
    {
      options: { forcedWrites: "allow" },
      files: {
        "writes.ts": `export interface Spot { readonly x: number }
          export const force = (spot: Spot) => { (spot as any).x = 1; };
          export const put = (target: object) => { (target as any).x = 1; };`,
      },
    },
  );
});

describe("a project's own mutator", () => {
  const files = {
    "tiles.ts": `export interface Tile { readonly left: number; readonly marks: readonly string[] }
      type Open<T> = { -readonly [K in keyof T]: T[K] };
      export function edit<T extends Open<Tile>>(tile: T, left: number) { tile.left = left; }
      export const board = { move(tile: Open<Tile> | undefined) { if (tile) edit(tile, 0); } };
      export function shift(box: { left: number }) { box.left++; }
      export function unmark(tile: Tile) { (tile.marks as string[]).pop(); }
      export function nudge(tile: Tile) { shift(tile); }
      export function relay(box: { left: number; marks: string[] }) { nudge(box); }`,
  };
  const calls = (marker: string) => `import { board, edit, nudge, relay, shift, type Tile } from "./tiles";
    export function a(tile: Tile) { edit(tile, 1); }${marker}
    export function b(tile: Tile) { board.move(tile); }${marker}
    export function c(tile: Tile) { nudge(tile); }${marker}
    export function d(tile: Readonly<{ left: number; marks: string[] }>) { relay(tile); }${marker}`;

  it("may be called where forced writes are allowed, but not by a getter, and no callee's fault is repeated", () => {
    expectReports(
      RULE,
      `${calls("")}
       export function e(tile: Tile) { shift(tile); } // report
       export function getLeft(tile: Tile) { if (tile.left < 0) edit(tile, 0); return tile.left; } // report
       export function reset() { edit(Object.freeze({ left: 1, marks: [] }), 0); } // report: frozen`,
      { options: { forcedWrites: "allow" }, files },
    );
  });

  it("is reported by default", () => {
    expectReports(RULE, calls(" // report"), { files });
  });

  it("leaves a fault in another file to that file under `reportAt: cause`", () => {
    expectReports(RULE, calls("").replace(/(edit|move)\(tile.*/g, "$& // report"), {
      files,
      settings: { reportAt: "cause" },
    });
  });
});

it("spares a value the branch that its tag rules out", () => {
  const parts = `export interface Bolt { readonly kind: "bolt"; readonly grams: number }
    export interface Crate { readonly kind: "crate"; readonly grams: number; readonly lid: 1 }
    const holdsParts = (part: Bolt | Crate): part is Crate => part.kind === "crate";
    const tare = (load: { grams: number }) => void (load.grams -= 400);
    export function byGuard(part: Bolt | Crate) { if (!holdsParts(part)) return; tare(part); }
    export function byTag(part: Bolt | Crate) { if (part.kind === "crate") tare(part); }
    export function byKey(part: Bolt | Crate) { if ("lid" in part) tare(part); }
    export function byCase(part: Bolt | Crate) { switch (part.kind) { case "crate": tare(part); } }`;
  casesFor(RULE, `import * as parts from "./parts";`, { files: { "parts.ts": parts } }).expectBodies(
    "bolt: parts.Bolt, crate: parts.Crate, either: parts.Bolt | parts.Crate",
    `parts.byGuard(bolt); parts.byTag(bolt); parts.byCase(bolt); parts.byKey(bolt);
     parts.byKey(either); // report
     parts.byGuard(crate); // report
     parts.byTag(either); // report
     parts.byCase(crate); // report`,
  );
});

it("may allow `Object.assign` as a statement, but not for a copy, nor into what is shared or frozen", () => {
  const code = (marker: string) => `${TYPES}
    const HOME: Spot = { x: 0 };
    export function move(spot: Spot, change: Partial<Spot>) {
      Object.assign(spot, { x: 1 });${marker}
      Object.assign(spot, change);${marker}
      Object.assign(HOME, change); // report
      const fixed = Object.freeze({ x: 1 });
      Object.assign(fixed, change); // report: frozen
      return Object.assign(spot, change); // report
    }`;
  expectReports(RULE, code(" // report"));
  expectReports(RULE, code(""), { options: { objectAssign: "allow" } });
});

it("sees that a helper converts an argument of one type, and uses one of another as it is", () => {
  expectReports(
    RULE,
    `interface Data { marks: string[] }
     declare class Doc { readonly marks: string[]; toJSON(): Data }
     const byName = (given: readonly string[] | Map<string, string>) =>
       given instanceof Map ? given : new Map(given.map((name) => [name, name]));
     function strip(doc: Doc | Data) { const data = "toJSON" in doc ? doc.toJSON() : doc; data.marks = []; }
     export const fromList = (names: readonly string[]) => byName(names).delete("");
     export const fromMap = (names: ReadonlyMap<string, string>) => byName(names as Map<string, string>).delete(""); // report
     export const fromDoc = (doc: Doc) => strip(doc);
     export const fromData = (data: Readonly<Data>) => strip(data); // report`,
  );
});

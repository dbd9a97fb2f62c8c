import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const RULE = "no-readonly-mutation";

const files = {
  "motion.ts": `
    export interface Body { x: number; hits: number; trail: number[]; size: { w: number } }
    export function shift(body: { x: number }) { body.x++; }
    export function step(body: { x: number }) { shift(body); }
    export function hit(body: { hits: number }) { body.hits++; }
    export function grow(body: { size: { w: number } }) { body.size.w++; }
    export function shiftAll(bodies: readonly { x: number }[]) { for (const body of bodies) shift(body); }
    export function shifted(body: { x: number }) { body = { ...body }; shift(body); return body; }
    export function put<T, K extends keyof T>(target: T, key: K, value: T[K]) { target[key] = value; }
    export function patch<T extends object>(target: T, changes: Partial<T>) { Object.assign(target, changes); }
    export function wipe(list: any) { list.length = 0; }
    export function total(list: number[]) { return list.reduce((a, b) => a + b, 0); }
    export function median(list: number[]) { return list.sort()[list.length >> 1]; }
    export function deepFreeze<T extends object>(value: T): T { Object.values(value).forEach(deepFreeze); return Object.freeze(value); }
    export class Mover { constructor(private body: { x: number }) {} go() { this.body.x++; } look() { return this.body.x; } }`,
};
const { expectBodies, expectModule } = casesFor(
  RULE,
  `import * as m from "./motion";
   interface Ship { readonly x: number; hits: number; readonly trail: readonly number[]; readonly size: { readonly w: number } }`,
  { files },
);

describe("a callee that changes its argument", () => {
  it("is reported at the call, where it writes what the type protects", () => {
    expectBodies(
      "ship: Ship, fleet: readonly Ship[]",
      `m.shift(ship); // report: shift
       m.step(ship); // report: step
       m.hit(ship);
       m.shifted(ship);
       m.shift({ ...ship });
       m.grow({ ...ship }); // report
       m.grow({ ...ship, size: { ...ship.size } });
       m.shiftAll(fleet); // report
       m.shiftAll([ship]); // report
       m.shiftAll(fleet.map((each) => ({ ...each })));
       fleet.forEach(m.shift); // report
       fleet.forEach(m.hit);
       m.put(ship, "hits", 1);
       m.patch(ship, { hits: 1 });
       m.wipe(ship.trail); // report
       m.total(ship.trail as number[]);
       m.median(ship.trail as number[]); // report
       m.median([...ship.trail]);
       m.deepFreeze(ship);
       new m.Mover(ship).go(); // report
       new m.Mover(ship).look();
       const later = () => m.shift(ship); return later; // report`,
    );
  });

  it("is reported once, in the callee, where its own parameter is readonly", () => {
    expectModule(`
      export function drop(trail: readonly number[]) { (trail as number[]).pop(); } // report
      export const a = (ship: Ship) => drop(ship.trail);
      function local(body: { x: number }) { body.x = 0; }
      export const b = (ship: Ship) => local(ship); // report: local
      export const c = (body: m.Body) => local(body);`);
  });
});

it("knows the libraries' mutators from their copying twins", () => {
  const { expectBodies } = casesFor(
    RULE,
    `import _ from "lodash"; import fp from "lodash/fp"; import { assign, reverse } from "lodash-es"; import * as es from "es-toolkit";
     import * as R from "ramda"; import { produce, castDraft } from "immer"; import { Map as Table } from "immutable";
     interface Menu { readonly title: string; readonly dishes: readonly string[]; readonly look: { font: string }; views: number }`,
  );
  expectBodies(
    "menu: Menu, table: Table<string, number>",
    `assign(menu, { title: "" }); // report
     assign({}, menu, { title: "" });
     reverse(menu.dishes as string[]); // report
     R.reverse(menu.dishes).pop();
     _.remove(menu.dishes as string[], Boolean); // report
     _.pullAt(menu.dishes as string[], 0); // report
     _.unset(menu, "title"); // report
     _.update(menu, "dishes[0]", String); // report
     _.set(menu, ["dishes", 0], ""); // report
     _.set(menu, "look.font", "");
     _.set(menu, "views", 1);
     _.merge(menu, { look: { font: "" } });
     _.set(_.cloneDeep(menu), "title", "");
     _.shuffle(menu.dishes).pop();
     fp.merge(menu, { title: "" });
     es.remove(menu.dishes as string[], Boolean); // report
     produce(menu, (draft) => { Object.assign(draft, { title: "" }); draft.dishes.sort(); });
     produce(menu, (draft) => { draft.dishes = castDraft(menu.dishes); });
     produce(menu, (draft: Menu) => { (draft.dishes as string[]).pop(); });
     produce(menu, () => { (menu.dishes as string[]).pop(); }); // report
     table.set("a", 1).delete("b").clear();`,
  );
});

describe("a helper that is told which properties to set", () => {
  it("is judged by those properties", () => {
    expectBodies(
      "ship: Ship",
      `m.put(ship, "x", 1); // report
       m.put(ship, "hits", 1);
       m.patch(ship, { x: 1 }); // report
       m.patch(ship, { hits: 1 });`,
    );
  });
});

it("takes a `Readonly` typed array for readonly, though it keeps its methods", () => {
  expectBodies(
    "fixed: Readonly<Float64Array>, free: Float64Array",
    `fixed.fill(0); // report
     fixed.slice().fill(0);
     free.fill(0);`,
  );
});

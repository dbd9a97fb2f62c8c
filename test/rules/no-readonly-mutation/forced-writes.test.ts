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

import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

it("reads a limit from a field or a nested constant, and takes any other for a count", () => {
  expectReports(
    "no-unchecked-unwrap",
    `const LIMITS = { recent: { most: 3 } };
     export const oldest = (keys: string[]) => (keys.length >= LIMITS.recent.most ? keys.shift()! : "");
     export const over = (keys: string[], most: number) => (keys.length > most ? keys.shift()! : "");
     export const full = (keys: string[], most: number) => (keys.length >= most ? keys.shift()! : ""); // report
     export class Recent {
       private readonly most = 250;
       private readonly least = 0;
       a(keys: string[]) { return keys.length >= this.most ? keys.reduce((a, b) => a + b) : ""; }
       b(keys: string[]) { return keys.length >= this.least ? keys.reduce((a, b) => a + b) : ""; } // report
     }`,
  );
});

it("lets a lookup that may fail be spread into an object, but not into a list", () => {
  expectReports(
    "no-unchecked-unwrap",
    `export const a = (rows: Map<string, object>) => ({ ...rows.get("a")!, id: 1 });
     export const b = (rows: Map<string, object[]>) => [...rows.get("a")!]; // report`,
  );
});

import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

it("reports a dropped observable only where the function that gives it has started nothing", () => {
  expectReports(
    "no-discarded-result",
    `import { defer, from, map, of, type Observable } from "rxjs";
     interface Store { dispatch(action: string): void; select(): Observable<string> }
     declare function send(): Promise<void>;
     export class Drafts {
       constructor(private store: Store) {}
       save() { this.store.dispatch("save"); return this.store.select(); }
       read() { return this.store.select().pipe(map((text) => { text.at(0); return text; })); } // report: text.at
       post() { return from(send()).pipe(map(() => 1)); }
       later() { return defer(() => send()); }
       run() {
         const local = () => this.save();
         this.save();
         local();
         this.post();
         this.read(); // report
         this.later(); // report
         of(null); // report
       }
     }`,
  );
});

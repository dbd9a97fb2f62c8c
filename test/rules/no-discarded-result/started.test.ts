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

it("follows started work through helpers and variables, and takes logging for none", () => {
  expectReports(
    "no-discarded-result",
    `import { defer, from as wrap, map, of, type Observable } from "rxjs";
     interface Queue { add(job: string): void; size(): number; outcome(): Observable<string> }
     declare function send(): Promise<void>;
     export class Jobs {
       constructor(private queue: Queue) {}
       private enqueue() { this.queue.add("job"); return 1; }
       queued() { const id = this.enqueue(); return this.queue.outcome().pipe(map(() => id)); }
       sent() { const sending = send(); return wrap(sending); }
       logged() { console.log("sending"); return defer(() => send()); }
       asked() { const size = this.queue.size(); return defer(() => of(size)); }
       held() { return defer(() => { this.queue.add("job"); return send(); }); }
       run() {
         this.queued();
         this.queued().pipe(map(String));
         this.sent();
         this.logged(); // report
         this.asked(); // report
         this.held(); // report
         this.held().pipe(map(String)); // report
       }
     }`,
  );
});

import { it } from "vitest";
import { check } from "./check.ts";

const files = {
  "core.ts": `
    export interface Clock { now(): number }
    export interface Ports { clock: Clock; log: (line: string) => void }
    export const age = (born: number, clock: Clock) => clock.now() - born;
    export const ageIn = (born: number, { clock }: Ports) => age(born, clock);
    export const makeService = (ports: Ports) => ({ stamp: () => ports.clock.now(), name: () => "service" });
    export class Service {
      constructor(private readonly clock: Clock) {}
      stamp() { return this.clock.now(); }
      name() { return "service"; }
    }`,
  "live.ts": `
    import type { Clock } from "./core";
    export const systemClock: Clock = { now: () => Date.now() };
    export class SystemClock implements Clock { now() { return Date.now(); } }
    export const makeClock = (): Clock => ({ now: Date.now });
    export const fixedClock = (at: number): Clock => ({ now: () => at });`,
};

it("leaves a function that uses what it is given alone", () => {
  check(
    `
    import type { Clock, Ports } from "./core";
    import "./live";
    export const a = (clock: Clock) => clock.now();
    export const b = ({ log, clock }: Ports) => log(String(clock.now()));
    export const c = (hooks: (() => void)[]) => hooks.forEach((hook) => hook());
    export const d = (make: new () => Clock) => new make().now();
    export const e = async (open: () => Promise<Clock>) => (await open()).now();
    export const f = (ports: Ports) => () => ports.log("x");
    export const g = (db: any) => db.query("select");
    export const h = (get: typeof fetch) => get("/x");
    export const i = (ports: { now: typeof Date.now; later: typeof setTimeout }) => ports.later(() => ports.now());
    export class J {
      constructor(private readonly ports: Ports, readonly onDone?: () => void) {}
      finish() { this.ports.log("done"); this.onDone?.(); }
    }
    `,
    { files },
  );
});

it("charges the caller that passes a real capability to something that uses it", () => {
  check(
    `
    import { age, ageIn } from "./core";
    import { fixedClock, makeClock, SystemClock, systemClock } from "./live";
    export const a = () => age(1, { now: Date.now }); // report: (time)
    export const b = () => age(1, Date); // report: (time)
    export const c = () => age(1, systemClock); // report: (time)
    export const d = () => age(1, new SystemClock()); // report: (time)
    export const e = () => age(1, makeClock()); // report: (time)
    export const f = () => age(1, fixedClock(5));
    export const g = () => ageIn(1, { clock: systemClock, log() {} }); // report: (time)
    export const h = () => ageIn(1, { clock: fixedClock(5), log: console.log });
    export const i = () => age(1, { ...systemClock, now: () => 0 });
    export const j = () => age(1, { now: () => Date.now() }); // report: (time)
    export const k = () => systemClock.now(); // report: (time)
    `,
    { files },
  );
});

it("does not take wiring for use", () => {
  check(
    `
    import { makeService, Service } from "./core";
    import { fixedClock, systemClock } from "./live";
    export const service = new Service(systemClock);
    export const made = makeService({ clock: systemClock, log: console.log });
    export const a = () => service.name() + made.name();
    export const b = () => service.stamp(); // report: (time)
    export const c = () => made.stamp(); // report: (time)
    export const d = () => new Service(fixedClock(1)).stamp();
    export const e = (given: Service) => given.stamp();
    `,
    { files },
  );
});

it("keeps the effects of a concrete or catalogued type", () => {
  check(
    `
    import type { AxiosInstance } from "axios";
    import type { SystemClock } from "./live";
    export const a = (clock: SystemClock) => clock.now(); // report: (time)
    export const b = (socket: WebSocket) => socket.send("x"); // report: (network)
    export const c = (ports: { store: Storage }) => ports.store.getItem("x"); // report: (storage)
    export const d = (page: Document) => page.title; // report: (dom)
    export const e = (http: AxiosInstance) => http.get("/x"); // report: (network)
    `,
    { files },
  );
});

it("takes a few picked methods for an injected interface", () => {
  check(`
    export const a = (out: Pick<Console, "log">) => out.log("x");
    export const b = (store: Pick<Storage, "getItem">) => store.getItem("x");
    export const c = () => b(localStorage); // report: (storage)
    export const d = () => b({ getItem: () => null });
  `);
});

import { it } from "vitest";
import { check } from "./check.ts";

const files = {
  "classes.ts": `
    export class Entity { readonly createdAt = Date.now(); static kind() { return "entity"; } }
    export class User extends Entity { name = ""; }
    export class Admin extends User { constructor() { super(); } }
    export class Lease {
      static readonly loadedAt = Date.now();
      static fresh() { return new this(Date.now()); }
      constructor(readonly until: number) {}
      renew = () => new Lease(Date.now());
      get isOver() { return this.until < this.#now(); }
      get end() { return this.until; }
      get note() { return ""; }
      set note(text: string) { localStorage.setItem("note", text); }
      describe() { return this.isOver ? "over" : "running"; }
      extend(ms: number) { return new Lease(this.until + ms); }
      #now() { return Date.now(); }
    }
    export class Forever extends Lease { override describe() { return "running"; } }
    export class Echo extends Lease { override describe() { return super.describe() + "!"; } }
    export abstract class Report { render() { return this.body(); } protected abstract body(): string; }
    export class Plain extends Report { protected body() { return ""; } }
    export class Dated extends Report { protected body() { return Date(); } }
    export class Failure extends Error { constructor() { super("x"); Error.captureStackTrace(this, Failure); } }
    export const config = { get home() { return process.env.HOME; }, port: 80 };`,
};

it("runs field initialisers and base constructors", () => {
  check(
    `
    import { Admin, Entity, Failure, Lease, User } from "./classes";
    export const a = () => new User(); // report: (time)
    export const b = () => new Admin(); // report: (time)
    export const c = (user: User) => user.createdAt + Lease.loadedAt + Admin.kind();
    export const d = () => [new Lease(1), new Failure()];
    export const e = () => Lease.fresh(); // report: (time)
    export const f = (value: unknown) => value instanceof Entity;
    export class Guest extends Entity {
      constructor() {
        super(); // report: (time)
      }
    }
    export class Own {
      id = Math.random(); // report: (random)
      static {
        console.log("loaded"); // report: (console)
      }
    }
    export const g = () => new Own();
    `,
    { files },
  );
});

it("runs getters and setters", () => {
  check(
    `
    import { config, Lease } from "./classes";
    export const a = (lease: Lease) => lease.isOver; // report: (time)
    export const b = (lease: Lease) => lease.end + lease.note;
    export const c = ({ isOver }: Lease) => isOver; // report: (time)
    export const d = (lease: Lease) => ({ ...lease });
    export const e = (lease?: Lease) => lease?.["isOver"]; // report: (time)
    export const f = (lease: Lease) => void (lease.note = "x"); // report: (storage)
    export const g = (leases: readonly Lease[]) => leases.filter((lease) => lease.isOver); // report: (time)
    export const h = (lease: Readonly<Lease>) => lease.isOver; // report: (time)
    export const i = (lease: { isOver: boolean }) => lease.isOver;
    export const j = () => config.home; // report: (process)
    export const k = () => config.port;
    `,
    { files },
  );
});

it("calls the method of the class that it has", () => {
  check(
    `
    import { Dated, Echo, Forever, Lease, Plain, Report } from "./classes";
    export const a = (lease: Lease) => lease.describe(); // report: (time)
    export const b = (lease: Lease) => lease.extend(1).extend(2).end;
    export const c = (lease: Lease) => lease.extend(1).renew(); // report: (time)
    export const d = (lease: Forever) => lease.describe();
    export const e = (lease: Echo) => lease.describe(); // report: (time)
    export const f = <T extends Lease>(lease: T) => lease.describe(); // report: (time)
    export const g = (lease: Echo | Forever) => lease.describe(); // report: (time)
    export const h = (report: Report) => report.render();
    export const i = () => new Plain().render();
    export const j = () => new Dated().render(); // report: (time)
    export const k = (lease: Lease) => lease.describe.bind(lease);
    export const l = (leases: Map<string, Lease>) => leases.get("x")?.describe(); // report: (time)
    export const m = async (lease: Promise<Lease>) => (await lease).describe(); // report: (time)
    export class Desk {
      constructor(private readonly lease: Lease) {}
      state() {
        return this.lease.describe(); // report: (time)
      }
    }
    `,
    { files },
  );
});

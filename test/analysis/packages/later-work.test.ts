import { it } from "vitest";
import { installed, projects } from "./support.ts";

const project = projects();

it("judges a handler that a package stores as it does one with a name", () => {
  const code = `exports.Server = class {
      constructor() { this.handlers = []; this.routes = []; }
      use(handler) { this.handlers.push(handler); return this; }
      get(path, ...handlers) { this.routes.push({ path, handlers }); return this; }
      prepare(fill) { this.blank = { status: 0 }; fill(this.blank); }
      relay(fill) { require("not-installed")(fill); }
    };`;
  const types = `export type Handler = (reply: { status: number }) => void;
    export class Server {
      use(handler: Handler): this;
      get(path: string, ...handlers: Handler[]): this;
      prepare(fill: Handler): void;
      relay(fill: Handler): void;
    }`;
  project(installed("server", code, types)).check(
    `import { Server } from "server";
     export function serve() {
       const server = new Server();
       server.use((reply) => { reply.status = 404; }); // report: argument
       server.get("/", (reply) => { reply.status = 200; }); // report: argument
       server.use((reply) => { const own = { ...reply }; own.status = 404; });
       server.prepare((reply) => { reply.status = 404; });
       server.relay((reply) => { reply.status = 404; });
     }`,
    "no-shared-mutation",
  );
});

it("reports a package's dropped observable whose call only checks its arguments, even by code that is missing", () => {
  const code = `const { isBlank, transmit } = require("not-installed");
    class Observable { constructor(start) { this.start = start; } }
    exports.ask = (text) => (isBlank(text) ? new Observable(() => {}) : new Observable(() => transmit(text)));
    exports.tell = (text) => { transmit(text); return new Observable(() => {}); };
    exports.relay = (text) => new Observable(transmit(text));`;
  const types = `import type { Observable } from "rxjs";
    export function ask(text: string): Observable<string>;
    export function tell(text: string): Observable<string>;
    export function relay(text: string): Observable<string>;`;
  const rxjs = installed("rxjs", "", "export class Observable<T> { subscribe(next: (value: T) => void): void }");
  project({ ...installed("wire", code, types), ...rxjs }).check(
    `import { ask, relay, tell } from "wire";
     ask("stock"); // report: does nothing until it is run
     tell("stock");
     relay("stock");`,
    "no-discarded-result",
  );
});

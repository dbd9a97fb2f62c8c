import { it } from "vitest";
import { installed, projects } from "./support.ts";

const project = projects();

/** A package of functions from text to text, each given as the body of one. */
function library(prelude: string, bodies: Record<string, string>) {
  const names = Object.keys(bodies);
  const code = names.map((name) => `exports.${name} = function (text, options) { ${bodies[name] ?? ""} };`);
  const types = names.map((name) => `export function ${name}(text?: string, options?: object): string;`);
  return installed("tool", [prelude, ...code].join("\n"), types.join("\n"));
}

it("tells what a call is for from what it does in passing", () => {
  project(
    library(
      `const debug = /tool/.test(process.env.DEBUG || "") ? console.log : () => {}; const seen = new Map(); let warned;`,
      {
        debugs: `debug(text); if (process.env.VERBOSE) console.log(text); return text;`,
        mutters: `const log = { debug(line) { console.log(new Date().toISOString(), line); } }; log.debug(text); return text;`,
        prints: `console.log(text); return text;`,
        warns: `if (!warned) { warned = true; process.emitWarning("old"); console.warn("old"); } return text;`,
        detects: `return typeof window !== "undefined" && window.document ? text : process.platform === "win32" ? "\\\\" : text;`,
        caches: `if (!seen.has(text)) seen.set(text, { text, at: Date.now(), id: Math.random() }); return text;`,
        stamps: `return text + Date.now();`,
        loads: `return require("node:path").basename(text);`,
        fails: `try { return JSON.parse(text); } catch (error) { console.error(Date.now(), error); throw error; }`,
        reads: `return require("fs").readFileSync(text, "utf8");`,
        variable: `return process.env[text];`,
        checks: `return require("net").isIP(text) ? text : "";`,
        runs: `return String(require("child_process").execSync(text));`,
      },
    ),
  ).check(`
    import * as tool from "tool";
    void (() => tool.debugs("a"));
    void (() => tool.mutters("a"));
    void (() => tool.prints("a")); // report: (console)
    void (() => tool.warns("a"));
    void (() => tool.detects("a"));
    void (() => tool.caches("a"));
    void (() => tool.stamps("a")); // report: (time)
    void (() => tool.loads("a"));
    void (() => tool.fails("a"));
    void (() => tool.reads("a")); // report: reads the file system (fs)
    void (() => tool.variable("a")); // report: (process)
    void (() => tool.checks("a"));
    void (() => tool.runs("a")); // report: (process)`);
});

it("lets the arguments choose the branch", () => {
  project(
    library("", {
      parse: `return new Date(text === undefined ? Date.now() : text).toISOString();`,
      render: `const { file = false } = { ...options }; return file ? require("fs").readFileSync(text, "utf8") : text;`,
    }),
  ).check(`
    import { parse, render } from "tool";
    void (() => parse()); // report: (time)
    void ((day: string) => parse(day));
    void (() => render("a", { file: true })); // report: (fs)
    void (() => [render("a"), render("a", { file: false })]);
    void ((options: object) => render("a", options)); // unknown`);
});

it("does not call random what may be given a seed", () => {
  project(library("", { draw: `return text + (options.seed ? options.seed * 48271 : Math.random());` })).check(`
    import { draw } from "tool";
    void ((options: { size: number }) => draw("a", { ...options, size: 1 })); // report: (random)
    void ((options: { seed?: number }) => draw("a", options)); // unknown`);
});

const CLIENT = `const net = require("net");
  exports.connect = () => new Function("net", "return net.client")(net);`;
const CLIENT_TYPES = `
  export interface Query { where(text: string): Query; text(): string; run(): Promise<string[]> }
  export interface Client {
    table(name: string): Query;
    get(key: string): Promise<string>;
    watch(): AsyncIterable<string>;
    ping(callback: (error: Error | null) => void): void;
    info(text: string): void; warn(text: string): void; error(text: string): void;
    onClose(): Promise<void>;
  }
  export type Http = ((url: string) => Promise<string>) & Record<"get" | "post", (url: string) => Promise<string>>;
  export function connect(): Client;`;

it("judges by the signature what it cannot follow", () => {
  project({
    ...installed("store", CLIENT, CLIENT_TYPES),
    ...installed("memory", CLIENT.replace(`require("net")`, "{}"), CLIENT_TYPES),
  }).check(`
    import { connect } from "store";
    import * as memory from "memory";
    const client = connect(), local = memory.connect();
    void (() => client.get("a")); // report: (network)
    void (() => client.watch()); // report: (network)
    void (() => client.ping(() => undefined)); // report: (network)
    void (() => client.warn("a")); // report: (console)
    void (() => client.table("a").where("b"));
    void (() => client.table("a").where("b").run()); // report: (network)
    void (() => client.table("a").text()); // unknown
    void (() => [local.get("a"), local.table("a").text()]);`);
});

it("goes by the name where a package that reaches files cannot be followed", () => {
  const types = `export function listSync(): string[]; export function list(): Promise<string[]>; export function format(): Promise<string>;`;
  project(installed("files", `module.exports = new Function("fs", "return fs.all")(require("fs"));`, types)).check(`
    import { format, list, listSync } from "files";
    void (() => list()); // report: (fs)
    void (() => listSync()); // report: (fs)
    void (() => format()); // unknown`);
});

it("takes a package's client for the real thing, and the project's interfaces for capabilities", () => {
  project({ ...installed("store", CLIENT, CLIENT_TYPES), "node_modules/contract/index.d.ts": CLIENT_TYPES }).check(`
    import type { Client, Http } from "store";
    import type { Client as Contract } from "contract";
    interface Own { get(key: string): Promise<string> }
    export const a = (client: Client) => client.get("a"); // report: (network)
    export class B { constructor(private client: Client) {} load() { return this.client.get("a"); } } // report: (network)
    export const called = (http: Http) => http("a"); // report: (network)
    export const mapped = (http: Http) => http.post("a"); // report: (network)
    export const c = (own: Own) => own.get("a");
    export const d = (contract: Contract) => contract.get("a");
    export const e = (client: Client) => client.onClose();`);
});

it("finds a client's code in the package that passes its types on, or in an addon", () => {
  const addon = `require("fs"); module.exports = require("./build/addon.node");`;
  const types = "export interface Statement { all(): unknown[]; columns(): string[] }";
  project({
    ...installed("@acme/core", "", CLIENT_TYPES),
    ...installed("@acme/client", CLIENT, `export * from "@acme/core";`),
    ...installed("embedded", { "index.js": addon, "binding.gyp": "{}" }, types),
  }).check(`
    import type { Client } from "@acme/client";
    import type { Statement } from "embedded";
    export const a = (client: Client) => client.get("a"); // report: (network)
    export const b = (statement: Statement) => statement.all(); // report: (fs)
    export const c = (statement: Statement) => statement.columns();`);
});

it("does not take a method that it cannot find for one of the platform's", () => {
  const code = `const { EventEmitter } = require("events"); require("net");
    module.exports = class Mailer extends EventEmitter {}; new Function("type", "type.prototype.send = 1")(module.exports);`;
  project(installed("mailer", code, "export default class Mailer { send(): Promise<void> }")).check(`
    import Mailer from "mailer";
    export const a = (mailer: Mailer) => mailer.send(); // report: (network)
    export const b = () => new Mailer().send(); // report: (network)
    export const c = () => new Mailer();`);
});

it("follows a call into the adapter that it is given", () => {
  const code = `exports.Db = class { constructor(adapter) { this.adapter = adapter } load() { this.data = this.adapter.fetchAll() } };
    exports.OnDisk = class { fetchAll() { return require("fs").readFileSync("db") } }; exports.InMemory = class { fetchAll() { return 1 } };`;
  const types = `export class Db { constructor(adapter: { fetchAll(): unknown }); load(): void }
    export class OnDisk { fetchAll(): unknown } export class InMemory { fetchAll(): unknown }`;
  project(installed("db", code, types)).check(`
    import { Db, InMemory, OnDisk } from "db";
    const kept = new Db(new OnDisk()), passing = new Db(new InMemory());
    void (() => kept.load()); // report: (fs)
    void (() => passing.load());
    void ((db: Db) => db.load()); // unknown`);
});

it("runs a callback only on evidence, and takes none for pure without it", () => {
  const code = `exports.each = (work) => [1].map((n) => work(n)); exports.option = ({ work }) => work(); exports.box = (work) => ({ work });
    exports.hide = (work) => new Function("return this.lost")()(work); exports.useWork = exports.each; exports.wrap = (work) => () => work();`;
  const types = `type Work = () => unknown; export function each(work: Work): unknown; export function option(given: { work: Work }): unknown;
    export function box(work: Work): unknown; export function hide(work: Work): unknown; export function useWork(work: Work): unknown; export function wrap(work: Work): Work;`;
  project(installed("calls", code, types)).check(`
    import { box, each, hide, option, useWork, wrap } from "calls";
    /** @impure time */ const now = () => Date.now();
    const wrapped = wrap(now);
    void (() => each(now)); // report: (time)
    void (() => option({ work: now })); // report: (time)
    void (() => box(now));
    void (() => hide(now)); // unknown
    void (() => useWork(now)); // unknown
    void (() => wrapped()); // unknown
    void (() => [each(() => 1), hide(() => 1)]);`);
});

const LISTS = installed(
  "lists",
  `const names = [];
  exports.sorted = (list) => [...list].sort(); exports.sort = (list) => list.sort(); exports.register = (name) => names.push(name);
  exports.checked = (list) => { if (list.length === 0) throw new Error("empty"); return list; };
  exports.Span = class { tag() { return this } };
  exports.macro = () => null; exports.Bag = Set;
  exports.hidden = (list) => new Function("return this.lost")()(list);
  exports.Sum = class Sum { constructor(n) { if (n < 0) throw new Error("negative"); this.n = n } plus(n) { return new Sum(this.n + n) } add(n) { this.n += n; return this } };`,
  `export function sorted(list: number[]): number[]; export function sort(list: number[]): number[]; export function register(name: string): number;
  export function checked(list: number[]): number[]; export function hidden(list: number[]): number[];
  export class Span { tag(name: string): Span }
  export function macro(): object; export class Bag { add(n: number): this }
  export class Sum { constructor(n: number); plus(n: number): Sum; add(n: number): Sum }`,
);

it("calls a result dropped only where the call is known to change nothing", () => {
  project(LISTS).check(
    `import * as lists from "lists";
    export function use(list: number[], sum: lists.Sum, bag: lists.Bag, span: lists.Span) {
      lists.macro();
      bag.add(1);
      span.tag("a stand-in, where tracing is off");
      lists.sorted(list); // report
      lists.sort(list);
      lists.register("a");
      lists.checked(list);
      lists.hidden(list);
      sum.plus(1); // report
      sum.add(1);
    }`,
    "no-discarded-result",
  );
});

it("calls a tag stale on the same terms", () => {
  project(LISTS).check(
    `import * as lists from "lists";
    /** @impure mutation */ export const a = (list: number[]) => lists.sorted(list); // report
    /** @impure mutation */ export const b = (list: number[]) => lists.sort(list);
    /** @impure state */ export const c = () => lists.register("a");
    /** @impure fs */ export const d = (list: number[]) => lists.hidden(list);`,
    "verify-annotations",
  );
});

it("cannot tell what a method of a given object does, in a package that reaches the DOM", () => {
  const code = `exports.Box = class { draw() { document.body.append("box") } };
    exports.lay = (box) => box.layOut(); exports.widthOf = (box) => box.width * 2;`;
  const types = `export class Box { width: number } export function lay(box: Box): number; export function widthOf(box: Box): number;`;
  project(installed("boxes", code, types)).check(`
    import { lay, widthOf, type Box } from "boxes";
    void ((box: Box) => lay(box)); // unknown
    void ((box: Box) => widthOf(box));`);
});

it("takes an untyped argument for what its parameter asks for", () => {
  const salted = `return typeof text === "string" ? text + Math.random() : "";`;
  project(library("", { salted })).check(`
    import { salted } from "tool";
    void ((body: any) => salted(body.password)); // report: (random)
    void (() => salted());`);
});

it("takes the writer of a stream for the real thing, in a package that reaches the network", () => {
  const types = `export interface ReplyStreamWriter { write(text: string): void } export interface TextWriter { write(text: string): void }`;
  project({
    ...installed("replies", `exports.ask = () => fetch("/");`, types),
    ...installed("texts", `exports.trim = (text) => text.trim();`, types),
  }).check(`
    import type { ReplyStreamWriter, TextWriter } from "replies";
    import type * as texts from "texts";
    void ((out: ReplyStreamWriter) => out.write("a")); // report: (network)
    void ((out: TextWriter) => out.write("a"));
    void ((out: texts.ReplyStreamWriter) => out.write("a"));`);
});

it("knows Prisma's client by its names where it has not been generated", () => {
  const code = `module.exports = { ...require(".prisma/client") };`;
  project(installed("@prisma/client", code, `export * from ".prisma/client";`)).check(`
    import { PrismaClient } from "@prisma/client";
    declare const kept: { prisma?: any };
    const prisma = kept.prisma || new PrismaClient();
    void (() => prisma.user.findMany()); // report: (network)
    void (() => prisma.user.delete({})); // report: (network)
    const create = () => new PrismaClient(), made = kept.prisma ?? create();
    void (() => made.user.findMany()); // report: (network)
    void ((other: any) => other.user.findMany());`);
});

it("finds chance that only orders a result, and in a generator that was seeded before the call", () => {
  project(
    library(
      `let state = Math.random(), calls = 0; const ids = new Map();
      function random() { return (state = (state * 48271) % 2147483647); }
      function count() { calls += 1; return calls; }`,
      {
        shuffle: `return [...text].map((each) => ({ each, at: Math.random() })).sort((a, b) => a.at - b.at).map(({ each }) => each).join("");`,
        pick: `return text[random() % text.length];`,
        counted: `count(); return state ? text : "";`,
        tagged: `ids.set(text, Math.random()); return text;`,
      },
    ),
  ).check(`
    import * as tool from "tool";
    void (() => tool.shuffle("ab")); // report: (random)
    void (() => tool.pick("ab")); // report: (random)
    void (() => tool.counted("ab"));
    void (() => tool.tagged("ab"));`);
});

it("does not charge a compiled template with the helpers that it is handed", () => {
  project(
    library(`const include = (name) => require("fs").readFileSync(name, "utf8"), escape = (s) => s, fail = () => "";`, {
      render: `return new Function("escape, include, fail", text)(escape, include, fail);`,
      load: `return new Function("include", text)(include);`,
    }),
  ).check(`
    import * as tool from "tool";
    void (() => tool.render("a")); // unknown
    void (() => tool.load("a")); // report: (fs)`);
});

it("takes the constants of Node's modules for data", () => {
  project(
    library(`const fs = require("fs"), http = require("http"), os = require("os");`, {
      flags: `return fs.constants.hasOwnProperty("O_SYMLINK") ? text : fs.constants.S_IFMT.toString(8);`,
      probes: `return fs.hasOwnProperty("promises") ? text : "";`,
      methods: `return http.METHODS.map((name) => name.toLowerCase()).join(os.EOL.repeat(2));`,
      status: `return http.STATUS_CODES[text].toLowerCase();`,
      checks: `return fs.promises.access(text, fs.constants.X_OK);`,
      asks: `return http.get(text);`,
    }),
  ).check(`
    import * as tool from "tool";
    void (() => [tool.flags("a"), tool.probes("a"), tool.methods(), tool.status("404")]);
    void (() => tool.checks("a")); // report: reads the file system
    void (() => tool.asks("a")); // report: (network)`);
});

it("does not say of code that only reads a file that it writes", () => {
  project(
    library(`const fs = require("fs");`, {
      opens: `return fs.openSync(text, "r");`,
      bare: `return fs.promises.open(text);`,
      called: `fs.open(text, () => {});`,
      streams: `return new fs.ReadStream(text);`,
      watches: `return fs.watch(text);`,
      computed: `return fs.openSync(text, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);`,
      creates: `return fs.openSync(text, "w");`,
      copies: `fs.writeFileSync("b", fs.readFileSync(fs.openSync(text, options.flags)));`,
    }),
  ).check(`
    import * as tool from "tool";
    void (() => tool.opens("a")); // report: reads the file system
    void (() => tool.bare("a")); // report: reads the file system
    void (() => tool.called("a")); // report: reads the file system
    void (() => tool.streams("a")); // report: reads the file system
    void (() => tool.watches("a")); // report: reads the file system
    void (() => tool.computed("a")); // report: uses the file system
    void (() => tool.creates("a")); // report: writes to the file system
    void (() => tool.copies("a", {})); // report: writes to the file system`);
});

it.each([
  [false, `import { constants } from "node:fs"; export const mode = constants.R_OK;`],
  [false, `import * as fs from "fs"; export const mode = fs.constants.R_OK;`],
  [false, `const { R_OK } = require("fs").constants, { METHODS } = require("http");`],
  [false, `WebAssembly.instantiate(new WebAssembly.Module(WebAssembly.promising));`],
  [true, `import { constants, readFile } from "node:fs"; export const mode = constants.R_OK;`],
  [true, `import fs from "fs"; export const mode = fs.constants.R_OK, all = { fs };`],
  [true, `const fs = require("fs"); keep(fs.constants, fs);`],
  [true, `const fs = process.getBuiltinModule("node:fs");`],
  [true, `import { readFile } from "#files";`],
])("finds a way to the world (%s) in %s", (isReached, prelude) => {
  const manifest = { imports: { "#files": "fs/promises" } };
  const types = "export function list(): Promise<string[]>; export function show(): void;";
  project(installed("tool", prelude, types, manifest)).check(`
    import { list, show } from "tool";
    void (() => list());${isReached ? " // report: (fs)" : ""}
    void (() => show());${isReached ? " // unknown" : ""}`);
});

it("does not take a method of the platform's data for a way into the package", () => {
  const code = `const fs = require("fs"); exports.fromFile = async (name) => fs.readFileSync(name);
    exports.fromBlob = exports.fromSource = async (source) => new Uint8Array(await source.slice(0, 4).arrayBuffer())[0];
    exports.save = async (blob) => fs.writeFileSync("a", await blob.arrayBuffer());`;
  const types = `export interface Source { slice(from: number, to: number): Source; arrayBuffer(): Promise<ArrayBuffer> }
    export function fromBlob(blob: Blob): Promise<number>; export function fromSource(source: Source): Promise<number>;
    export function save(blob: Blob): Promise<void>;`;
  project(installed("sniff", code, types)).check(`/// <reference lib="dom" />
    import { fromBlob, fromSource, save, type Source } from "sniff";
    void ((blob: Blob, file: File) => [fromBlob(blob), fromBlob(file), fromBlob(new Blob([]))]);
    void ((blob: Blob) => save(blob)); // report: writes to the file system
    void ((source: Source) => fromSource(source)); // report: (fs)`);
});

it("matches whole words where it goes by a name", () => {
  const names = ["hashText", "hashtags", "parseProfile", "parseFile"];
  const types = names.map((name) => `export function ${name}(): Promise<string>;`).join("\n");
  project({
    ...installed("files", `module.exports = new Function("fs", "return fs.all")(require("fs"));`, types),
    ...library(`function warnOnce(text) { console.log(text); } function forewarned(text) { console.log(text); }`, {
      old: `const check = () => warnOnce(text); check(); return text;`,
      armed: `const check = () => forewarned(text); check(); return text;`,
    }),
  }).check(`
    import * as files from "files";
    import * as tool from "tool";
    void (() => files.hashText()); // unknown
    void (() => files.hashtags()); // report: (fs)
    void (() => files.parseProfile()); // unknown
    void (() => files.parseFile()); // report: (fs)
    void (() => tool.old("a"));
    void (() => tool.armed("a")); // report: (console)`);
});

import { describe, expect, it } from "vitest";
import { annotate, WITH_DOM, WITHOUT_DOM } from "./support/declarations.ts";

function expectVerdicts(text: string, options: object): void {
  expect(annotate(text, options)).toBe(text);
}

it("tells the clock and chance from computation in ECMAScript", () => {
  expectVerdicts(
    `
    Date.now(); // reads time
    Date.parse("2020"); // pure
    new Date(); // reads time
    Date(); // reads time
    new Date(0); // pure
    Math.random(); // reads random
    Math.round(1); // pure
    Temporal.Now.instant(); // reads time
    Temporal.Now.timeZoneId(); // pure
    Temporal.PlainDate.from("2020-01-01").add({ days: 1 }); // pure
    new Intl.DateTimeFormat().format(); // reads time
    new Intl.DateTimeFormat().format(0); // pure
    Intl.NumberFormat("en").format(1); // pure
    Intl.DateTimeFormat("en", { timeZone: "Mars" }); // acts
    eval("1"); // writes io
    new Function("1"); // writes io
    JSON.parse("1"); // acts
    /a/g.test("a"); // acts
    "a".trim(); // pure
    new TypeError("a"); // pure
    [1].values().next(); // acts
    [1].values().map(String); // pure
    Promise.resolve().catch(String); // acts
    `,
    WITH_DOM,
  );
});

describe.each([
  ["the DOM", { ...WITH_DOM, types: [] }],
  ["Node", WITHOUT_DOM],
  ["the DOM and Node", WITH_DOM],
])("web globals, as %s declare them", (_, options) => {
  it("have the same effects", () => {
    expectVerdicts(
      `
      declare const response: Response, signal: AbortSignal, socket: WebSocket, bytes: Uint8Array<ArrayBuffer>;
      console; // plain
      console.log(1); // writes console
      globalThis.console.table([]); // writes console
      fetch("/"); // reads network
      response.json(); // acts
      response.status; // plain
      Response.json(1); // pure
      new Request("/"); // acts
      new WebSocket("/"); // writes network
      socket.send(""); // writes network
      socket.addEventListener("open", String); // writes network
      socket.readyState; // network
      socket.OPEN; // plain
      setTimeout(String); // writes timer
      globalThis.clearInterval(1); // writes timer
      queueMicrotask(() => {}); // writes timer
      performance; // plain
      performance.now(); // reads time
      performance.timeOrigin; // time
      crypto.randomUUID(); // reads random
      crypto.getRandomValues(bytes); // reads random, mutates argument
      crypto.subtle.digest("SHA-256", bytes); // acts
      structuredClone(1); // acts
      btoa(""); // acts
      new URL("/"); // acts
      URL.canParse("/"); // pure
      URL.createObjectURL(new Blob([])); // writes io
      new FormData(); // pure
      new TextEncoder().encode(""); // pure
      new AbortController(); // pure
      new AbortController().abort(); // mutates receiver
      signal.aborted; // plain
      signal.addEventListener("abort", String); // acts
      AbortSignal.timeout(1); // writes timer
      new Event("a"); // pure
      new ReadableStream().getReader().read(); // acts
      new WritableStream().getWriter().write(1); // writes io
      `,
      options,
    );
  });
});

it("tells live parts of the browser from its data", () => {
  expectVerdicts(
    `
    declare const input: HTMLInputElement, key: KeyboardEvent, options: ScrollToOptions, box: DOMRect;
    declare const context: CanvasRenderingContext2D, path: Path2D, store: Storage;
    window; // plain
    HTMLElement; // plain
    document; // dom
    window.location; // dom
    window.innerWidth; // dom
    window.crypto; // plain
    window.localStorage; // storage
    indexedDB; // storage
    document.cookie; // storage
    document.URL; // dom
    navigator.language; // dom
    input.value; // dom
    input.ariaLabel; // dom
    input.style.color; // dom
    input.ELEMENT_NODE; // plain
    Node.ELEMENT_NODE; // plain
    key.key; // plain
    options.top; // plain
    box.width; // plain
    key.getModifierState("Alt"); // pure
    key.preventDefault(); // writes dom
    document.getElementById("a"); // reads dom
    document.createElement("a"); // reads dom
    input.querySelector("a"); // reads dom
    input.getAttribute("a"); // reads dom
    input.setAttribute("a", ""); // writes dom
    input.classList.contains("a"); // reads dom
    input.classList.add("a"); // writes dom
    input.dispatchEvent(key); // writes dom
    context.moveTo(0, 0); // writes dom
    path.moveTo(0, 0); // mutates receiver
    store.getItem("a"); // reads storage
    store.setItem("a", ""); // writes storage
    window.fetch("/"); // reads network
    navigator.sendBeacon("/"); // writes network
    new XMLHttpRequest().send(); // writes network
    window.requestAnimationFrame(String); // writes timer
    requestIdleCallback(String); // writes timer
    alert(""); // writes dom
    new Image(); // reads dom
    document.fonts.check("1em serif"); // reads dom
    MediaRecorder.isTypeSupported("video/webm"); // reads dom
    new CustomEvent("a"); // pure
    new DOMMatrix().translate(1); // pure
    new DOMMatrix().translateSelf(1); // mutates receiver
    CSS.escape("a"); // pure
    `,
    WITH_DOM,
  );
});

it("tells Node's contact with the world from its helpers", () => {
  expectVerdicts(
    `
    import assert from "node:assert/strict";
    import { execSync } from "node:child_process";
    import { createHash, randomBytes } from "node:crypto";
    import { EventEmitter, once } from "node:events";
    import fs from "node:fs";
    import http from "node:http";
    import net from "node:net";
    import os from "node:os";
    import path from "node:path";
    import { Readable, Writable } from "node:stream";
    import { setTimeout as sleep } from "node:timers/promises";
    import util from "node:util";
    import vm from "node:vm";
    import { gzipSync } from "node:zlib";
    declare const stats: fs.Stats, file: fs.WriteStream, socket: net.Socket, sink: Writable, source: NodeJS.ReadableStream;
    declare const request: http.IncomingMessage, response: http.ServerResponse, emitter: EventEmitter;
    process; // plain
    process.env; // process
    process.argv; // process
    process.hrtime; // plain
    process.cwd(); // reads process
    process.exit(); // writes process
    process.on("exit", String); // writes process
    process.off("exit", String); // writes process
    process.hrtime(); // reads time
    process.hrtime.bigint(); // reads time
    process.nextTick(String); // writes timer
    process.stdout.write(""); // writes console
    process.stdin.on("data", String); // writes console
    socket.write(""); // writes network
    response.end(); // writes network
    file.write(""); // writes fs
    sink.write(""); // writes io
    source.pipe(sink); // writes io
    Readable.from([]); // pure
    request.url; // plain
    http.STATUS_CODES; // plain
    http.createServer(); // writes network
    net.isIP(""); // pure
    fs.statSync(""); // reads fs
    fs.realpathSync.native(""); // reads fs
    fs.promises.readdir(""); // reads fs
    fs.rmSync(""); // writes fs
    stats.isFile(); // pure
    execSync(""); // writes process
    os.homedir(); // reads process
    os.EOL; // plain
    path.posix.join(""); // pure
    util.format(""); // pure
    util.types.isDate(1); // pure
    createHash("").update(""); // acts
    createHash("").digest(); // pure
    randomBytes(1); // reads random
    gzipSync(""); // acts
    sleep(1); // writes timer
    setImmediate(String); // writes timer
    new EventEmitter(); // pure
    emitter.on("a", String); // mutates receiver
    emitter.emit("a"); // acts
    once(emitter, "a"); // acts
    assert(true); // acts
    assert.equal(1, 1); // acts
    vm.runInThisContext(""); // writes io
    require("node:fs"); // acts
    Error.captureStackTrace({}); // acts
    `,
    WITHOUT_DOM,
  );
});

import { spawn } from "node:child_process";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { CHECKOUT } from "./build.ts";
import { USER_ENV, type Scratch } from "./scratch.ts";

type Range = Record<"start" | "end", { line: number; character: number }>;

export interface Diagnostic {
  range: Range;
  code: string;
  message: string;
  codeDescription?: { href: string };
}

interface Message {
  id?: number;
  method?: string;
  params?: { items?: unknown[] };
  result?: unknown;
  error?: { message: string };
}

interface WorkspaceEdit {
  documentChanges: { textDocument: { uri: string }; edits: { range: Range; newText: string }[] }[];
}

const SERVER = path.join(CHECKOUT, "node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server");

/** What VS Code sends by default. */
const CONFIGURATION = {
  validate: "on",
  run: "onType",
  nodePath: null,
  experimental: {},
  problems: { shortenToSingleLine: false },
  rulesCustomizations: [],
  codeAction: { disableRuleComment: { enable: true, location: "separateLine" }, showDocumentation: { enable: true } },
  codeActionOnSave: { mode: "all" },
};

/** A client of VS Code's ESLint server, over stdio. Its buffers are never saved. */
export class Editor {
  readonly #scratch;
  readonly #server;
  readonly #buffers = new Map<string, { text: string; version: number }>();
  readonly #waiting = new Map<number | undefined, (reply: Message) => void>();
  #unread = Buffer.alloc(0);
  #requests = 0;

  private constructor(scratch: Scratch) {
    this.#scratch = scratch;
    this.#server = spawn(process.execPath, [SERVER, "--stdio"], {
      cwd: scratch.root,
      env: USER_ENV,
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.#server.stdout.on("data", (chunk: Buffer) => {
      this.#read(chunk);
    });
    this.#server.on("exit", () => {
      for (const reply of this.#waiting.values()) reply({ error: { message: "The server exited." } });
    });
    onTestFinished(() => {
      this.#server.kill();
    });
  }

  static async start(scratch: Scratch) {
    const editor = new Editor(scratch);
    const capabilities = { workspace: { configuration: true, applyEdit: true }, textDocument: { diagnostic: {} } };
    await editor.#request("initialize", { processId: process.pid, rootUri: editor.#uri("."), capabilities });
    editor.#send({ method: "initialized", params: {} });
    return editor;
  }

  open(name: string) {
    const buffer = { text: this.#scratch.read(name), version: 1 };
    this.#buffers.set(name, buffer);
    const textDocument = { uri: this.#uri(name), languageId: "typescript", ...buffer };
    this.#send({ method: "textDocument/didOpen", params: { textDocument } });
  }

  text(name: string) {
    return this.#buffers.get(name)?.text ?? "";
  }

  type(name: string, text: string) {
    const version = (this.#buffers.get(name)?.version ?? 0) + 1;
    this.#buffers.set(name, { text, version });
    const params = { textDocument: { uri: this.#uri(name), version }, contentChanges: [{ text }] };
    this.#send({ method: "textDocument/didChange", params });
  }

  async diagnostics(name: string) {
    const report = await this.#request("textDocument/diagnostic", { textDocument: { uri: this.#uri(name) } });
    return (report as { items: Diagnostic[] }).items;
  }

  underlined(name: string, { range }: Diagnostic) {
    return this.text(name).slice(this.#offset(name, range.start), this.#offset(name, range.end));
  }

  async applyQuickFix(name: string, diagnostic: Diagnostic, title: RegExp) {
    const context = { diagnostics: [diagnostic] };
    const params = { textDocument: { uri: this.#uri(name) }, range: diagnostic.range, context };
    const actions = (await this.#request("textDocument/codeAction", params)) as { title: string; command: object }[];
    const action = actions.find((each) => title.test(each.title));
    if (!action) throw new Error(`The quick fixes are: ${actions.map((each) => each.title).join("; ")}`);
    await this.#request("workspace/executeCommand", action.command);
  }

  #uri(name: string) {
    return pathToFileURL(this.#scratch.path(name)).href;
  }

  #offset(name: string, { line, character }: Range["start"]) {
    return (
      this.text(name)
        .split(/(?<=\n)/)
        .slice(0, line)
        .join("").length + character
    );
  }

  #apply({ documentChanges }: WorkspaceEdit) {
    for (const { textDocument, edits } of documentChanges) {
      const name = path.relative(this.#scratch.root, fileURLToPath(textDocument.uri)).replaceAll("\\", "/");
      for (const { range, newText } of edits.toReversed()) {
        const text = this.text(name);
        const [start, end] = [this.#offset(name, range.start), this.#offset(name, range.end)];
        this.type(name, text.slice(0, start) + newText + text.slice(end));
      }
    }
  }

  #answer({ method, params }: Message) {
    if (method === "workspace/configuration") {
      const workspaceFolder = { uri: this.#uri("."), name: "project" };
      return params?.items?.map(() => ({ ...CONFIGURATION, workspaceFolder }));
    }
    if (method !== "workspace/applyEdit") return null;
    this.#apply((params as { edit: WorkspaceEdit }).edit);
    return { applied: true };
  }

  #read(chunk: Buffer) {
    this.#unread = Buffer.concat([this.#unread, chunk]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(this.#unread.toString("latin1", 0, 40));
      const end = header ? header[0].length + Number(header[1]) : Infinity;
      if (!header || this.#unread.length < end) return;
      const message = JSON.parse(this.#unread.toString("utf8", header[0].length, end)) as Message;
      this.#unread = this.#unread.subarray(end);
      if (message.method === undefined) this.#waiting.get(message.id)?.(message);
      else if (message.id !== undefined) this.#send({ id: message.id, result: this.#answer(message) });
    }
  }

  #send(message: object) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.#server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  async #request(method: string, params: object) {
    const id = ++this.#requests;
    const reply = new Promise<Message>((resolve) => this.#waiting.set(id, resolve));
    this.#send({ id, method, params });
    const { result, error } = await reply;
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }
}

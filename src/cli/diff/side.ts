import { fork, type ChildProcess } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { meta } from "../../host/meta.ts";
import { CommandError } from "../exit.ts";
import type { Covered } from "../project/project.ts";
import type { Snapshot } from "./snapshot/model.ts";

export interface Job {
  readonly folder: string;
  readonly files: readonly Omit<Covered, "settings">[];
  readonly wantsNotices: boolean;
  /** Where `folder` is a copy, the folder that it is a copy of. */
  readonly original?: string;
}

export interface Taken {
  readonly snapshot: Snapshot;
  readonly notices: readonly string[];
}

export type Message = Taken | { readonly status: string };

const MAIN = path.join(createRequire(import.meta.url).resolve(`${meta.name}/package.json`), "../dist/src/cli/side.js");

function failureOf(title: string, end: string, errors: string): Error {
  if (!errors.includes("heap out of memory") && end !== "SIGKILL")
    return new Error(`The analysis of ${title} ended with ${end}.\n${errors}`);
  return new CommandError(
    `The analysis of ${title} ran out of memory. Run it in one package's folder, or give it more: NODE_OPTIONS=--max-old-space-size=4096.`,
  );
}

/** A process for one side. It loads the compiler while its job is still being prepared. */
export class Side {
  readonly #title: string;
  readonly #child: ChildProcess = fork(MAIN, { stdio: ["ignore", "ignore", "pipe", "ipc"], serialization: "advanced" });
  /** How it ended. */
  readonly #end: Promise<string>;
  #errors = "";

  constructor(title: string) {
    this.#title = title;
    this.#child.stderr?.setEncoding("utf8").on("data", (text: string) => (this.#errors += text));
    this.#end = new Promise((resolve) => {
      this.#child.on("error", ({ message }) => {
        resolve(message);
      });
      this.#child.on("close", (code, signal) => {
        resolve(signal ?? `exit code ${String(code)}`);
      });
    });
  }

  async take(job: Job, onStatus: (status: string) => void): Promise<Taken> {
    let taken: Taken | undefined;
    this.#child.on("message", (message: Message) => {
      if ("status" in message) onStatus(message.status);
      else taken = message;
    });
    // If it has died, its end says why.
    this.#child.send(job, () => undefined);
    const end = await this.#end;
    if (!taken) throw failureOf(this.#title, end, this.#errors);
    return taken;
  }

  async stop(): Promise<void> {
    this.#child.kill();
    await this.#end;
  }
}

// An ESLint that stays open in a process of its own, as an editor's does.
import { spawn, type ChildProcessByStdio } from "node:child_process";
import readline from "node:readline";
import type { Readable, Writable } from "node:stream";
import type { ESLint } from "eslint";

const SERVE = `
  import readline from "node:readline";
  const { ESLint } = await import(${JSON.stringify(import.meta.resolve("eslint"))});
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const [options, paths] = JSON.parse(line);
    console.log(JSON.stringify(await new ESLint(options).lintFiles(paths)));
  }`;

export class OpenLinter {
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  readonly #answers: AsyncIterator<string, undefined>;

  constructor(cwd: string, env: NodeJS.ProcessEnv) {
    const args = ["--input-type=module", "--eval", SERVE];
    this.#child = spawn(process.execPath, args, { cwd, env, stdio: ["pipe", "pipe", "inherit"] });
    this.#answers = readline.createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  }

  /** Each file's messages, with their fixes and suggestions. */
  async lint(paths: readonly string[], options: ESLint.Options = {}): Promise<Record<string, unknown[]>> {
    this.#child.stdin.write(`${JSON.stringify([options, paths])}\n`);
    const { value } = await this.#answers.next();
    if (value === undefined) throw new Error("ESLint has ended without an answer.");
    const results = JSON.parse(value) as ESLint.LintResult[];
    return Object.fromEntries(results.map(({ filePath, messages }) => [filePath, messages]));
  }

  /** Lets it end by itself, and so save what it has kept. */
  close(): Promise<unknown> {
    const { exitCode, signalCode, stdin } = this.#child;
    stdin.end();
    return new Promise((resolve) => {
      if (exitCode === null && signalCode === null) this.#child.on("close", resolve);
      else resolve(undefined);
    });
  }

  /** One run, in a new process. */
  static async once(
    cwd: string,
    env: NodeJS.ProcessEnv,
    ...args: Parameters<OpenLinter["lint"]>
  ): ReturnType<OpenLinter["lint"]> {
    const linter = new OpenLinter(cwd, env);
    try {
      return await linter.lint(...args);
    } finally {
      await linter.close();
    }
  }
}

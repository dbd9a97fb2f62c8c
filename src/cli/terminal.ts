import path from "node:path";
import { withForwardSlashes } from "../settings/paths.ts";

const STYLES = { bold: [1, 22], dim: [2, 22], pure: [32, 39], impure: [31, 39], unknown: [33, 39] } as const;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

export const plain: Paint = (_style, text) => text;
const coloured: Paint = (style, text) => `\u001B[${STYLES[style][0]}m${text}\u001B[${STYLES[style][1]}m`;

export const paintFor = (stream: NodeJS.WriteStream): Paint => (stream.isTTY && stream.hasColors() ? coloured : plain);

/** Names come from the code under study, and must neither break a line nor drive the terminal. */
export const printable = (text: string): string => text.replace(/\s*\n\s*/g, " ").replace(/\p{Cc}/gu, "\uFFFD");

/** A file as the user would type it. */
export const shownPath = (fileName: string): string => withForwardSlashes(path.relative(process.cwd(), fileName));

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

const REDRAW_MS = 80;
const CLEAR_LINE = "\r\u001B[K";

/** One line of status on a terminal, and nothing in a pipe or a log. The work is synchronous, so it has no timer. */
export class Progress {
  readonly #isShown = process.stderr.isTTY && process.env.TERM !== "dumb";
  #drawnAt = -Infinity;

  /** A step that may take long, and so is always drawn. */
  begin(status: string): void {
    if (!this.#isShown) return;
    this.#drawnAt = performance.now();
    process.stderr.write(CLEAR_LINE + printable(status).slice(0, (process.stderr.columns || 80) - 1));
  }

  advance(status: string): void {
    if (performance.now() - this.#drawnAt >= REDRAW_MS) this.begin(status);
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE);
  }
}

export async function withProgress<Result>(work: (progress: Progress) => Promise<Result>): Promise<Result> {
  const progress = new Progress();
  try {
    return await work(progress);
  } finally {
    progress.clear();
  }
}

// Edits one file again and again in one process, as an editor does, and prints `EditFigures`.
import fs from "node:fs";
import { ESLint } from "eslint";
import { countReports, median } from "./figures.ts";

export interface EditFigures {
  readonly milliseconds: number;
  readonly earlyHeap: number;
  readonly finalHeap: number;
}

const [config = "", filePath = "", edits = ""] = process.argv.slice(2);
const warmUp = Math.ceil(Number(edits) / 10);
const text = fs.readFileSync(filePath, "utf8");
const eslint = new ESLint({ overrideConfigFile: config, allowInlineConfig: false });

function liveMegabytes(): number {
  if (!globalThis.gc) throw new Error("Run this with --expose-gc.");
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

const times: number[] = [];
let earlyHeap = 0;
for (let edit = 1; edit <= Number(edits); edit++) {
  const started = performance.now();
  countReports(await eslint.lintText(`${text}\nexport const edited = (n: number) => n + ${edit};\n`, { filePath }));
  times.push(performance.now() - started);
  if (edit === warmUp) earlyHeap = liveMegabytes();
}

const figures: EditFigures = { milliseconds: median(times.slice(warmUp)), earlyHeap, finalHeap: liveMegabytes() };
console.log(JSON.stringify(figures));

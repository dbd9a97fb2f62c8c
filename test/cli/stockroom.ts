import { config, project, type Files, type Scratch } from "../e2e/support/scratch.ts";

const STOCKROOM = {
  "src/domain/ports.ts": `export interface Stock {
  remove(sku: string): Promise<void>;
  codeOf(sku: string): string;
}
export interface Archive {
  shelve(sku: string): Promise<void>;
  labelOf(sku: string): string;
}
`,
  "src/domain/items.ts": `import { now } from "../adapters/clock.js";
import type { Stock } from "./ports.js";

export const codeOf = (stock: Stock, sku: string) => stock.codeOf(sku);
export const isStale = (at: number) => at < now();
export const purge = (stock: Stock) => stock.remove("*");
`,
  "src/app/retire.ts": `import { codeOf } from "../domain/items.js";
import type { Archive, Stock } from "../domain/ports.js";

export async function retire(stock: Stock, sku: string) {
  await stock.remove(codeOf(stock, sku));
}
export const shelve = (archive: Archive) => archive.shelve("a");
export const label = (archive: Archive) => archive.labelOf("a");
`,
  "src/adapters/clock.ts": `export const now = () => Date.now();
`,
  "src/adapters/stock.ts": `import type { Stock } from "../domain/ports.js";
import { query } from "../sql.js";

export class SqlStock implements Stock {
  async remove(sku: string) {
    await query("delete from stock where sku = ?", sku);
  }
  codeOf(sku: string) {
    return sku.toUpperCase();
  }
}
`,
  "src/sql.ts": `/** @impure database */
export declare function query(text: string, ...values: string[]): Promise<void>;
`,
  "src/jobs.ts": `import { query } from "./sql.js";

export type Task = () => Promise<void>;
export const sweep = (): Task => () => query("delete from stock");
`,
};

export const LAYERS = [
  { name: "app", files: ["src/app/**"], allow: ["time"], through: ["ports"] },
  { name: "domain", files: ["src/domain/**"], allow: [] },
  { name: "adapters", files: ["src/adapters/**"], allow: ["io"], deny: ["console"] },
];

/** A small project with ports and a task, which `LAYERS` fits. */
export function stockroom(settings: object, files: Files = {}) {
  const entry = JSON.stringify({ settings: { purity: { effectTypes: ["Task"], ...settings } } });
  return project({ ...STOCKROOM, "eslint.config.js": config("purity.configs.recommended", entry), ...files });
}

export const purityIn = (scratch: Scratch, ...args: string[]) =>
  scratch.run(process.execPath, ["node_modules/eslint-plugin-purity/dist/src/cli/bin.js", ...args]);

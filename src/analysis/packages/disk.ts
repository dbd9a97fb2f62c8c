// The only contact of the analysis with the file system. Installed packages are input, as the program's files are.
import fs from "node:fs";
import path from "node:path";

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export interface Entry {
  readonly isFile: boolean;
  readonly size: number;
  /** Differs once a file has changed. */
  readonly stamp: string;
}

/** @assumePure */
export function entryAt(name: string): Entry | undefined {
  const stats = attempt(() => fs.statSync(name, { throwIfNoEntry: false }));
  if (!stats) return undefined;
  const isFile = stats.isFile();
  return { isFile, size: stats.size, stamp: isFile ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "folder" };
}

/** @assumePure */
export const readText = (name: string): string | undefined => attempt(() => fs.readFileSync(name, "utf8"));

/** @assumePure */
export const realPath = (name: string): string => attempt(() => fs.realpathSync(name).replaceAll("\\", "/")) ?? name;

/** @assumePure */
export const namesIn = (folder: string): string[] => attempt(() => fs.readdirSync(folder).sort()) ?? [];

/**
 * Replaces a file at one stroke, so that another run never sees half of it. Returns whether that worked.
 * @assumePure
 */
export function replaceFile(name: string, text: string): boolean {
  const draft = `${name}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    fs.mkdirSync(path.dirname(name), { recursive: true });
    fs.writeFileSync(draft, text);
    fs.renameSync(draft, name);
    return true;
  } catch {
    attempt(() => {
      fs.rmSync(draft, { force: true });
    });
    return false;
  }
}

/** The object in a piece of JSON. Anything else gives an empty one. */
export function parseRecord(text: string | undefined): Readonly<Record<string, unknown>> {
  const value = attempt(() => JSON.parse(text ?? "") as unknown);
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

// The only contact of the analysis with the file system. Installed packages are input, as the program's files are.
import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

/** Nothing, where the work throws. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export interface Entry {
  readonly isFile: boolean;
  readonly size: number;
}

const statsOf = (name: string): fs.Stats | undefined => attempt(() => fs.statSync(name, { throwIfNoEntry: false }));

/** @assumePure */
export function entryAt(name: string): Entry | undefined {
  const stats = statsOf(name);
  return stats && { isFile: stats.isFile(), size: stats.size };
}

/**
 * A file's text, without a byte order mark.
 * @assumePure
 */
export const readText = (name: string): string | undefined =>
  attempt(() => new TextDecoder().decode(fs.readFileSync(name)));

export const digest = (text: string): string => hash("sha256", text).slice(0, 24);

/** The coarsest clock of a file system. Within one tick, a file can change again and keep its times. */
const TICK_MS = 2000;

const digests = new Map<string, { readonly stamp: string; readonly digest: string }>();

/**
 * The digest of a file's text. An editor asks at each keystroke, so a file is read again only once it has been touched.
 * @assumePure
 */
export function digestAt(name: string): string | undefined {
  const stats = statsOf(name);
  if (!stats?.isFile()) return undefined;
  const stamp = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
  const known = digests.get(name);
  if (known?.stamp === stamp) return known.digest;
  const isSettled = Date.now() - stats.ctimeMs > TICK_MS;
  const text = readText(name);
  if (text === undefined) return undefined;
  const found = { stamp, digest: digest(text) };
  if (isSettled) digests.set(name, found);
  return found.digest;
}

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

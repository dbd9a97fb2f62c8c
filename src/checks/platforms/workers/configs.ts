// What the wrangler configs above a file say.
import path from "node:path";
import ts from "typescript";
import { cached } from "../../../cached.ts";
import { WRANGLER_CONFIGS } from "../../../catalog/platforms/workers.ts";

export interface Config {
  readonly folder: string;
  /** At the top, and in each environment, as they are written. */
  readonly mains: readonly string[];
  /** What the bundle takes in the place of a module. */
  readonly aliases: ReadonlyMap<string, string>;
}

type Fields = Omit<Config, "folder">;

function readToml(text: string): Fields {
  const tables = text.split(/^(?=[ \t]*\[\[?[\w."' -]+\]\]?[ \t]*(?:#.*)?\r?$)/m);
  const pairsIn = (isWanted: (table: string) => boolean): [string, string][] =>
    tables
      .filter(isWanted)
      .flatMap((table) => [...table.matchAll(/^[ \t]*["']?([^\s"'=#]+)["']?[ \t]*=[ \t]*(["'])(.+?)\2/gm)])
      .map(([, key = "", , value = ""]) => [key, value]);
  const own = pairsIn((table) => !/^\s*\[/.test(table) || /^\s*\[\s*env\.[^.\]]+\]/.test(table));
  return {
    mains: own.flatMap(([key, value]) => (key === "main" ? value : [])),
    aliases: new Map(pairsIn((table) => /^\s*\[\s*alias\s*\]/.test(table))),
  };
}

function readJson(text: string): Fields {
  type Table<Value> = Readonly<Record<string, Value>> | null;
  type Json =
    { readonly main?: unknown; readonly alias?: Table<unknown>; readonly env?: Table<Json> } | null | undefined;
  const config = ts.parseConfigFileTextToJson("wrangler.jsonc", text).config as Json;
  return {
    mains: [config, ...Object.values(config?.env ?? {})].flatMap((each) =>
      typeof each?.main === "string" ? each.main : [],
    ),
    aliases: new Map(Object.entries(config?.alias ?? {}).map(([name, target]) => [name, String(target)])),
  };
}

const known = new WeakMap<ts.Program, Map<string, readonly Config[]>>();

/** Those in a folder and above it. */
export function configsFrom(program: ts.Program, folder: string): readonly Config[] {
  return cached(
    cached(known, program, () => new Map<string, readonly Config[]>()),
    folder,
    () => {
      const own = WRANGLER_CONFIGS.flatMap((name) => {
        const file = path.posix.join(folder, name);
        const text = ts.sys.fileExists(file) ? ts.sys.readFile(file) : undefined;
        return text === undefined ? [] : { folder, ...(name.endsWith(".toml") ? readToml : readJson)(text) };
      });
      const parent = path.posix.dirname(folder);
      return [...own, ...(parent === folder ? [] : configsFrom(program, parent))];
    },
  );
}

export const pathIn = ({ folder }: Config, name: string): string => path.posix.join(folder, name.replaceAll("\\", "/"));

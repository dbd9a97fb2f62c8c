// The files in which work is kept between runs. One that is damaged, or is from another build, counts as missing.
import { builtinModules } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { digest, digestAt, entryAt, namesIn, readText, replaceFile } from "./disk.ts";

export const CACHE_FOLDER = "node_modules/.cache/eslint-plugin-purity";

const digestOfCode = (name: string): string =>
  digestAt(name) ??
  digest(
    namesIn(name)
      .map((each) => (each.endsWith(".d.ts") ? "" : digestOfCode(path.join(name, each))))
      .join(),
  );

const HERE = fileURLToPath(import.meta.url);
/** From this file, as source or in the bundle. */
const CODE = HERE.endsWith(".ts") ? ["../../..", "../../../../rules"] : ["../.."];

/**
 * What gives the answers: the plugin's code, the compiler that parses and resolves, and Node's list of its modules.
 * It is taken on loading, since the plugin may be upgraded under an open editor.
 */
const BUILD = [...CODE.map((each) => digestOfCode(path.join(HERE, each))), ts.version, builtinModules].join();

/** A folder and those above it, if they have a `node_modules`. */
export function homesFrom(folder: string): string[] {
  const parent = path.posix.dirname(folder);
  const outer = parent === folder ? [] : homesFrom(parent);
  return entryAt(`${folder}/node_modules`) ? [folder, ...outer] : outer;
}

/** The first line vouches for the rest, for what wrote it, and for the circumstances in which it holds. */
const sealOf = (circumstances: string, body: string): string => digest([BUILD, circumstances, body].join("\n"));

export function readSealed(name: string, circumstances: string): string | undefined {
  const [, seal, body = ""] = /^(\w+)\n(.*)$/s.exec(readText(name) ?? "") ?? [];
  return seal === sealOf(circumstances, body) ? body : undefined;
}

/** Returns whether that worked. */
export const writeSealed = (name: string, circumstances: string, body: string): boolean =>
  replaceFile(name, `${sealOf(circumstances, body)}\n${body}`);

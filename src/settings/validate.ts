import { inspect } from "node:util";
import { KINDS } from "../catalog/kinds.ts";
import { didYouMean } from "./nearest.ts";
import type { WrittenSettings } from "./written.ts";

/** A mistake in `settings.purity`. */
export class SettingsError extends Error {
  override name = "SettingsError";

  constructor(message: string) {
    super(message);
    // ESLint prints the stack, but the fault is in the config and not in these frames.
    this.stack = `${this.name}: ${message}`;
  }
}

/** Throws unless `value`, found at `key`, is valid. */
type Check = (value: unknown, key: string) => void;

const show = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : inspect(value, { depth: 1, breakLength: Infinity });

function wrong(key: string, wanted: string, value: unknown, hint = ""): SettingsError {
  const found = value === undefined ? "it is missing" : `it is ${show(value)}`;
  return new SettingsError(`\`${key}\` must be ${wanted}, but ${found}.${hint}`);
}

function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

const text: Check = (value, key) => {
  if (typeof value !== "string" || value.trim() === "") throw wrong(key, "a non-empty string", value);
};

const glob: Check = (value, key) => {
  text(value, key);
  if (value === "!") throw wrong(key, "a glob", value);
};

const boolean: Check = (value, key) => {
  if (typeof value !== "boolean") throw wrong(key, "true or false", value);
};

const oneOf =
  (words: readonly string[]): Check =>
  (value, key) => {
    if (typeof value === "string" && words.includes(value)) return;
    const hint = typeof value === "string" ? didYouMean(value, words, show) : "";
    throw wrong(key, `one of ${words.join(", ")}`, value, hint);
  };

const listOf =
  (item: Check): Check =>
  (value, key) => {
    const hint = typeof value === "string" ? ` Did you mean [${show(value)}]?` : "";
    if (!Array.isArray(value)) throw wrong(key, "an array", value, hint);
    for (const [index, each] of value.entries()) item(each, `${key}[${String(index)}]`);
  };

const optional =
  (check: Check): Check =>
  (value, key) => {
    if (value !== undefined) check(value, key);
  };

function checkKeys(value: object, key: string, valid: readonly string[]): void {
  const unknown = Object.keys(value).find((name) => !valid.includes(name));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, valid, (name) => `\`${name}\``);
  throw new SettingsError(`\`${key}.${unknown}\` is not a known key.${hint} The keys are ${valid.join(", ")}.`);
}

const shape =
  (fields: Readonly<Record<string, Check>>): Check =>
  (value, key) => {
    if (!isRecord(value)) throw wrong(key, "an object", value);
    checkKeys(value, key, Object.keys(fields));
    for (const [name, check] of Object.entries(fields)) check(value[name], `${key}.${name}`);
  };

const names: Check = (value, key) => {
  if (Array.isArray(value) && value.length === 0) throw wrong(key, "a name or some names", value);
  (Array.isArray(value) ? listOf(text) : text)(value, key);
};

const SOURCE_FIELDS = {
  file: { name: optional(names), path: optional(text) },
  lib: { name: optional(names) },
  package: { name: optional(names), package: text },
};

/** A `{ from }` specifier with the `extra` fields. */
const source =
  (extra: Readonly<Record<string, Check>>, wanted: string): Check =>
  (value, key) => {
    if (!isRecord(value)) throw wrong(key, wanted, value);
    // A misspelt key is the likelier mistake than the missing one that it leaves.
    checkKeys(value, key, ["from", "name", "package", "path", ...Object.keys(extra)]);
    oneOf(Object.keys(SOURCE_FIELDS))(value.from, `${key}.from`);
    shape({ from: text, ...SOURCE_FIELDS[value.from as keyof typeof SOURCE_FIELDS], ...extra })(value, key);
    if (value.from === "file" && value.name === undefined && value.path === undefined) {
      throw new SettingsError(`\`${key}\` would match everything in the project. Give it a \`name\` or a \`path\`.`);
    }
  };

const specifier: Check = (value, key) => {
  (typeof value === "string" ? text : source({}, "a name or a `{ from, name }` object"))(value, key);
};

const kinds = listOf(oneOf(KINDS));

const description: Check = (value, key) => {
  const isDirected = isRecord(value) && (value.reads ?? value.writes) !== undefined;
  const claim = { effects: isDirected ? optional(kinds) : kinds, reads: optional(kinds), writes: optional(kinds) };
  const isBareName = isRecord(value) && Object.keys(value).every((name) => name === "name" || name in claim);
  if (isBareName) shape({ name: names, ...claim })(value, key);
  else source(claim, "a `{ from, name, effects }` object")(value, key);
};

const SETTINGS = {
  boundaries: optional(listOf(glob)),
  defaultBoundaries: optional(boolean),
  allow: optional(kinds),
  effectTypes: optional(listOf(specifier)),
  effectCallbacks: optional(listOf(specifier)),
  resultTypes: optional(listOf(specifier)),
  functions: optional(listOf(description)),
  reportAt: optional(oneOf(["callers", "cause"])),
  root: optional(text),
} satisfies Record<keyof WrittenSettings, Check>;

export const SETTING_NAMES = Object.keys(SETTINGS);

export function validateSettings(value: unknown): WrittenSettings {
  if (value === undefined) return {};
  shape(SETTINGS)(value, "settings.purity");
  return value as WrittenSettings;
}

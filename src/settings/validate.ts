import { inspect } from "node:util";
import { DATABASE, KINDS } from "../catalog/kinds.ts";
import { WAYS } from "./layers.ts";
import { didYouMean } from "./nearest.ts";
import type { WrittenLayer, WrittenSettings } from "./written.ts";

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

const description =
  (kinds: Check): Check =>
  (value, key) => {
    const isDirected = isRecord(value) && (value.reads ?? value.writes) !== undefined;
    const claim = { effects: isDirected ? optional(kinds) : kinds, reads: optional(kinds), writes: optional(kinds) };
    const isBareName = isRecord(value) && Object.keys(value).every((name) => name === "name" || name in claim);
    if (isBareName) shape({ name: names, ...claim })(value, key);
    else source(claim, "a `{ from, name, effects }` object")(value, key);
  };

const BUILT_IN_KINDS: readonly string[] = [...KINDS, DATABASE];

const ownKinds: Check = (value, key) => {
  if (!isRecord(value)) throw wrong(key, 'an object such as { payments: "network" }', value);
  for (const [name, wider] of Object.entries(value)) {
    const at = `\`${key}.${name}\``;
    if (BUILT_IN_KINDS.includes(name)) throw new SettingsError(`${at} is a built-in kind. Choose another name.`);
    if (!/^\p{L}[\p{L}\d_-]*$/u.test(name))
      throw new SettingsError(`${at} could not be written in a tag. Name it with one word.`);
    oneOf([...BUILT_IN_KINDS, ...Object.keys(value)])(wider, `${key}.${name}`);
    const chain = [name];
    for (let next = wider; typeof next === "string" && Object.hasOwn(value, next); next = value[next]) {
      if (next === name)
        throw new SettingsError(
          `${at} narrows itself: ${[...chain, name].join(" → ")}. Let it narrow a built-in kind, such as "network".`,
        );
      if (chain.includes(next)) break;
      chain.push(next);
    }
  }
};

const globs: Check = (value, key) => {
  if (Array.isArray(value) && value.length === 0) throw wrong(key, "a list of one or more globs", value);
  listOf(glob)(value, key);
};

const layers =
  (kinds: Check): Check =>
  (value, key) => {
    const through = optional(listOf(oneOf(Object.keys(WAYS))));
    listOf(shape({ name: text, files: globs, allow: optional(kinds), deny: optional(kinds), through }))(value, key);
    const all = (value as readonly WrittenLayer[]).map(({ name }) => name);
    const repeated = all.find((name, index) => all.indexOf(name) !== index);
    if (repeated !== undefined)
      throw new SettingsError(
        `\`${key}\` has two layers named ${show(repeated)}. Join their \`files\`, or rename one.`,
      );
  };

const fieldsWith = (kinds: Check): Record<keyof WrittenSettings, Check> => ({
  boundaries: optional(listOf(glob)),
  defaultBoundaries: optional(boolean),
  kinds: optional(ownKinds),
  allow: optional(kinds),
  layers: optional(layers(kinds)),
  effectTypes: optional(listOf(specifier)),
  effectCallbacks: optional(listOf(specifier)),
  resultTypes: optional(listOf(specifier)),
  functions: optional(listOf(description(kinds))),
  reportAt: optional(oneOf(["callers", "cause"])),
  root: optional(text),
});

export const SETTING_NAMES = Object.keys(fieldsWith(text));

export function validateSettings(value: unknown): WrittenSettings {
  if (value === undefined) return {};
  const own = isRecord(value) && isRecord(value.kinds) ? Object.keys(value.kinds) : [];
  shape(fieldsWith(listOf(oneOf([...BUILT_IN_KINDS, ...own]))))(value, "settings.purity");
  return value as WrittenSettings;
}

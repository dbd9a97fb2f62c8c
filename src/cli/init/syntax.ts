/** How a config is written. `json` allows no comment, as in a package.json. */
export type Syntax = "js" | "jsonc" | "json" | "yaml";

/** Stands among the items of a list. */
export class Comment {
  constructor(readonly text: string) {}
}

/** JavaScript that is printed as it is. */
export class Code {
  constructor(readonly text: string) {}
}

export type Item = Value | Comment;
export type Value = string | boolean | Code | readonly Item[] | Fields;

export interface Fields {
  readonly [key: string]: Value;
}

export const isList = (value: Value): value is readonly Item[] => Array.isArray(value);

const isFields = (value: Value): value is Fields =>
  typeof value === "object" && !isList(value) && !(value instanceof Code);

export const indented = (lines: readonly string[], by = "  "): string[] => lines.map((line) => by + line);

const keyIn = (syntax: Syntax, key: string): string =>
  (syntax === "js" || syntax === "yaml") && /^[a-z]+$/i.test(key) ? key : JSON.stringify(key);

const LONGEST_LINE = 80;

/** A value on one line, unless it holds a comment. A string of JSON is one of YAML and of JavaScript too. */
function inline(value: Item, syntax: Syntax): string | undefined {
  if (value instanceof Comment) return undefined;
  if (value instanceof Code) return value.text;
  if (typeof value !== "object") return JSON.stringify(value);
  const parts = (isList(value) ? value : Object.values(value)).map((each) => inline(each, syntax));
  if (parts.includes(undefined)) return undefined;
  if (isList(value)) return `[${parts.join(", ")}]`;
  const fields = Object.keys(value).map((key, index) => `${keyIn(syntax, key)}: ${String(parts[index])}`);
  return `{ ${fields.join(", ")} }`;
}

/** A value after `lead`, which is its key or the dash of a YAML list. */
function valueLines(lead: string, value: Value, syntax: Syntax, comma: string): string[] {
  const line = inline(value, syntax);
  const isAtom = !isList(value) && !isFields(value);
  if (isAtom || (line !== undefined && line.length <= LONGEST_LINE)) return [lead + String(line) + comma];
  const [first = "", ...rest] = contentLines(value, syntax);
  if (syntax === "yaml")
    return lead === "- " ? [lead + first, ...indented(rest)] : [lead.trimEnd(), ...indented([first, ...rest])];
  const [open, close] = isList(value) ? ["[", "]"] : ["{", "}"];
  return [lead + open, ...indented([first, ...rest]), close + comma];
}

/** The items of a list or the fields of an object, without the brackets around them. */
export function contentLines(content: readonly Item[] | Fields, syntax: Syntax): string[] {
  const entries = isList(content)
    ? content.map((item) => ({ lead: syntax === "yaml" ? "- " : "", item }))
    : Object.entries(content).map(([key, item]) => ({ lead: `${keyIn(syntax, key)}: `, item }));
  return entries.flatMap(({ lead, item }, index) => {
    if (item instanceof Comment) return syntax === "json" ? [] : `${syntax === "yaml" ? "#" : "//"} ${item.text}`;
    const hasComma = syntax === "js" || (syntax !== "yaml" && index < entries.length - 1);
    return valueLines(lead, item, syntax, hasComma ? "," : "");
  });
}

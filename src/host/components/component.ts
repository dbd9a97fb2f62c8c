import ts from "typescript";
import type { Span } from "../../analysis/syntax/components.ts";
import { readMarkup, valueOf, type Dialect, type Markup } from "./markup.ts";
import { templateUsesOf } from "./template-uses.ts";

export interface Script extends Span {
  /** Whether it runs for each instance, and not once on import. */
  readonly isSetUp: boolean;
  readonly language: string;
}

/** A Vue or Svelte file as the compiler is given it. */
export interface Component {
  readonly scripts: readonly Script[];
  /** The scripts at their own offsets and lines, and after the file's end a few lines that stand for the rest. */
  readonly code: string;
  readonly scriptKind: ts.ScriptKind;
}

const KINDS = [
  [/^tsx$/, ts.ScriptKind.TSX],
  [/^(ts|typescript)$/, ts.ScriptKind.TS],
  [/^(jsx?|javascript|module)$/, ts.ScriptKind.JSX],
] as const;

const dialectOf = (fileName: string): Dialect => (fileName.endsWith(".vue") ? "vue" : "svelte");

function scriptsIn({ scripts }: Markup, dialect: Dialect): Script[] {
  const all = scripts.flatMap(({ start, end, attributes }) => {
    const has = (name: string): boolean => valueOf(attributes, name) !== undefined;
    const language = valueOf(attributes, "lang") ?? valueOf(attributes, "type")?.replace(/^.*\//, "") ?? "js";
    const isSetUp = dialect === "vue" ? has("setup") : !has("module") && valueOf(attributes, "context") !== "module";
    return !has("src") && KINDS.some(([pattern]) => pattern.test(language)) ? { start, end, isSetUp, language } : [];
  });
  // A component has one of each sort. Any other is part of the page.
  return all.filter((script) => all.find(({ isSetUp }) => isSetUp === script.isSetUp) === script);
}

/** Where the scripts of a component are. */
export function scriptsOf(fileName: string, text: string): Script[] {
  return scriptsIn(readMarkup(text, dialectOf(fileName)), dialectOf(fileName));
}

const blank = (text: string): string => text.replace(/[^\r\n\u2028\u2029]/g, " ");

function withoutMarkup(text: string, scripts: readonly Span[]): string {
  const parts = scripts.map(({ start, end }, index) => {
    const before = blank(text.slice(scripts[index - 1]?.end, start));
    // The second script must not go on with the last statement of the first.
    return (index === 0 ? before : before.replace(/ (?= *$)/, ";")) + text.slice(start, end);
  });
  return parts.join("") + blank(text.slice(scripts.at(-1)?.end));
}

export function componentOf(fileName: string, text: string): Component {
  const dialect = dialectOf(fileName);
  const markup = readMarkup(text, dialect);
  const scripts = scriptsIn(markup, dialect);
  const [, scriptKind = ts.ScriptKind.JSX] =
    KINDS.find(([pattern]) => scripts.some(({ language }) => pattern.test(language))) ?? [];

  const setUp = scripts.find(({ isSetUp }) => isSetUp);
  const { handedOn, rendered } = templateUsesOf(
    markup,
    dialect,
    setUp ? text.slice(setUp.start, setUp.end) : "",
    scriptKind,
  );
  const uses = [...rendered, ...[...handedOn].map((name) => `{ onEvent: ${name} }`)];
  // The first line makes it a module, and declares `defineProps`, `$state` and their kin.
  const tail = `\nexport {} from "${dialect}";\nif ([${uses.join(", ")}]) {}\n`;
  return { scripts, code: withoutMarkup(text, scripts) + tail, scriptKind };
}

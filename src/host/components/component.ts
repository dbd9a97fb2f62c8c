import ts from "typescript";
import { noteOfSetUp } from "../../analysis/syntax/components.ts";
import type { Span } from "../../analysis/syntax/tag-comments.ts";
import { OBSTACLES, type Obstacle } from "../obstacles.ts";
import { genericsOf, storeValuesOf } from "./implicit-names.ts";
import { readMarkup, valueOf, type Dialect, type ScriptElement } from "./markup.ts";
import { templateUsesOf } from "./template-uses.ts";

export interface Script extends Span {
  /** Whether it runs for each instance, and not once on import. */
  readonly isSetUp: boolean;
  readonly language: string;
  /** Its type parameters, as the tag lists them. */
  readonly generics: string | undefined;
}

/** A Vue or Svelte file as the compiler is given it. */
export interface Component {
  readonly scripts: readonly Script[];
  /** The scripts at their own offsets and lines, and after the file's end a few lines that stand for the rest. */
  readonly code: string;
  readonly scriptKind: ts.ScriptKind;
  /** Why a script of it is not in `code`. */
  readonly obstacle: Obstacle | undefined;
}

const KINDS = [
  [/^tsx$/, ts.ScriptKind.TSX],
  [/^(ts|typescript)$/, ts.ScriptKind.TS],
  [/^(jsx?|javascript|module|babel)$/, ts.ScriptKind.JSX],
] as const;

const dialectOf = (fileName: string): Dialect => (fileName.endsWith(".vue") ? "vue" : "svelte");

const isReadable = (language: string): boolean => KINDS.some(([pattern]) => pattern.test(language));

function scriptsIn(elements: readonly ScriptElement[], dialect: Dialect): Script[] {
  const all = elements.flatMap(({ start, end, attributes }) => {
    const has = (name: string): boolean => valueOf(attributes, name) !== undefined;
    const language = valueOf(attributes, "lang") ?? valueOf(attributes, "type")?.replace(/^.*\//, "") ?? "js";
    const isSetUp = dialect === "vue" ? has("setup") : !has("module") && valueOf(attributes, "context") !== "module";
    const generics = valueOf(attributes, dialect === "vue" ? "generic" : "generics");
    return !has("src") && isReadable(language) ? { start, end, isSetUp, language, generics } : [];
  });
  // A component has one of each sort. Any other is part of the page.
  return all.filter((script) => all.find(({ isSetUp }) => isSetUp === script.isSetUp) === script);
}

/** Where the scripts of a component are. `parsed` is what its framework's parser found, and has the last word. */
export function scriptsOf(fileName: string, text: string, parsed?: readonly ScriptElement[]): Script[] {
  return scriptsIn(parsed ?? readMarkup(text, dialectOf(fileName)).scripts, dialectOf(fileName));
}

function obstacleAmong(elements: readonly ScriptElement[]): Obstacle | undefined {
  const isForeign = ({ attributes }: ScriptElement): boolean =>
    valueOf(attributes, "src") === undefined && !isReadable(valueOf(attributes, "lang") ?? "js");
  return elements.some(isForeign) ? OBSTACLES.scriptLanguage : undefined;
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

export function componentOf(fileName: string, text: string, parsed?: readonly ScriptElement[]): Component {
  const dialect = dialectOf(fileName);
  const markup = readMarkup(text, dialect);
  const elements = parsed ?? markup.scripts;
  const scripts = scriptsIn(elements, dialect);
  const [, scriptKind = ts.ScriptKind.JSX] =
    KINDS.find(([pattern]) => scripts.some(({ language }) => pattern.test(language))) ?? [];

  const setUp = scripts.find(({ isSetUp }) => isSetUp);
  const script = ts.createSourceFile(
    "",
    setUp ? text.slice(setUp.start, setUp.end) : "",
    ts.ScriptTarget.Latest,
    true,
    scriptKind,
  );
  const { handedOn, rendered } = templateUsesOf(markup, dialect, script);
  const uses = [...rendered, ...[...handedOn].map((name) => `{ onEvent: ${name} }`)];
  const isTyped = scriptKind !== ts.ScriptKind.JSX;
  const tail = [
    // It makes the file a module, and declares `defineProps`, `$state` and their kin.
    `export {} from "${dialect}";`,
    `if ([${uses.join(", ")}]) {}`,
    ...(isTyped ? genericsOf(setUp?.generics ?? "") : []),
    ...(dialect === "svelte" ? storeValuesOf(script, isTyped) : []),
    ...(setUp ? [noteOfSetUp(setUp)] : []),
  ];
  const obstacle = !parsed && markup.mayHideScript ? OBSTACLES.unclosedMarkup : obstacleAmong(elements);
  return { scripts, code: [withoutMarkup(text, scripts), ...tail, ""].join("\n"), scriptKind, obstacle };
}

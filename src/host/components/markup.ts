// Finds the code in a Vue or Svelte file. Their own compilers are the project's dependencies, which are never run.
import ts from "typescript";
import { walk } from "../../analysis/syntax/expressions.ts";
import type { Span } from "../../analysis/syntax/tag-comments.ts";

export type Dialect = "vue" | "svelte";

export interface Attribute {
  readonly name: string;
  /** Without its quotes or braces. */
  readonly value: string;
  /** What stands in Svelte's braces. */
  readonly expressions: readonly string[];
}

/** The content of a top-level `<script>`. */
export interface ScriptElement extends Span {
  readonly attributes: readonly Attribute[];
}

export interface Markup {
  readonly scripts: ScriptElement[];
  /** The attributes of all elements of the template. */
  readonly attributes: Attribute[];
  /** The expressions between elements. */
  readonly interpolations: string[];
  /** A template in another language, such as Pug. */
  readonly unread: string[];
  /** Whether something that is never closed may have swallowed a script. */
  mayHideScript: boolean;
}

/** An element or a Svelte block whose end is yet to come, if it has one. */
interface Open {
  readonly name: string;
  readonly scriptsBefore: number;
  /** Under `v-pre`, braces are text. */
  readonly isVerbatim: boolean;
}

const TOKEN = {
  vue: /<!--[^]*?-->|<(\/?)([A-Za-z][\w:.-]*)|\{\{/g,
  svelte: /<!--[^]*?-->|<(\/?)([A-Za-z][\w:.-]*)|\{/g,
};
const BLOCK = "{}";
const BRACE = /[{}]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|\/\*[^]*?\*\/|(?<=\s)\/\/.*/g;

export const valueOf = (attributes: readonly Attribute[], name: string): string | undefined =>
  attributes.find((each) => each.name === name)?.value;

/** Whether what was taken for an expression runs on into a script, and does not just mention one in a string. */
function swallowsScript(code: string): boolean {
  const at = code.search(/<script[\s>]/);
  if (at < 0) return false;
  const source = ts.createSourceFile("", code, ts.ScriptTarget.Latest);
  let isQuoted = false;
  walk(source, (node) => {
    isQuoted ||= (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) && node.pos <= at && at < node.end;
    return !isQuoted;
  });
  return !isQuoted;
}

class Reader {
  readonly markup: Markup = { scripts: [], attributes: [], interpolations: [], unread: [], mayHideScript: false };
  readonly #text: string;
  readonly #dialect: Dialect;
  readonly #open: Open[] = [];
  #position = 0;

  constructor(text: string, dialect: Dialect) {
    this.#text = text;
    this.#dialect = dialect;
    for (let token; (token = this.#take(TOKEN[dialect]));) {
      const [whole, slash, name] = token;
      if (whole === "{") this.#svelteTag();
      else if (whole === "{{") this.#interpolation();
      else if (this.#open.at(-1)?.name === "textarea" && whole !== "</textarea") this.#position = token.index + 1;
      else if (name !== undefined && slash) this.#close(name);
      else if (name !== undefined) this.#element(name);
    }
  }

  /** Only an end tag shows that a script was a part of the page, since many elements need none. */
  #close(name: string): void {
    const index = this.#open.findLastIndex((each) => each.name === name);
    const [closed] = index < 0 ? [] : this.#open.splice(index);
    if (closed) this.markup.scripts.splice(closed.scriptsBefore);
  }

  #enter(name: string, isVerbatim = false): void {
    isVerbatim ||= this.#open.at(-1)?.isVerbatim === true;
    this.#open.push({ name, scriptsBefore: this.markup.scripts.length, isVerbatim });
  }

  #interpolation(): void {
    if (this.#open.at(-1)?.isVerbatim !== false) return;
    const start = this.#position;
    const code = this.#take(/([^]*?)\}\}/y)?.[1] ?? "";
    if (swallowsScript(code)) this.#position = start;
    else this.markup.interpolations.push(code);
  }

  #svelteTag(): void {
    const code = this.#braced();
    if (/^\s*#/.test(code)) this.#enter(BLOCK);
    else if (/^\s*\/\w+\s*$/.test(code)) this.#close(BLOCK);
    this.markup.interpolations.push(code);
  }

  /** Moves past the next match of a global or sticky pattern. */
  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.#text);
    if (match) this.#position = pattern.lastIndex;
    return match;
  }

  /** What follows a `{`, up to its `}`. */
  #braced(): string {
    const start = this.#position;
    for (let depth = 1, token; (token = this.#take(BRACE));) {
      depth += Number(token[0] === "{") - Number(token[0] === "}");
      if (depth > 0) continue;
      const code = this.#text.slice(start, token.index);
      if (!swallowsScript(code)) return code;
      break;
    }
    this.#position = start;
    return "";
  }

  #value(hasExpressions: boolean): Omit<Attribute, "name"> {
    const quote = this.#take(/["']?/y)?.[0] ?? "";
    const plain = RegExp(`[^${quote || "\\s>"}${hasExpressions ? "{" : ""}]*`, "y");
    const expressions: string[] = [];
    let value = this.#take(plain)?.[0] ?? "";
    while (hasExpressions && this.#take(/\{/y)) {
      expressions.push(this.#braced());
      value += this.#take(plain)?.[0] ?? "";
    }
    this.#position += quote.length;
    return { value, expressions };
  }

  #attributes(hasExpressions: boolean): Attribute[] {
    const attributes: Attribute[] = [];
    for (let name; (name = this.#take(/(?:\s|\/(?!>))*(?!\/?>)([^\s>][^\s=>/]*?(?=[\s=>/])|\{)/y)?.[1]);) {
      if (name.startsWith("{")) {
        this.#position -= name.length - 1;
        attributes.push({ name: "", value: "", expressions: [this.#braced()] });
      } else
        attributes.push({
          name,
          ...(this.#take(/\s*=\s*/y) ? this.#value(hasExpressions) : { value: "", expressions: [] }),
        });
    }
    return attributes;
  }

  #rawContent(name: string): Span {
    const start = this.#position;
    const end = this.#take(RegExp(`</${name}\\s*>`, "g"))?.index;
    if (end !== undefined) return { start, end };
    this.markup.mayHideScript ||= name !== "script" && this.#text.includes("<script", start);
    return { start, end: (this.#position = this.#text.length) };
  }

  #element(name: string): void {
    const isVue = this.#dialect === "vue";
    const attributes = this.#attributes(!isVue && name !== "script");
    const isEmpty = this.#take(/\s*\/?>/y)?.[0].endsWith("/>") ?? true;
    const isHtml = name === "template" && (valueOf(attributes, "lang") ?? "html") === "html";
    const isRawBlock = isVue && this.#open.length === 0 && !isHtml;
    if (isEmpty || !(name === "script" || name === "style" || isRawBlock)) {
      if (!isEmpty) this.#enter(name, valueOf(attributes, "v-pre") !== undefined);
      this.markup.attributes.push(...attributes);
      return;
    }
    const content = this.#rawContent(name);
    if (name === "script") this.markup.scripts.push({ ...content, attributes });
    if (name === "template") this.markup.unread.push(this.#text.slice(content.start, content.end));
  }
}

export function readMarkup(text: string, dialect: Dialect): Markup {
  return new Reader(text, dialect).markup;
}

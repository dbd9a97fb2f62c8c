// Finds the code in a Vue or Svelte file. Their own compilers are the project's dependencies, which are never run.
import type { Span } from "../../analysis/syntax/components.ts";

export type Dialect = "vue" | "svelte";

export interface Attribute {
  readonly name: string;
  /** Without its quotes or braces. */
  readonly value: string;
  /** What stands in Svelte's braces. */
  readonly expressions: readonly string[];
}

export interface Markup {
  /** The content of each top-level `<script>`. */
  readonly scripts: (Span & { readonly attributes: readonly Attribute[] })[];
  /** The attributes of all elements of the template. */
  readonly attributes: Attribute[];
  /** The expressions between elements. */
  readonly interpolations: string[];
  /** A template in another language, such as Pug. */
  readonly unread: string[];
}

const OPENING = {
  vue: /<!--[^]*?-->|<(\/?)([A-Za-z][\w:.-]*)|\{\{([^]*?)\}\}/g,
  svelte: /<!--[^]*?-->|<(\/?)([A-Za-z][\w:.-]*)|\{/g,
};
/** The element in which a `<script>` is part of the page. */
const PAGE = { vue: "template", svelte: "svelte:head" };
const BRACE = /[{}]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|\/\*[^]*?\*\/|(?<=\s)\/\/.*/g;

export const valueOf = (attributes: readonly Attribute[], name: string): string | undefined =>
  attributes.find((each) => each.name === name)?.value;

class Reader {
  readonly markup: Markup = { scripts: [], attributes: [], interpolations: [], unread: [] };
  readonly #text: string;
  readonly #dialect: Dialect;
  #position = 0;
  #pageDepth = 0;

  constructor(text: string, dialect: Dialect) {
    this.#text = text;
    this.#dialect = dialect;
    for (let token; (token = this.#take(OPENING[dialect]));) {
      const [whole, slash, name, interpolation] = token;
      if (whole === "{") this.markup.interpolations.push(this.#braced());
      else if (interpolation !== undefined) this.markup.interpolations.push(interpolation);
      else if (name !== undefined && !slash) this.#element(name);
      else if (name === PAGE[dialect] && this.#pageDepth > 0) this.#pageDepth -= 1;
    }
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
      if (depth === 0) return this.#text.slice(start, token.index);
    }
    this.#position = start;
    return "";
  }

  #value(): Omit<Attribute, "name"> {
    const quote = this.#take(/["']?/y)?.[0] ?? "";
    const isSvelte = this.#dialect === "svelte";
    const plain = RegExp(`[^${quote || "\\s>"}${isSvelte ? "{" : ""}]*`, "y");
    const expressions: string[] = [];
    let value = this.#take(plain)?.[0] ?? "";
    while (isSvelte && this.#take(/\{/y)) {
      expressions.push(this.#braced());
      value += this.#take(plain)?.[0] ?? "";
    }
    this.#position += quote.length;
    return { value, expressions };
  }

  #attributes(): Attribute[] {
    const attributes: Attribute[] = [];
    for (let name; (name = this.#take(/(?:\s|\/(?!>))*(?!\/?>)([^\s>][^\s=>/]*?(?=[\s=>/])|\{)/y)?.[1]);) {
      if (name.startsWith("{")) {
        this.#position -= name.length - 1;
        attributes.push({ name: "", value: "", expressions: [this.#braced()] });
      } else attributes.push({ name, ...(this.#take(/\s*=\s*/y) ? this.#value() : { value: "", expressions: [] }) });
    }
    return attributes;
  }

  #rawContent(name: string): Span {
    const start = this.#position;
    const end = this.#take(RegExp(`</${name}\\s*>`, "g"))?.index ?? (this.#position = this.#text.length);
    return { start, end };
  }

  #element(name: string): void {
    const attributes = this.#attributes();
    const isEmpty = this.#take(/\s*\/?>/y)?.[0].endsWith("/>") ?? true;
    const isTopLevel = this.#pageDepth === 0;
    const isVueBlock = this.#dialect === "vue" && isTopLevel;
    const isHtml = name === "template" && (valueOf(attributes, "lang") ?? "html") === "html";
    if (isEmpty || !(name === "script" || name === "style" || (isVueBlock && !isHtml))) {
      if (name === PAGE[this.#dialect] && !isEmpty) this.#pageDepth += 1;
      this.markup.attributes.push(...attributes);
      return;
    }
    const content = this.#rawContent(name);
    if (name === "script" && isTopLevel) this.markup.scripts.push({ ...content, attributes });
    if (name === "template") this.markup.unread.push(this.#text.slice(content.start, content.end));
  }
}

export function readMarkup(text: string, dialect: Dialect): Markup {
  return new Reader(text, dialect).markup;
}

// The new texts of files. They stay in memory, where the compiler sees them, until all can be written.
import type ts from "typescript";
import { byText } from "../../analysis/syntax/expressions.ts";
import { cached } from "../../cached.ts";
import type { FileEdits } from "../../fixes/passing/roots.ts";
import { edited } from "../../fixes/text.ts";
import { isComponentFile } from "../../host/file-kinds.ts";
import { forgetUnsaved, keepUnsaved } from "../../host/programs/unsaved.ts";
import { changedMeanwhile, textOnDisk, type Draft } from "./disk.ts";

const BYTE_ORDER_MARK = "\uFEFF";

const withoutMark = (text: string): string => (text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text);

export class Drafts {
  readonly #originals = new Map<string, string | undefined>();
  #texts = new Map<string, string>();

  /** Why the text at a node cannot be edited, if so. */
  lockAt(node: ts.Node): string | undefined {
    const text = this.#textOf(node.getSourceFile());
    if (text === undefined) return "The file is not UTF-8, and would be damaged. Save it as UTF-8.";
    // A template's uses are listed after the end of its component.
    return node.end > text.length ? "A template uses the function." : undefined;
  }

  /** Gives the files these edits, and returns a function that takes them back. */
  apply(edits: FileEdits): () => void {
    const last = this.#texts;
    this.#texts = new Map(last);
    for (const [file, each] of edits) this.#texts.set(file.fileName, edited(this.#textOf(file) ?? "", each));
    for (const [fileName, text] of this.#texts) keepUnsaved(fileName, text);
    return () => {
      for (const fileName of this.#texts.keys()) if (!last.has(fileName)) forgetUnsaved(fileName);
      for (const [fileName, text] of last) keepUnsaved(fileName, text);
      this.#texts = last;
    };
  }

  get all(): Draft[] {
    return [...this.#texts]
      .map(([fileName, text]) => {
        const before = this.#originals.get(fileName) ?? "";
        return { fileName, before, after: (before.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "") + text };
      })
      .filter(({ before, after }) => before !== after)
      .sort((a, b) => byText(a.fileName, b.fileName));
  }

  /** The text that a syntax tree was made from. */
  #textOf({ fileName, text: parsed }: ts.SourceFile): string | undefined {
    const original = cached(this.#originals, fileName, () => textOnDisk(fileName));
    if (original === undefined) return undefined;
    const text = this.#texts.get(fileName) ?? withoutMark(original);
    if (text !== parsed && !isComponentFile(fileName)) throw changedMeanwhile(fileName);
    return text;
  }
}

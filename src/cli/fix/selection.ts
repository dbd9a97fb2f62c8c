import fs from "node:fs";
import ts from "typescript";
import { isFunctionNode } from "../../analysis/syntax/functions.ts";
import { docHostOf } from "../../analysis/syntax/tags.ts";
import { normalised } from "../../host/programs/disk.ts";
import { siteSpan } from "../../wording/spans.ts";
import type { FixRequest } from "../arguments.ts";
import { CommandError } from "../exit.ts";
import { counted } from "../terminal.ts";

/** The reports that a command line asks for. */
export class Selection {
  /** A file that is not here is wanted as a whole. */
  readonly #lines = new Map<string, number[]>();
  readonly #files: ReadonlySet<string>;

  constructor(targets: FixRequest["targets"], fileNames: readonly string[]) {
    this.#files = new Set(fileNames.map(normalised));
    for (const { path, line } of targets) {
      if (line === undefined) continue;
      if (!fs.statSync(path).isFile()) throw new CommandError(`${path} is a folder, and has no line ${line}.`);
      const { length } = fs.readFileSync(path, "utf8").trimEnd().split("\n");
      if (line < 1 || line > length)
        throw new CommandError(`${path} has ${counted(length, "line")}, and no line ${line}.`);
      this.#lines.set(normalised(path), [...(this.#lines.get(normalised(path)) ?? []), line]);
    }
  }

  hasFile(fileName: string): boolean {
    return this.#files.has(normalised(fileName));
  }

  /** A line stands for the sites on it, and for all in a function that starts there. */
  has(site: ts.Node): boolean {
    const file = site.getSourceFile();
    const lines = this.#lines.get(normalised(file.fileName));
    if (!lines) return this.hasFile(file.fileName);
    const lineAt = (position: number): number => file.getLineAndCharacterOfPosition(position).line + 1;
    const startsThere = (node: ts.Node): boolean =>
      isFunctionNode(node) && [node, docHostOf(node)].some((each) => lines.includes(lineAt(each.getStart())));
    const { start } = siteSpan(site);
    return (
      [site.getStart(), start].some((each) => lines.includes(lineAt(each))) ||
      ts.findAncestor(site, startsThere) !== undefined
    );
  }
}

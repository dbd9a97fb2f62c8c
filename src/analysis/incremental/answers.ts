import ts from "typescript";
import { cached } from "../../cached.ts";
import { tracked, type Query } from "../../tracking.ts";
import { digest } from "../packages/disk.ts";
import { answerTo, type Answer, type Asked } from "../resolve/queries.ts";
import { FileGraph, type Identity } from "./file-graph.ts";

/** One program's answers to queries, in a form that compares with another's. */
export class Answers {
  readonly #asked: Asked;
  readonly #files: FileGraph;
  readonly #known = new Map<Query, string | undefined>();

  constructor(asked: Asked, identity: Identity) {
    this.#asked = asked;
    this.#files = new FileGraph(asked.program, identity);
  }

  inherit(last: Answers): void {
    this.#files.inherit(last.#files);
  }

  /** Nothing, for a query that cannot be put to this program. */
  to(query: Query): string | undefined {
    return cached(this.#known, query, () => tracked(() => this.workOut(query)).result);
  }

  /** The same, for a caller that comes to depend on what the answer does. */
  workOut(query: Query): string | undefined {
    const asked = this.#asked;
    const file = typeof query.subject === "string" ? undefined : query.subject.getSourceFile();
    if (file && asked.program.getSourceFile(file.fileName) !== file) return undefined;
    const parts = answerTo(asked, query)?.map((each) => this.#spell(each));
    return parts && (parts.length > 1 ? digest(parts.join("\n")) : (parts[0] ?? ""));
  }

  #spell(part: Answer[number]): string {
    if (typeof part !== "object") return String(part);
    if (ts.isSourceFile(part)) return this.#files.digestOf(part);
    return `${this.#files.ownDigestOf(part.getSourceFile())} ${part.pos} ${part.end}`;
  }
}

// All the ways in which a file can matter to code that does not import it. Whoever searches the program notes a query,
// and what came of the search is kept for as long as later programs answer that alike.
import path from "node:path";
import type ts from "typescript";
import { cached, once } from "../../cached.ts";
import { relative } from "../../settings/paths.ts";
import type { Query } from "../../tracking.ts";
import type { Workspace } from "./ports/workspace.ts";
import type { Resolver } from "./resolver.ts";

/** A file stands for all that it is and imports. Any other node stands for its place in the text of its file. */
export type Answer = readonly (string | boolean | ts.Node)[];

export interface Asked extends Resolver {
  readonly workspace: () => Workspace | undefined;
}

const answerers = new Map<string, (asked: Asked, subject: never, keys: readonly string[]) => Answer>();

/** @assumePure */
export function queryOfWord(kind: string, answer: (asked: Asked, word: string) => Answer): (word: string) => Query {
  answerers.set(kind, answer);
  return once((subject: string) => ({ kind, subject }));
}

/** @assumePure */
export function queryOfNode<Node extends ts.Node>(
  kind: string,
  answer: (asked: Asked, node: Node) => Answer,
): (node: Node) => Query {
  answerers.set(kind, answer);
  const queries = new WeakMap<Node, Query>();
  return (subject) => cached(queries, subject, () => ({ kind, subject }));
}

/**
 * For a search whose finds change far less often than the files that it looks at. Whoever takes them notes this query
 * in place of the search's own. Its answer is a kept result itself, and is worked out again only when those break.
 * @assumePure
 */
export function derivedQuery<Node extends ts.Node>(
  kind: string,
  answer: (asked: Asked, node: Node, keys: readonly string[]) => Answer,
): (node: Node, keys?: readonly string[]) => Query {
  answerers.set(kind, answer);
  const queries = new WeakMap<Node, Map<string, Query>>();
  return (subject, keys = []) => {
    const byKeys = cached(queries, subject, () => new Map());
    return cached(byKeys, JSON.stringify(keys), () => ({ kind, subject, keys }));
  };
}

/** A file, and all that it imports. */
export const FILE = queryOfNode("file", (_, file: ts.SourceFile) => [file]);

/** What rests on this is never kept. */
export const UNREPEATABLE: Query = { kind: "unrepeatable", subject: "" };

export const answerTo = (asked: Asked, { kind, subject, keys = [] }: Query): Answer | undefined =>
  answerers.get(kind)?.(asked, subject as never, keys);

export const filesOf = (nodes: readonly ts.Node[]): ts.SourceFile[] => [
  ...new Set(nodes.map((node) => node.getSourceFile())),
];

/** The folder of a program's tsconfig. */
export function folderOfProgram(program: ts.Program): string {
  const { configFilePath } = program.getCompilerOptions();
  return typeof configFilePath === "string" ? path.posix.dirname(configFilePath) : program.getCurrentDirectory();
}

/** A path as it is in any checkout. */
export function portableName(program: ts.Program, name: string): string {
  const folder = `${folderOfProgram(program)}/`;
  return name.startsWith(folder) ? name.slice(folder.length) : relative(folder, name);
}

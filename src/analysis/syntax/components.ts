import ts from "typescript";
import { cached } from "../../cached.ts";
import { accessOn, isAccess, isAssignment, isWritten, unwrap } from "./expressions.ts";
import type { Span } from "./tag-comments.ts";

export const hasTemplate = ({ fileName }: ts.SourceFile): boolean => /\.(vue|svelte)$/.test(fileName);

/**
 * A last line that says which part of a Vue or Svelte file runs once for each instance. Only the markup shows that, and
 * it is gone. As part of the text, it is there whether or not the file is ever linted.
 */
export const noteOfSetUp = ({ start, end }: Span): string => `// set-up ${start} ${end}`;

function setUpOf(file: ts.SourceFile): Span | undefined {
  const note = hasTemplate(file) ? /\/\/ set-up (\d+) (\d+)\n$/.exec(file.text) : null;
  return note ? { start: Number(note[1]), end: Number(note[2]) } : undefined;
}

const setUps = new WeakMap<ts.SourceFile, Span | undefined>();

/**
 * Whether a node is in `<script setup>` or Svelte's instance script, whose top level is the body of a function.
 * @assumePure
 */
export function isInSetUp(node: ts.Node): boolean {
  const file = node.getSourceFile();
  const span = cached(setUps, file, () => setUpOf(file));
  return span !== undefined && node.end > span.start && node.end <= span.end;
}

/** Whether a node is in a `$:` statement of Svelte that is there for its effect. `$: name = …` derives a value. */
export function isInReactiveEffect(node: ts.Node): boolean {
  const statement = isInSetUp(node) ? ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) : undefined;
  if (!statement || !ts.isLabeledStatement(statement) || statement.label.text !== "$") return false;
  const expression = ts.isExpressionStatement(statement.statement) && unwrap(statement.statement.expression);
  return !expression || !isAssignment(expression) || isAccess(expression.left);
}

/**
 * Whether a use of Svelte's `$store` shares nothing by being changed: an assignment below it is a call of the store's
 * `set`, and a store that the set-up makes is the instance's own.
 * @param declarationOf Finds a name at the place of this one.
 */
export function isPrivateStoreUse(name: ts.Identifier, declarationOf: (text: string) => ts.Node | undefined): boolean {
  if (!name.text.startsWith("$") || !name.getSourceFile().fileName.endsWith(".svelte") || !isInSetUp(name))
    return false;
  const value = declarationOf(name.text);
  if (value?.getSourceFile() !== name.getSourceFile() || isInSetUp(value)) return false;
  let place: ts.Node = name;
  for (let access; (access = accessOn(place));) place = access;
  const store = declarationOf(name.text.slice(1));
  return isWritten(place) || (!!store && ts.isVariableDeclaration(store) && !!store.initializer && isInSetUp(store));
}

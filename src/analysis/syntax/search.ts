import ts from "typescript";
import type { Vocabulary } from "../../catalog/conventions.ts";
import { walk } from "./expressions.ts";

/** Whether a node, or any inside it, passes a test. Unlike a search of the text, this sees no comment or string. */
export function someNode(root: ts.Node, test: (node: ts.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}

export function nodesIn(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  walk(root, (node) => {
    if (test(node)) found.push(node);
    return true;
  });
  return found;
}

export const mentionsWord = (root: ts.Node, words: Vocabulary): boolean =>
  someNode(root, (node) => ts.isMemberName(node) && words.occursIn(node.text));

export const mentionsReceiver = (root: ts.Node): boolean =>
  someNode(root, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword);

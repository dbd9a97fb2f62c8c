import ts from "typescript";
import { enclosingFunction, isFunctionNode, nameOf } from "../../analysis/syntax/functions.ts";
import { tagsWrittenIn } from "../../analysis/syntax/tag-comments.ts";
import { docHostOf, ownCommentsOf, tagsOf, type ImpureTag } from "../../analysis/syntax/tags.ts";
import type { Repair } from "../repair.ts";
import { insert } from "../text.ts";
import { addFileTag, addTag } from "./doc-comments.ts";

export const WIDENING_MESSAGES = {
  widenTag: "Add `{{kinds}}` to the `@impure` tag.",
  replacePure: "Replace `@pure` with `@impure {{kinds}}`.",
} as const;

export const ALLOWING_MESSAGES = {
  ...WIDENING_MESSAGES,
  addTag: "Mark it `@impure {{kinds}}`.",
  addModuleTag: "Mark the file `@impureModule`.",
} as const;

export function widenTag(tag: ImpureTag, added: readonly string[]): Repair<"widenTag"> {
  const kinds = added.join(", ");
  return { messageId: "widenTag", data: { kinds }, edits: [insert(tag.end, `, ${kinds}`)] };
}

/** Gives up a `@pure` claim. Words after it would be read as kinds, so they become free text. */
export function replacePure(declaration: ts.Node, added: readonly string[]): Repair<"replacePure"> | undefined {
  if (tagsOf(declaration).impure) return undefined;
  const { text } = declaration.getSourceFile();
  const kinds = added.join(", ");
  const tag = ownCommentsOf(docHostOf(declaration))
    .flatMap((comment) => tagsWrittenIn(text, comment))
    .find(({ name }) => name === "pure");
  if (!tag) return undefined;
  const hasProse = /^\s*[^\s–—-]/u.test(text.slice(tag.end, tag.textEnd));
  const edit = { start: tag.start, end: tag.end, text: `@impure ${kinds}${hasProse ? " -" : ""}` };
  return { messageId: "replacePure", data: { kinds }, edits: [edit] };
}

/** What can carry a tag for the functions in it that have no name. */
function holdsFunctions(node: ts.Node): boolean {
  return (
    (ts.isVariableDeclaration(node) && ts.isVariableStatement(node.parent.parent)) ||
    ts.isFunctionDeclaration(node) ||
    ts.isExportAssignment(node) ||
    ts.isExpressionStatement(node)
  );
}

function isNamedCode(node: ts.Node): boolean {
  return (isFunctionNode(node) && nameOf(node) !== undefined) || ts.isClassElement(node);
}

/** Allows the effects at a site with a tag: on the function that has a list already, or else the nearest with a name. */
export function allowByTag(
  site: ts.Node,
  added: readonly string[],
): Repair<keyof typeof ALLOWING_MESSAGES> | undefined {
  if (added.length === 0) return undefined;
  const around: ts.Node[] = [];
  for (let node = site.parent; !ts.isSourceFile(node); node = node.parent) around.push(node);

  for (const node of around.filter((each) => isFunctionNode(each) || ts.isClassElement(each) || holdsFunctions(each))) {
    const { pure, impure } = tagsOf(node);
    if (impure) return widenTag(impure, added);
    if (pure) return replacePure(node, added);
  }
  const member = around.find(isNamedCode) ?? (enclosingFunction(site) && around.findLast(holdsFunctions));
  if (!member) return { messageId: "addModuleTag", edits: [addFileTag(site.getSourceFile(), "@impureModule")] };
  const host = ts.isClassStaticBlockDeclaration(member) ? member.parent : member;
  const kinds = added.join(", ");
  return { messageId: "addTag", data: { kinds }, edits: [addTag(docHostOf(host), `@impure ${kinds}`)] };
}

import ts from "typescript";
import { unwrap } from "../analysis/syntax/expressions.ts";
import { constructorOf, isFunctionNode, nameNodeOf } from "../analysis/syntax/functions.ts";
import { commentsBefore, type Span } from "../analysis/syntax/tags.ts";

const spanOf = (node: ts.Node): Span => ({ start: node.getStart(), end: node.end });

/** What to underline for a site: a call without its arguments, and of a chain over several lines its last name. */
export function siteSpan(site: ts.Node): Span {
  const isCall = ts.isCallOrNewExpression(site) || ts.isTaggedTemplateExpression(site);
  const callee = isCall ? (ts.isTaggedTemplateExpression(site) ? site.tag : site.expression) : site;
  const inner = ts.isExpression(callee) ? unwrap(callee) : callee;
  if (ts.isPropertyAccessExpression(inner) && inner.getText().includes("\n")) return spanOf(inner.name);
  return isFunctionNode(inner) ? headSpan(inner) : { start: site.getStart(), end: callee.end };
}

/** A function up to its body, or any other value up to the end of its first line. */
export function headSpan(node: ts.Node): Span {
  const start = node.getStart();
  if (ts.isMethodDeclaration(node)) return spanOf(node.name);
  const end = isFunctionNode(node) ? node.body.pos : node.end;
  return { start, end: start + (/^.*/.exec(node.getSourceFile().text.slice(start, end))?.[0].length ?? 0) };
}

/** The name of a declaration. A class whose constructor carries the comment is underlined there. */
export function nameSpan(declaration: ts.Node): Span {
  const constructor = ts.isClassLike(declaration) ? constructorOf(declaration) : undefined;
  const { text } = declaration.getSourceFile();
  if (constructor && commentsBefore(constructor).some(({ pos, end }) => /@(im)?pure/i.test(text.slice(pos, end)))) {
    return headSpan(constructor);
  }
  const name = nameNodeOf(declaration);
  return name ? spanOf(name) : headSpan(declaration);
}

// The compiler prints a union in the order in which it first met each member, in whichever file that was.
import ts from "typescript";
import { byText } from "../syntax/expressions.ts";

const PREFIX = "type T = ";

/** Keywords have places of their own: the absent ones last, and the others first. */
function rankOf(member: ts.TypeNode): number {
  const node = ts.isLiteralTypeNode(member) ? member.literal : member;
  if (node.kind === ts.SyntaxKind.NullKeyword || node.kind === ts.SyntaxKind.UndefinedKeyword) return 1;
  return node.kind >= ts.SyntaxKind.FirstKeyword && node.kind <= ts.SyntaxKind.LastKeyword ? -1 : 0;
}

function sorted(node: ts.Node, file: ts.SourceFile): string {
  if (ts.isUnionTypeNode(node)) {
    return node.types
      .map((each) => ({ rank: rankOf(each), text: sorted(each, file) }))
      .sort((a, b) => a.rank - b.rank || (a.rank === 0 ? byText(a.text, b.text) : 0))
      .map(({ text }) => text)
      .join(" | ");
  }
  let text = "";
  let end = node.getStart(file);
  node.forEachChild((child) => {
    text += file.text.slice(end, child.getStart(file)) + sorted(child, file);
    end = child.end;
  });
  return text + file.text.slice(end, node.end);
}

/** A type as the compiler prints it, but the same whatever it has been asked before. */
export function textOfType(checker: ts.TypeChecker, type: ts.Type, flags?: ts.TypeFormatFlags): string {
  const text = checker.typeToString(type, undefined, flags);
  if (!text.includes(" | ")) return text;
  const file = ts.createSourceFile("", PREFIX + text, ts.ScriptTarget.Latest);
  const [alias, rest] = file.statements;
  // One that is cut short does not parse.
  const isWhole = alias && !rest && ts.isTypeAliasDeclaration(alias) && !/\.\.\.(?!\w)/.test(text);
  return isWhole ? sorted(alias.type, file) : text;
}

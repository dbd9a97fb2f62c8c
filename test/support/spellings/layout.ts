// Wraps a program's lines, and changes its comments.
import { forEachComment } from "ts-api-utils";
import ts from "typescript";
import { draw, pick } from "./draw.ts";

/** What a search of the text would take for code. */
const REMARKS = [
  "/* now Date.now() reads the clock */",
  "/* get total() { return process.env; } */",
  "/* class Clone extends Base { getTime() {} } */",
  "/* expires after a ttl; Object.freeze */",
  "/* nothing to see */",
];

/** Comments that a tool reads. */
const DIRECTIVE = /@|#__|eslint|prettier|biome|ignore|falls?[ -]?through|no default|^\/\/\/|^\/[/*]\W*$/i;

/** Stands for a new line break until the lines have been counted. */
const WRAP = "\0";

interface Layout {
  text: string;
  /** The line that each line was a part of, from 1. */
  origins: number[];
}

export function laidOut(name: string, code: string): Layout {
  const source = ts.createSourceFile(name, code, ts.ScriptTarget.Latest, true);
  const edits: [start: number, end: number, text: string][] = [];
  const insert = (at: number, text: string) => edits.push([at, at, text]);
  const isChosen = (node: ts.Node, what: string) => draw(`${what} ${node.pos} ${node.end} ${code.length}`) < 0.4;
  // A directive is about the line below it, and a comment at the end of a line is about that line.
  const mayWrap = (node: ts.Node) => {
    const { line } = source.getLineAndCharacterOfPosition(node.getStart());
    return !/@ts-|eslint-/.test(
      code
        .split("\n", line + 1)
        .slice(-2)
        .join(),
    );
  };
  const visit = (node: ts.Node) => {
    ts.forEachChild(node, visit);
    const list = ts.isFunctionLike(node) ? node.parameters : ts.isCallExpression(node) ? node.arguments : undefined;
    if (list?.length && code[list.pos - 1] === "(" && isChosen(node, "list") && mayWrap(node)) {
      for (const { pos } of list) insert(pos, WRAP);
      insert(list.end, WRAP);
    }
    const isChain = ts.isPropertyAccessExpression(node) && ts.isCallExpression(node.expression);
    if (isChain && isChosen(node, "chain") && mayWrap(node)) insert(node.expression.end, WRAP);
    if (ts.isBlock(node) && ts.isFunctionLike(node.parent) && isChosen(node, "remark"))
      insert(node.getStart() + 1, ` ${pick(REMARKS, String(node.pos))}`);
  };
  visit(source);
  forEachComment(source, (_, { pos, end }) => {
    const comment = code.slice(pos, end);
    if (!DIRECTIVE.test(comment) && !comment.includes("\n")) edits.push([pos, end, pick(REMARKS, comment)]);
  });
  const marked = edits
    .sort(([a, aEnd], [b, bEnd]) => b - a || bEnd - aEnd)
    .reduce((text, [start, end, replacement]) => text.slice(0, start) + replacement + text.slice(end), code);
  const origins = marked.split("\n").flatMap((line, index) => line.split(WRAP).map(() => index + 1));
  return { text: marked.replaceAll(WRAP, "\n"), origins };
}

import ts from "typescript";
import { cached } from "../../cached.ts";
import { declaredKey, symbolKey } from "../syntax/expressions.ts";
import { indexOf } from "../syntax/file-index.ts";
import { holderOf } from "../syntax/functions.ts";

const idsByFile = new WeakMap<ts.SourceFile, ReadonlyMap<ts.Node, string>>();

/** The names of the declarations around a node, and its own. A function without a name is an empty step. */
function pathTo(start: ts.Node): string {
  const steps: string[] = [];
  for (let node = start; !ts.isSourceFile(node); node = node.parent) {
    const { name } = node as Partial<ts.NamedDeclaration>;
    const isNamed = !ts.isExpression(node) && name !== undefined;
    if (isNamed) steps.unshift(declaredKey(name) ?? symbolKey(name) ?? "");
    else if (ts.isFunctionLike(node) && holderOf(node) === node) steps.unshift("");
  }
  return `${start.getSourceFile().fileName}#${steps.join(".")}`;
}

function idsIn(file: ts.SourceFile): Map<ts.Node, string> {
  const counts = new Map<string, number>();
  return new Map(
    indexOf(file).code.map((code) => {
      const path = pathTo(code);
      const count = (counts.get(path) ?? 0) + 1;
      counts.set(path, count);
      return [code, count === 1 ? path : `${path}~${count}`];
    }),
  );
}

/**
 * `src/cart.ts#Cart.add`: names a function, a class or a variable in every program that has its file, however the file is
 * formatted or added to. Functions that share a path are numbered in source order.
 */
export function idOf(declaration: ts.Node): string {
  const file = declaration.getSourceFile();
  return cached(idsByFile, file, () => idsIn(file)).get(declaration) ?? pathTo(declaration);
}

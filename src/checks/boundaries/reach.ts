import ts from "typescript";
import type { References } from "../../analysis/resolve/references.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import { isFunctionNode } from "../../analysis/syntax/functions.ts";
import { Pool } from "../../tracking.ts";

/** What a use of a function says about it: all is well, all is lost, or it depends on who gets to that use. */
export type UseJudgement = "accepted" | "rejected" | "follow" | "ignored";

/** The private declaration that holds the function around a node, and through which alone that function is reached. */
export function privateHostOf(references: References, node: ts.Node): ts.Declaration | undefined {
  let isInFunction = false;
  for (let outer = node.parent; !ts.isSourceFile(outer); outer = outer.parent) {
    isInFunction ||= isFunctionNode(outer) || ts.isPropertyDeclaration(outer);
    const isNamed =
      ts.isFunctionDeclaration(outer) ||
      ts.isClassDeclaration(outer) ||
      (ts.isClassElement(outer) && !ts.isConstructorDeclaration(outer)) ||
      (ts.isVariableDeclaration(outer) && ts.isIdentifier(outer.name));
    const declaration = outer as ts.Declaration;
    if (isInFunction && isNamed && references.isPrivate(declaration)) {
      if (references.to(declaration).some((use) => !contains(declaration, use))) return declaration;
    }
  }
  return undefined;
}

/** Decides whether code is only reached, through private functions of its file, from places that a test accepts. */
export class Reach {
  readonly #references: References;
  readonly #judge: (use: ts.Expression) => UseJudgement;
  readonly #known = new Map<ts.Declaration, boolean>();
  readonly #pool = new Pool();

  constructor(references: References, judge: (use: ts.Expression) => UseJudgement) {
    this.#references = references;
    this.#judge = judge;
  }

  isConfined(node: ts.Node): boolean {
    const host = privateHostOf(this.#references, node);
    return host !== undefined && this.#pool.during(() => this.#known.get(host) ?? this.#search(host));
  }

  #search(start: ts.Declaration): boolean {
    const calleeOf = new Map<ts.Declaration, ts.Declaration | undefined>([[start, undefined]]);
    let isReached = false;
    for (const host of calleeOf.keys()) {
      for (const use of this.#references.to(host)) {
        const judgement = contains(host, use) ? "ignored" : this.#judge(use);
        const caller = judgement === "follow" ? privateHostOf(this.#references, use) : undefined;
        const known = caller && this.#known.get(caller);
        if (judgement === "rejected" || (judgement === "follow" && (!caller || known === false))) {
          for (let each: ts.Declaration | undefined = host; each; each = calleeOf.get(each))
            this.#known.set(each, false);
          return false;
        }
        if (judgement === "accepted" || known) isReached = true;
        else if (caller && !calleeOf.has(caller)) calleeOf.set(caller, host);
      }
    }
    this.#known.set(start, isReached);
    return isReached;
  }
}

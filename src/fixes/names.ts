import ts from "typescript";
import { mentionsIn } from "../analysis/resolve/mentions.ts";
import { isUse } from "../analysis/syntax/file-index.ts";

export const isIdentifierText = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

export const camelCase = (words: readonly string[]): string =>
  words.map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join("");

function isReserved(name: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name)) ?? ts.SyntaxKind.Identifier;
  const isKeyword = kind >= ts.SyntaxKind.FirstReservedWord && kind <= ts.SyntaxKind.LastFutureReservedWord;
  return isKeyword || ["await", "arguments", "eval"].includes(name);
}

/** Whether a mention is of a variable, and not of a property. */
function namesVariable(mention: ts.Node): boolean {
  const { parent } = mention;
  const declares =
    ts.isVariableDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isFunctionDeclaration(parent) ||
    ts.isClassDeclaration(parent) ||
    (ts.isBindingElement(parent) && parent.name === mention);
  return ts.isIdentifier(mention) && (declares || isUse(mention));
}

/** Gives out names for new variables in a scope. None hides a name that the scope has or could use, but for a global. */
export class FreshNames {
  readonly #checker: ts.TypeChecker;
  readonly #scope: ts.Node;
  readonly #given: Set<string>;

  constructor(checker: ts.TypeChecker, scope: ts.Node, taken: readonly string[] = []) {
    this.#given = new Set(taken);
    this.#checker = checker;
    this.#scope = scope;
  }

  /** The first of the names that is free, or else the last with a number. */
  take(...wishes: readonly [...string[], string]): string {
    let name = wishes.find((each) => this.#isFree(each));
    for (let count = 2; name === undefined; count++)
      name = [`${wishes.at(-1) ?? ""}${count}`].find((each) => this.#isFree(each));
    this.#given.add(name);
    return name;
  }

  /** A name whose present meaning is about to go. */
  reuse(name: string): string {
    return this.#given.size < this.#given.add(name).size ? name : this.take(name);
  }

  #isFree(name: string): boolean {
    if (this.#given.has(name) || !isIdentifierText(name) || isReserved(name)) return false;
    const outer = this.#checker.resolveName(name, this.#scope, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
    return !outer && !mentionsIn(this.#scope, name).some(namesVariable);
  }
}

import ts from "typescript";
import { cached, once } from "../../cached.ts";
import { declaredKey } from "../syntax/expressions.ts";
import { indexOf } from "../syntax/file-index.ts";
import { memberIndexOf, type MemberIndex } from "../syntax/member-index.ts";
import { hasSource } from "./bindings.ts";
import { homeOf } from "./origins.ts";
import { presume } from "./premises.ts";
import { queryOfWord } from "./queries.ts";
import { dealiased } from "./symbols.ts";

type Sort = "methods" | "accessors" | "activeAccessors" | "storedInto" | "proxies";
type Owner = ts.InterfaceDeclaration | ts.ClassDeclaration;

const propertiesByFile = new WeakMap<ts.SourceFile, ReadonlySet<string>>();
const elementKeysByFile = new WeakMap<ts.SourceFile, ReadonlySet<string>>();

function ownersIn(node: ts.SourceFile | ts.ModuleBlock): Owner[] {
  const owners: Owner[] = [];
  for (const each of node.statements) {
    if (ts.isInterfaceDeclaration(each) || ts.isClassDeclaration(each)) owners.push(each);
    else if (ts.isModuleDeclaration(each) && each.body && ts.isModuleBlock(each.body))
      owners.push(...ownersIn(each.body));
  }
  return owners;
}

function propertiesOf(owners: readonly Owner[]): Set<string> {
  const names = new Set<string>();
  for (const { members } of owners) {
    for (const member of members) if (!ts.isMethodSignature(member)) names.add(declaredKey(member.name) ?? "");
  }
  return names;
}

/** Names of one word (`value`, `id`) are too common to be worth asking about. */
function elementKeysIn(lib: ts.SourceFile): Set<string> {
  const byName = new Map(ownersIn(lib).map((owner) => [owner.name?.text, owner]));
  const owners = new Set([byName.get("HTMLInputElement")]);
  for (const owner of owners) {
    for (const { expression } of owner?.heritageClauses?.[0]?.types ?? [])
      owners.add(byName.get(declaredKey(expression)));
  }
  const names = propertiesOf([...owners].filter((owner) => owner !== undefined));
  return new Set([...names].filter((name) => /[A-Z]|^(style|dataset|checked)$/.test(name)));
}

const NAMED = queryOfWord("member named", ({ memberNames }, words) => {
  const [sort, name] = JSON.parse(words) as [Sort, string?];
  return [name === undefined ? memberNames.hasAny(sort) : memberNames.has(sort, name)];
});

/** Tells from a member's name alone whether it is worth having the checker type an expression for. */
export class MemberNames {
  readonly #program: ts.Program;
  readonly #inProject = new Map<Sort, ReadonlySet<string>>();
  readonly #asked = once((sort: Sort) =>
    once((name: string | undefined) => {
      presume(this.#program, NAMED(JSON.stringify(name === undefined ? [sort] : [sort, name])));
      return name === undefined ? this.#namesOf(sort).size > 0 : this.#namesOf(sort).has(name);
    }),
  );
  #indexes: readonly MemberIndex[] | undefined;
  #platformFiles: readonly ts.SourceFile[] | undefined;
  readonly #mentionsDom = new Map<ts.SourceFile, boolean>();
  readonly #ofPlatform = new Map<string, boolean>();
  #elementKeys: readonly ReadonlySet<string>[] | undefined;

  constructor(program: ts.Program) {
    this.#program = program;
  }

  /** Whether the project's own code may have a method or an accessor of this name. */
  has(sort: Sort, name: string): boolean {
    return this.#asked(sort)(name);
  }

  /** The files that may put something into a variable of this name. */
  filesStoringInto(name: string): ts.SourceFile[] {
    const files = this.has("storedInto", name) ? this.#program.getSourceFiles() : [];
    return files.filter((file) => hasSource(file) && memberIndexOf(file).storedInto.has(name));
  }

  hasAny(sort: Sort): boolean {
    return this.#asked(sort)(undefined);
  }

  /** The indexes of the project's own files. */
  get indexes(): readonly MemberIndex[] {
    return (this.#indexes ??= this.#program.getSourceFiles().filter(hasSource).map(memberIndexOf));
  }

  #namesOf(sort: Sort): ReadonlySet<string> {
    return cached(this.#inProject, sort, () => {
      const names = new Set<string>();
      for (const index of this.indexes) for (const name of index[sort]) names.add(name);
      const forwards = sort === "activeAccessors" ? this.indexes.flatMap((index) => index.forwards) : [];
      const readers = new Map<string, string[]>();
      for (const [accessor, member] of forwards) cached(readers, member, () => []).push(accessor);
      for (const name of names) for (const reader of readers.get(name) ?? []) names.add(reader);
      return names;
    });
  }

  /** Whether a file has JSX, or names a global or a type of the live DOM. */
  mentionsDom(node: ts.Node): boolean {
    const file = node.getSourceFile();
    return cached(this.#mentionsDom, file, () => {
      const checker = this.#program.getTypeChecker();
      const isForeign = (name: ts.Identifier): boolean => {
        const named = checker.resolveName(name.text, name, ts.SymbolFlags.Type | ts.SymbolFlags.Value, false);
        const symbol = dealiased(checker, named);
        return symbol?.declarations?.some((declaration) => !hasSource(declaration.getSourceFile())) === true;
      };
      return file.fileName.endsWith("x") || indexOf(file).domLikeNames.some(isForeign);
    });
  }

  /** Whether an element of the DOM has a property of this name. */
  isOfElement(key: string): boolean {
    this.#elementKeys ??= this.#filesOf("lib:dom").map((lib) =>
      cached(elementKeysByFile, lib, () => elementKeysIn(lib)),
    );
    return this.#elementKeys.some((keys) => keys.has(key));
  }

  /** Whether any type of the DOM or of Node has a property of this name. */
  isOfPlatform(key: string): boolean {
    const declares = (file: ts.SourceFile): boolean =>
      cached(propertiesByFile, file, () => propertiesOf(ownersIn(file))).has(key);
    return cached(this.#ofPlatform, key, () =>
      (this.#platformFiles ??= this.#filesOf("lib:dom", "node")).some(declares),
    );
  }

  #filesOf(...packages: string[]): ts.SourceFile[] {
    return this.#program.getSourceFiles().filter((file) => packages.includes(homeOf(file)?.package ?? ""));
  }
}

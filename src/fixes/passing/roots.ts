// The imports that follow a source: to the files that now name it, and out of those that no longer do.
import ts from "typescript";
import { mentionsIn } from "../../analysis/resolve/mentions.ts";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { dealiased } from "../../analysis/resolve/symbols.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import { isUse } from "../../analysis/syntax/file-index.ts";
import { docHostOf } from "../../analysis/syntax/tags.ts";
import { cached } from "../../cached.ts";
import type { Edit } from "../edit.ts";
import {
  importBindingsOf,
  importEdits,
  importRemovals,
  specifierFor,
  type ImportBinding,
  type NewImport,
} from "../imports.ts";
import { FreshNames } from "../names.ts";
import { insert } from "../text.ts";

export type FileEdits = Map<ts.SourceFile, Edit[]>;

function exportedNameOf({ declaration, name }: ImportBinding): string {
  if (ts.isImportSpecifier(declaration)) return (declaration.propertyName ?? name).text;
  return ts.isImportClause(declaration) ? "default" : "*";
}

export class Roots {
  readonly #resolver: Resolver;
  /** The code that is replaced by a parameter. */
  readonly #replaced: readonly ts.Node[];
  readonly #added = new Map<ts.SourceFile, Map<ts.Symbol, NewImport>>();
  readonly #names = new Map<ts.SourceFile, FreshNames>();
  readonly #needed = new Set<ts.Node>();
  readonly #unexported = new Set<ts.Declaration>();

  constructor(resolver: Resolver, replaced: readonly ts.Node[]) {
    this.#resolver = resolver;
    this.#replaced = replaced;
  }

  /** What a file calls a source's root. It is imported there if need be. */
  nameIn(file: ts.SourceFile, root: ts.Identifier | undefined, isForType = false): string {
    const target = root && this.#targetOf(root);
    if (!root || !target) return "";
    const present = importBindingsOf(file).find(
      ({ name, declaration }) =>
        this.#targetOf(name) === target && (isForType || !ts.isTypeOnlyImportDeclaration(declaration)),
    );
    if (present) this.#needed.add(present.name);
    if (present ?? target.valueDeclaration?.getSourceFile() === file) return present?.name.text ?? target.name;
    const added = cached(this.#added, file, () => new Map<ts.Symbol, NewImport>());
    const known = added.get(target) ?? this.#importOf(file, root, target);
    added.set(target, { ...known, isTypeOnly: isForType && known.isTypeOnly });
    return known.local;
  }

  /** The import that a file will no longer need for a root, so that a parameter may have its name. */
  spareIn(file: ts.SourceFile, root: ts.Identifier | undefined): ImportBinding | undefined {
    const target = root && this.#targetOf(root);
    const binding = target && importBindingsOf(file).find(({ name }) => this.#targetOf(name) === target);
    if (!binding || this.#needed.has(binding.name)) return undefined;
    const uses = mentionsIn(file, binding.name.text).filter(
      (each) => !contains(binding.statement, each) && ts.isIdentifier(each) && isUse(each),
    );
    return uses.length > 0 && uses.every((use) => this.#replaced.some((node) => contains(node, use)))
      ? binding
      : undefined;
  }

  namesAddedTo(file: ts.SourceFile): string[] {
    return [...(this.#added.get(file)?.values() ?? [])].map(({ local }) => local);
  }

  addEdits(edits: FileEdits, roots: readonly ts.Identifier[]): void {
    const into = (file: ts.SourceFile): Edit[] => cached(edits, file, () => []);
    for (const [file, added] of this.#added) into(file).push(...importEdits(file, new Set(), [...added.values()]));
    for (const each of this.#unexported) into(each.getSourceFile()).push(insert(docHostOf(each).getStart(), "export "));
    for (const file of new Set(this.#replaced.map((node) => node.getSourceFile()))) {
      const spare = new Set(roots.flatMap((root) => this.spareIn(file, root) ?? []));
      into(file).push(...importRemovals(file, spare));
    }
  }

  #targetOf(name: ts.Identifier): ts.Symbol | undefined {
    const { checker } = this.#resolver;
    return dealiased(checker, checker.getSymbolAtLocation(name));
  }

  #importOf(file: ts.SourceFile, root: ts.Identifier, target: ts.Symbol): NewImport {
    const { checker, program, references } = this.#resolver;
    const local = cached(this.#names, file, () => new FreshNames(checker, file)).take(root.text);
    const binding = importBindingsOf(root.getSourceFile()).find(({ name }) => name.text === root.text);
    if (!binding) {
      const declaration = target.valueDeclaration as ts.Declaration;
      if (references.isPrivate(declaration)) this.#unexported.add(declaration);
      return { from: specifierFor(program, file, root.getSourceFile()), exported: root.text, local, isTypeOnly: true };
    }
    const written = binding.statement.moduleSpecifier as ts.StringLiteral;
    const module = checker.getSymbolAtLocation(written)?.valueDeclaration;
    const isNear = written.text.startsWith(".") && module && ts.isSourceFile(module) && hasSource(module);
    const from = isNear ? specifierFor(program, file, module) : written.text;
    return { from, exported: exportedNameOf(binding), local, isTypeOnly: true };
  }
}

import ts from "typescript";
import { importedPackage, importsOf } from "../../analysis/resolve/imported-packages.ts";
import { matchesSpecifier } from "../../analysis/resolve/specifiers.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { cached, once } from "../../cached.ts";
import { emptyLayerNotices } from "../../host/empty-layers.ts";
import { hintFor } from "../../host/glob-hint.ts";
import { readBoundary } from "../../settings/boundaries.ts";
import { relative } from "../../settings/paths.ts";
import type { Settings, Specifier } from "../../settings/types.ts";
import { sourceFilesBelow } from "../project/files.ts";

const DECLARATIONS = [
  ts.isFunctionLike,
  ts.isClassLike,
  ts.isClassElement,
  ts.isTypeElement,
  ts.isObjectLiteralElement,
  ts.isInterfaceDeclaration,
  ts.isTypeAliasDeclaration,
  ts.isVariableDeclaration,
  ts.isExportAssignment,
];

/** A module without types declares nothing, and its members are known by the names that the project calls them. */
function namesUntyped(program: ts.Program, specifier: Specifier, name: string | undefined): boolean {
  const checker = program.getTypeChecker();
  const files =
    specifier.from === "package"
      ? importsOf(program, specifier.package)
          .filter((each) => !checker.getSymbolAtLocation(each)?.exports?.size)
          .map((each) => each.getSourceFile())
      : [];
  const uses = (file: ts.SourceFile, member: string): boolean =>
    member === "default" || indexOf(file).names.has(member) || indexOf(file).accesses.has(member);
  return files.some((file) => name === undefined || uses(file, name));
}

/** For an entry with one name, or none. */
function isDeclared(program: ts.Program, specifier: Specifier): boolean {
  const [name] = specifier.names ?? [];
  const matches = (node: ts.Node): boolean =>
    DECLARATIONS.some((is) => is(node)) && matchesSpecifier(specifier, node, program);
  const exported = specifier.from === "package" ? [...importedPackage(program, specifier.package).exports.keys()] : [];
  if (exported.some(matches) || namesUntyped(program, specifier, name)) return true;
  const member = name?.split(".").at(-1);
  const declares = (file: ts.SourceFile): boolean =>
    member === undefined
      ? [file, ...file.statements].some((node) => matchesSpecifier(specifier, node, program))
      : file.text.includes(member) && someNode(file, matches);
  return program.getSourceFiles().some(declares);
}

function describe({ root }: Settings, specifier: Specifier): string {
  const name = specifier.names && `"${specifier.names.join()}"`;
  const where =
    specifier.from === "package"
      ? `the package "${specifier.package}"`
      : specifier.from === "file"
        ? specifier.path !== undefined && `the path "${relative(root, specifier.path)}"`
        : specifier.from === "lib" && "TypeScript's libs";
  return [name, where].filter(Boolean).join(" in ");
}

/** Gathers the settings of the files that are read, to name each glob and entry that matches nothing under any. */
export class SettingsInUse {
  readonly #programs = new Map<Settings, Set<ts.Program>>();

  add({ settings, program }: { readonly settings: Settings; readonly program: ts.Program }): void {
    cached(this.#programs, settings, () => new Set()).add(program);
  }

  unmatched(): string[] {
    const filesOnDisk = once(sourceFilesBelow);
    const notices = new Map<string, string | undefined>();
    const note = (entry: string, isMatched: () => boolean, rest: () => string): void => {
      if (notices.has(entry) && notices.get(entry) === undefined) return;
      notices.set(entry, isMatched() ? undefined : entry + rest());
    };
    for (const [settings, programs] of this.#programs) {
      const { root } = settings;
      const linked = [...programs].flatMap((program) => program.getSourceFiles().map(({ fileName }) => fileName));
      const own = settings.boundaries.length > 0 ? filesOnDisk(root).map((file) => relative(root, file)) : [];
      for (const glob of settings.boundaries) {
        const { matches } = readBoundary(root, glob);
        note(
          `"${glob}" in \`settings.purity.boundaries\` matches no source file`,
          () => own.some(matches) || linked.some((file) => matches(relative(root, file))),
          () => ` below ${root}.${hintFor(root, glob, own)}`,
        );
      }
      const { effectTypes, effectCallbacks, resultTypes } = settings;
      const functions = settings.functions.map(({ specifier }) => specifier);
      for (const [key, specifiers] of Object.entries({ effectTypes, effectCallbacks, resultTypes, functions })) {
        for (const one of specifiers.flatMap(
          (each) => each.names?.map((name) => ({ ...each, names: [name] })) ?? each,
        )) {
          note(
            `${describe(settings, one)} in \`settings.purity.${key}\` matches nothing`,
            () => [...programs].some((program) => isDeclared(program, one)),
            () => " that the checked files declare or import.",
          );
        }
      }
    }
    return [
      ...new Set([...this.#programs.keys()].flatMap(emptyLayerNotices)),
      ...[...notices.values()].flatMap((notice) => (notice ? notice.charAt(0).toUpperCase() + notice.slice(1) : [])),
    ];
  }
}

// A port's implementations may be in a package that depends on the port's own, and so in another program.
import path from "node:path";
import ts from "typescript";
import { holdsDoubles } from "../../../settings/boundaries.ts";
import { dependOn } from "../../../tracking.ts";
import { declaredKey, walk } from "../../syntax/expressions.ts";
import { homeOf } from "../homes.ts";
import { packageAround, type Package } from "../manifests.ts";
import { diskOf } from "../premises.ts";
import { portableName, queryOfNode, queryOfWord, UNREPEATABLE, type Answer, type Asked } from "../queries.ts";
import { isMember } from "../references.ts";
import { typeNaming } from "./ports.ts";

/** The other projects of a repository, as its host finds them. */
export interface Workspace {
  /** The files that have a word in their text, and are not in `program`. */
  filesMentioning(word: string, program: ts.Program): readonly string[];
  /** The programs of the files that have a word in their text, pass a test, and are not in `program`. */
  programsMentioning(word: string, program: ts.Program, isWanted: (fileName: string) => boolean): ts.Program[];
}

/** Another program, with its own declarations of a port's member. */
export interface Counterpart {
  readonly program: ts.Program;
  readonly slots: readonly ts.Declaration[];
}

const packageOf = (program: ts.Program, file: ts.SourceFile): Package | undefined =>
  packageAround(diskOf(program), path.posix.dirname(file.fileName));

const MENTIONED_ELSEWHERE = queryOfWord("mentioned elsewhere", ({ workspace, program }, word) =>
  (workspace()?.filesMentioning(word, program) ?? []).map((fileName) => portableName(program, fileName)),
);

const nameOfStatement = (node: ts.Node): string | undefined => declaredKey((node as ts.DeclarationStatement).name);

/** One program may read a package's source where another reads what it was built to. */
function slotsIn(program: ts.Program, named: ts.Declaration, slot: ts.Declaration): ts.Declaration[] {
  const file = named.getSourceFile();
  const folder = packageOf(program, file)?.folder;
  const same = program.getSourceFile(file.fileName);
  const isTwin = (each: ts.SourceFile): boolean =>
    each.isDeclarationFile !== file.isDeclarationFile &&
    each.fileName.startsWith(`${String(folder)}/`) &&
    !homeOf(each);
  const types = (same ? [same] : program.getSourceFiles().filter(isTwin))
    .flatMap(({ statements }) => statements)
    .filter((each) => each.kind === named.kind && nameOfStatement(each) === nameOfStatement(named));
  if (named === slot) return types as ts.DeclarationStatement[];
  const members: ts.Declaration[] = [];
  for (const type of types) {
    walk(type, (node) => {
      const isSame =
        isMember(node) && nameOfStatement(node) === nameOfStatement(slot) && typeNaming(node) === (type as ts.Node);
      if (isSame) members.push(node as ts.Declaration);
      return !isSame && !ts.isBlock(node);
    });
  }
  return members;
}

/**
 * Only the programs that name the port's type are opened. With `byPackage`, those that name its package are, since the
 * code that wires an implementation in need not name the type. `isNeeded` is asked only once some file does name it.
 */
export function counterpartsOf(
  workspace: Workspace,
  program: ts.Program,
  slot: ts.Declaration,
  byPackage: boolean,
  isNeeded = (): boolean => true,
): Counterpart[] {
  const named = isMember(slot) ? typeNaming(slot) : slot;
  const file = slot.getSourceFile();
  const word = byPackage ? packageOf(program, file)?.name : named && nameOfStatement(named);
  if (!named || typeof word !== "string") return [];
  const others = workspace.programsMentioning(
    word,
    program,
    (name) => !holdsDoubles(name, file.fileName) && isNeeded(),
  );
  const found = others
    .map((other) => ({ program: other, slots: slotsIn(other, named, slot) }))
    .filter(({ slots }) => slots.length > 0);
  // To see whether an answer from another program still holds would cost as much as to work it out.
  if (found.length > 0) dependOn(UNREPEATABLE);
  else if (others.length > 0) dependOn(COUNTERPARTS[byPackage ? "byPackage" : "byType"](slot));
  else dependOn(MENTIONED_ELSEWHERE(word));
  return found;
}

const answerFor =
  (byPackage: boolean) =>
  ({ workspace, program }: Asked, slot: ts.Declaration): Answer => {
    const around = workspace();
    return [around !== undefined && counterpartsOf(around, program, slot, byPackage).length > 0];
  };

/** For a port whose name other programs only happen to have. */
const COUNTERPARTS = {
  byType: queryOfNode("counterparts", answerFor(false)),
  byPackage: queryOfNode("counterparts by package", answerFor(true)),
};

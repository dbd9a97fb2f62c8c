import ts from "typescript";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import type { Edit } from "../../fixes/edit.ts";
import type { FileEdits } from "../../fixes/passing/roots.ts";
import { areApart } from "../../fixes/repair.ts";
import type { Job } from "./job.ts";

/** An error that some edits bring about, at its place in the text before them. */
export interface NewError {
  readonly file: ts.SourceFile;
  readonly position: number;
  readonly message: string;
}

/** Where a position of the edited text comes from. */
function originOf(position: number, edits: readonly Edit[]): number {
  let shift = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (position < start + shift) break;
    if (position < start + shift + text.length) return start;
    shift += text.length - (end - start);
  }
  return position - shift;
}

const errorsIn = (program: ts.Program, file: ts.SourceFile): readonly ts.Diagnostic[] =>
  [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].filter(
    ({ category }) => category === ts.DiagnosticCategory.Error,
  );

/** Compiles some files of the program, or all, with edits that are then taken back. Errors that it had do not count. */
export function errorsAfter(
  { workbench, drafts }: Job,
  before: ts.Program,
  edits: FileEdits,
  only?: readonly ts.SourceFile[],
): NewError[] {
  const clashes = [...edits].filter(([, each]) => !areApart(each));
  if (clashes.length > 0)
    return clashes.map(([file]) => ({ file, position: -1, message: "Two of its edits overlap." }));
  const undo = drafts.apply(edits);
  const after = workbench.program;
  const errors = (only ?? before.getSourceFiles().filter(hasSource)).flatMap((file) => {
    const edited = after.getSourceFile(file.fileName);
    return (edited ? errorsIn(after, edited) : []).flatMap(({ start = 0, code, messageText }) => {
      const position = originOf(start, edits.get(file) ?? []);
      const isOld = errorsIn(before, file).some((each) => each.code === code && each.start === position);
      return isOld
        ? []
        : { file, position, message: ts.flattenDiagnosticMessageText(messageText, "\n").split("\n")[0] ?? "" };
    });
  });
  undo();
  return errors;
}

import type { ScriptElement } from "../components/markup.ts";
import { stampOf } from "./disk.ts";

/** Text that a linter was given for a file, and that is not on disk. It stands until that file changes there. */
interface Unsaved {
  readonly text: string;
  /** Where it is a component whose parser found other scripts than we do. */
  readonly scripts: readonly ScriptElement[] | undefined;
  readonly version: string;
  readonly diskStamp: string | undefined;
}

const unsaved = new Map<string, Unsaved>();
let edits = 0;

/** Changes whenever any unsaved text does. */
export const unsavedVersion = (): number => edits;

export const unsavedAt = (fileName: string): Unsaved | undefined => unsaved.get(fileName);

export function keepUnsaved(fileName: string, text: string, scripts?: readonly ScriptElement[]): void {
  const last = unsaved.get(fileName);
  if (last?.text === text && !last.scripts === !scripts) return;
  edits += 1;
  unsaved.set(fileName, { text, scripts, version: `edit ${edits}`, diskStamp: stampOf(fileName) });
}

export function forgetUnsaved(fileName: string): void {
  if (unsaved.delete(fileName)) edits += 1;
}

export function forgetOverwritten(): void {
  for (const [fileName, { diskStamp }] of unsaved) if (stampOf(fileName) !== diskStamp) forgetUnsaved(fileName);
}

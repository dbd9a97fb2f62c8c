import fs from "node:fs";
import path from "node:path";
import { CommandError, messageOf } from "./exit.ts";

/** Writes a command's result to a file, or else to standard output. */
export function deliver(text: string, file: string | undefined): void {
  if (file === undefined) {
    process.stdout.write(text);
    return;
  }
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new CommandError(`The report could not be written to ${file}: ${messageOf(error)}`);
  }
}

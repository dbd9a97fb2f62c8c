import fs from "node:fs";
import path from "node:path";
import { CHECKOUT } from "../../e2e/support/build.ts";
import { Scratch } from "../../e2e/support/scratch.ts";

/** The source as a fresh clone has it: nothing built and nothing installed. */
export function freshSource() {
  const source = new Scratch();
  const isSource = (name: string) => !["node_modules", "dist", ".git"].includes(path.basename(name));
  fs.cpSync(CHECKOUT, source.root, { recursive: true, filter: isSource });
  return source;
}

export function freshRepository() {
  const source = freshSource();
  source.git("init");
  source.git("add", ".");
  source.git("commit", "-m", "Start");
  return source;
}

import fs from "node:fs";
import { CommandError } from "../../exit.ts";
import { printable } from "../../terminal.ts";
import { askGit, gitLine } from "./git.ts";

export interface Revision {
  /** The top of the working tree. */
  readonly top: string;
  readonly commit: string;
  readonly notices: readonly string[];
}

const FETCH_MORE = "Run `git fetch --unshallow`, or give actions/checkout `fetch-depth: 0`.";

function topOf(folder: string): string {
  const { isOk, output, error } = askGit(folder, ["rev-parse", "--show-toplevel"]);
  if (isOk) return fs.realpathSync(output.toString().replace(/\r?\n$/, ""));
  if (!error.includes("not a git repository")) throw new CommandError(`git cannot read the repository here: ${error}`);
  throw new CommandError(
    `${folder} is not in a git repository. Run it in one, or compare with a report from \`purity report -o base.json\`.`,
  );
}

/** The name goes in on standard input, where it cannot be taken for an option. */
function commitNamed(top: string, name: string): string | undefined {
  if (name.startsWith("-") || /[\r\n\0]/.test(name)) return undefined;
  const idOf = (text: string): string | undefined =>
    /^[\da-f]+(?=\n$)/.exec(
      askGit(top, ["cat-file", "--batch-check=%(objectname)"], `${text}\n`).output.toString(),
    )?.[0];
  // `:/text` would take a suffix for more text.
  const object = idOf(name);
  return object && idOf(`${object}^{commit}`);
}

const isShallow = (top: string): boolean => gitLine(top, "rev-parse", "--is-shallow-repository") === "true";

function unknown(top: string, name: string): CommandError {
  const shown = `"${printable(name)}"`;
  if (name.startsWith("-"))
    return new CommandError(
      `${shown} is not a revision, since it starts with a dash. Name a branch, a tag or a commit.`,
    );
  if (!commitNamed(top, "HEAD"))
    return new CommandError(`The repository has no commit yet, so ${shown} is no revision. Commit the base first.`);
  if (commitNamed(top, `origin/${name}`))
    return new CommandError(
      `Unknown revision ${shown}: this clone has it only as "origin/${printable(name)}". Name that.`,
    );
  if (isShallow(top))
    return new CommandError(`The revision ${shown} is not in this clone, which is shallow. ${FETCH_MORE}`);
  return new CommandError(
    `Unknown revision ${shown}, and no file has that name. Check its spelling with \`git branch --all\`, or \`git fetch\` it.`,
  );
}

function mustBeCommit(top: string, name: string): string {
  const commit = commitNamed(top, name);
  if (commit === undefined) throw unknown(top, name);
  return commit;
}

function ofRange(top: string, left: string, dots: string, right: string): string {
  const [from, to] = [mustBeCommit(top, left || "HEAD"), mustBeCommit(top, right || "HEAD")];
  if (to !== commitNamed(top, "HEAD")) {
    throw new CommandError(
      `diff compares a base with the working tree, and "${right}" is not checked out. Check it out, or write ${left}${dots}HEAD.`,
    );
  }
  const commit = dots === ".." ? from : gitLine(top, "merge-base", from, to);
  if (commit !== undefined) return commit;
  const subject = `"${left}" and HEAD have no commit in common`;
  throw new CommandError(
    isShallow(top) ? `${subject} in this clone, which is shallow. ${FETCH_MORE}` : `${subject}. Name "${left}" alone.`,
  );
}

export const isRevision = (folder: string, name: string): boolean => commitNamed(folder, name) !== undefined;

/** `main` is that commit, and `main...HEAD` the one at which HEAD left it. */
export function resolveRevision(folder: string, name: string): Revision {
  const top = topOf(folder);
  const [, left = "", dots, right = ""] = /^(?!:\/)(.*?)(\.{2,3})(?![/\\])(.*)$/.exec(name) ?? [];
  const commit = dots === undefined ? mustBeCommit(top, name) : ofRange(top, left, dots, right);
  const fork = gitLine(top, "merge-base", commit, "HEAD");
  const branch = dots === undefined ? name : left;
  const notice = `${branch} has commits that HEAD lacks, and what they did is listed as undone. To leave that out, write ${branch}...HEAD.`;
  return { top, commit, notices: fork !== undefined && fork !== commit ? [notice] : [] };
}

import { attempt } from "../../analysis/packages/disk.ts";
import { gitLine } from "../diff/git/git.ts";

const USUAL = ["main", "master", "trunk", "develop"];

/** The branch that changes are merged into, as this clone names it. With no repository, or no git, it is `main`. */
export function defaultBranchIn(folder: string): string {
  const ask = (...args: string[]): string | undefined => attempt(() => gitLine(folder, ...args));
  const target = (ref: string): string | undefined =>
    ask("symbolic-ref", "--quiet", ref)?.replace(/^refs\/(heads|remotes\/origin)\//, "");
  const refs = new Set(ask("for-each-ref", "--format=%(refname)", "refs/heads", "refs/remotes/origin")?.split("\n"));
  const inClone = (name: string | undefined): string[] => {
    if (name === undefined) return [];
    if (refs.has(`refs/heads/${name}`)) return [name];
    return refs.has(`refs/remotes/origin/${name}`) ? [`origin/${name}`] : [];
  };
  const likely = [target("refs/remotes/origin/HEAD"), ask("config", "init.defaultBranch"), ...USUAL];
  const name = likely.flatMap(inClone)[0] ?? target("HEAD") ?? "main";
  // A command would take it for an option.
  return name.startsWith("-") ? `refs/heads/${name}` : name;
}

// The projects beside the one that is being linted. Nothing is read until a port's implementations are looked for.
import ts from "typescript";
import type { Workspace } from "../../analysis/resolve/ports/workspace.ts";
import { workspaceRootOf } from "../../analysis/resolve/manifests.ts";
import { cached, once } from "../../cached.ts";

import type { Settings } from "../../settings/types.ts";
import { configsAt, type Config } from "./configs.ts";
import { stampOf } from "./disk.ts";
import { projectOf } from "./open-projects.ts";
import { Poll } from "./polling.ts";

interface Listed {
  readonly fileName: string;
  readonly config: Config;
  readonly stamp: string | undefined;
}

function listingOf(root: string): Listed[] {
  const configs = configsAt(root).filter(
    ({ fault, refusal, parsed }) => !fault && !refusal && parsed.fileNames.length > 0,
  );
  const listed = new Map<string, Listed>();
  // A file is left to the innermost config that lists it.
  for (const config of configs.length > 1 ? configs.toSorted((a, b) => b.fileName.length - a.fileName.length) : []) {
    for (const fileName of config.parsed.fileNames.filter((name) => name.startsWith(`${root}/`)))
      cached(listed, fileName, () => ({ fileName, config, stamp: stampOf(fileName) }));
  }
  return [...listed.values()];
}

class WorkspaceOnDisk implements Workspace {
  readonly root: string;
  readonly #poll = new Poll();
  readonly #textOf = once((fileName: string) => ts.sys.readFile(fileName) ?? "");
  readonly #outside = new WeakMap<ts.Program, readonly Listed[]>();
  #listing: readonly Listed[] | undefined;

  constructor(root: string) {
    this.root = root;
  }

  isOutdated(): boolean {
    const last = this.#listing;
    const differs = (now: readonly Listed[]): boolean =>
      now.length !== last?.length ||
      now.some(({ stamp, config }, index) => stamp !== last[index]?.stamp || config !== last[index]?.config);
    return last !== undefined && this.#poll.ifDue(() => differs(listingOf(this.root))) === true;
  }

  filesMentioning(word: string, program: ts.Program): string[] {
    return this.#mentioning(word, program).map(({ fileName }) => fileName);
  }

  programsMentioning(word: string, program: ts.Program, isWanted: (fileName: string) => boolean): ts.Program[] {
    const wanted = this.#mentioning(word, program).filter(({ fileName }) => isWanted(fileName));
    return [...new Set(wanted.map(({ config }) => config))].map((config) => projectOf(config).program);
  }

  #mentioning(word: string, program: ts.Program): Listed[] {
    const listing = (this.#listing ??= listingOf(this.root));
    const outside = cached(this.#outside, program, () =>
      listing.filter(({ fileName }) => !program.getSourceFile(fileName)),
    );
    return outside.filter(({ fileName }) => this.#textOf(fileName).includes(word));
  }
}

const workspaces = new WeakMap<Settings, WorkspaceOnDisk>();

/** The same object, for as long as what has been read of the workspace stays the same. */
export function workspaceOf(settings: Settings): Workspace {
  const last = workspaces.get(settings);
  const workspace =
    last && !last.isOutdated()
      ? last
      : new WorkspaceOnDisk(last?.root ?? workspaceRootOf(ts.sys, settings.root) ?? settings.root);
  workspaces.set(settings, workspace);
  return workspace;
}

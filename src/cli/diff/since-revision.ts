// The base is a commit. Nothing here loads the compiler, so a change that touches no source is answered at once.
import fs from "node:fs";
import path from "node:path";
import { isSourceFile } from "../../host/source-files.ts";
import type { DiffRequest } from "../arguments.ts";
import { CommandError } from "../exit.ts";
import { counted, shownPath, type Progress } from "../terminal.ts";
import { changedFiles, changedLocks } from "./git/changes.ts";
import { Checkout, isWithin } from "./git/checkout.ts";
import { resolveRevision } from "./git/revision.ts";
import { readTree } from "./git/tree.ts";
import type { Comparison } from "./model.ts";
import { Side } from "./side.ts";

const LINTER_CONFIG = /^(eslint\.config|oxlint\.config|\.oxlintrc|\.eslintrc)\./;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Cleans up when the work ends, and when the process is told to. */
async function withCleanUp<Result>(work: () => Promise<Result>, cleanUp: () => Promise<void>): Promise<Result> {
  let received: NodeJS.Signals | undefined;
  let onSignal: (signal: NodeJS.Signals) => void = () => undefined;
  const interruption = new Promise<never>((_, reject) => {
    onSignal = (signal) => {
      reject(new CommandError(`Stopped by ${(received = signal)}.`));
    };
  });
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await Promise.race([work(), interruption]);
  } finally {
    await cleanUp();
    for (const signal of SIGNALS) process.off(signal, onSignal);
    if (received) process.kill(process.pid, received);
  }
}

/** The changes that a list of effects leaves out. */
function noticesOf(changed: readonly string[], [lock]: readonly string[]): string[] {
  const outside = changed.filter((name) => isSourceFile(name) && !isWithin(process.cwd(), name)).length;
  const config = changed.find((name) => LINTER_CONFIG.test(path.basename(name)));
  return [
    outside > 0 &&
      `Only this folder is compared. Of ${counted(outside, "changed file")} outside it, only the effects on it are listed.`,
    config !== undefined &&
      `${shownPath(config)} has changed. Both sides are judged as it is now, so review what it allows.`,
    lock !== undefined &&
      `${lock} has changed, but both sides see the packages that are installed. To see what an upgrade does, compare with a saved report.`,
  ].filter((notice) => notice !== false);
}

export async function sinceRevision(request: DiffRequest, progress: Progress): Promise<Comparison> {
  const { base, config } = request;
  if (config !== undefined && !fs.existsSync(config))
    throw new CommandError(`The config file ${config} does not exist.`);
  progress.begin("Reading the base");
  const { top, commit, notices: ofRevision } = resolveRevision(process.cwd(), base);
  const tree = readTree(top, commit);
  const changed = changedFiles(top, tree).map((name) => path.join(top, name));
  const notices = [...ofRevision, ...tree.notices, ...noticesOf(changed, changedLocks(top, tree))];
  if (changed.length === 0) return { commit, entries: [], notices };
  if (process.versions.pnp !== undefined) {
    throw new CommandError(
      "Under Yarn's Plug'n'Play, imports resolve only in the working tree. Run `purity report -o base.json` on the base, and compare with that file.",
    );
  }

  let checkout: Checkout | undefined;
  const sides = { base: new Side("the base"), head: new Side("the working tree") };
  const found = await withCleanUp(
    async () => {
      const setting = { request, top, tree, sides, checkout: (checkout = new Checkout(top)) };
      checkout.fill(tree);
      return (await import("./both-sides.ts")).compareSides(setting, progress);
    },
    async () => {
      await Promise.all([sides.base.stop(), sides.head.stop()]);
      checkout?.remove();
    },
  );
  return { commit, entries: found.entries, notices: [...notices, ...found.notices] };
}

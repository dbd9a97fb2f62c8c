// Judges the working tree and a copy of the base by today's config, at the same time.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { configsFor } from "../../host/programs/configs.ts";
import { withForwardSlashes } from "../../settings/paths.ts";
import type { DiffRequest } from "../arguments.ts";
import { CommandError } from "../exit.ts";
import { isSourceFile } from "../project/files.ts";
import { openProject } from "../project/open.ts";
import type { Covered, Project } from "../project/project.ts";
import { noteLines, nothingToReport } from "../report/gather.ts";
import type { Progress } from "../terminal.ts";
import { compare } from "./compare/entries.ts";
import { isWithin, type Checkout } from "./git/checkout.ts";
import type { Tree } from "./git/tree.ts";
import type { Comparison } from "./model.ts";
import { blindSpots, coveredAmong, scopeOf } from "./scope.ts";
import type { Job, Side } from "./side.ts";
import type { Snapshot } from "./snapshot/model.ts";

interface Setting {
  readonly request: DiffRequest;
  readonly top: string;
  readonly tree: Tree;
  readonly checkout: Checkout;
  readonly sides: Readonly<Record<"base" | "head", Side>>;
}

/** Below this, the sides take turns. */
const MEMORY_FOR_TWO = 3.5 * 2 ** 30;

const hasRoomForTwo = (): boolean => Math.min(os.totalmem(), process.constrainedMemory() || Infinity) >= MEMORY_FOR_TWO;

/** Today's files that the base has too, and those of its own that today's config would cover. */
async function jobOfBase({ top, tree, checkout }: Setting, project: Project, today: readonly Covered[]): Promise<Job> {
  const gone = [...tree.files.keys()]
    .map((name) => path.join(top, name))
    .filter((name) => isSourceFile(name) && isWithin(process.cwd(), name) && !fs.existsSync(name));
  const covered = [...today, ...coveredAmong(await project.consider(gone))];
  const moved = (name: string): string => withForwardSlashes(checkout.pathOf(name));
  const inSettings = (_key: string, value: unknown): unknown =>
    typeof value === "string" && path.isAbsolute(value) && isWithin(top, value) ? moved(value) : value;
  const files = covered
    .filter(({ fileName }) => fs.existsSync(checkout.pathOf(fileName)))
    .map(({ fileName, settings, policy }) => {
      const written = JSON.parse(JSON.stringify(policy.written ?? {}, inSettings)) as object;
      return {
        fileName: checkout.pathOf(fileName),
        policy: {
          ...policy,
          written: { ...written, root: moved(settings.root) },
          tsconfigs: policy.tsconfigs.map(moved),
        },
      };
    });
  return { folder: checkout.pathOf(process.cwd()), files, wantsNotices: false, original: process.cwd() };
}

function refuseWithoutTsconfig({ request, tree, checkout }: Setting): void {
  const inside = path.join(process.cwd(), "file");
  const hasConfig = (name: string): boolean => configsFor(name)[Symbol.iterator]().next().done !== true;
  const isAnywhere = [...tree.files.keys()].some((name) => /(^|\/)[jt]sconfig[^/]*\.json$/.test(name));
  if (isAnywhere || !hasConfig(inside) || hasConfig(checkout.pathOf(inside))) return;
  throw new CommandError(
    `The base ${request.base} has no tsconfig.json, so its code has no types. Commit the tsconfig first, and name a revision that has it.`,
  );
}

const isEmpty = ({ files }: Snapshot): boolean => Object.keys(files).length === 0;

export async function compareSides(setting: Setting, progress: Progress): Promise<Comparison> {
  const { request, checkout, sides } = setting;
  progress.begin("Reading the config");
  const project = await openProject(["."], request.config);
  const { files, notices } = scopeOf(project);
  refuseWithoutTsconfig(setting);
  const baseJob = await jobOfBase(setting, project, files);
  const headJob = {
    folder: process.cwd(),
    files: files.map(({ fileName, policy }) => ({ fileName, policy })),
    wantsNotices: true,
  };

  const taking = sides.head.take(headJob, (status) => {
    progress.advance(status);
  });
  if (!hasRoomForTwo()) await taking;
  const [head, { snapshot }] = await Promise.all([
    taking.finally(() => {
      progress.begin("Analysing the base");
    }),
    sides.base.take(baseJob, () => undefined),
  ]);
  const base = {
    ...snapshot,
    unchecked: snapshot.unchecked.map(({ file, reason }) => ({ file, reason: checkout.unmapped(reason) })),
  };
  if (isEmpty(head.snapshot) && head.snapshot.unchecked.length > 0)
    throw nothingToReport(["."], head.snapshot.unchecked);
  // A syntax error in the only file is no reason to refuse the commit that mends it.
  if (isEmpty(base) && base.unchecked.some(({ reason }) => reason.includes("tsconfig"))) {
    throw new CommandError(
      `No file of the base ${request.base} could be checked. Name a revision whose tsconfig.json includes them.${noteLines(base.unchecked.slice(0, 3))}`,
    );
  }
  return {
    entries: compare(base, head.snapshot, false),
    notices: [...notices, ...head.notices, ...blindSpots(base, head.snapshot)],
  };
}

// The process that takes the snapshot of one side. Each side has a heap and a working directory of its own.
import path from "node:path";
import { saveAnswers } from "../../analysis/packages/cache.ts";
import { skipDocComments } from "../../host/programs/parsed-files.ts";
import { divertResults } from "../../host/results/recall.ts";
import { readDirectly } from "../project/direct.ts";
import { coveredBy } from "../project/policy.ts";
import { SettingsInUse } from "../report/unmatched.ts";
import type { Job, Message } from "./side.ts";
import { SnapshotTaker } from "./snapshot/take.ts";

function work({ folder, files, wantsNotices, original }: Job): Message {
  process.chdir(folder);
  skipDocComments();
  // The base's results outlast its copy. Each side has files of its own, or one would push the other's out.
  divertResults((name) =>
    original === undefined ? `${name}-head` : `${path.resolve(original, path.relative(folder, name))}-base`,
  );
  const taker = new SnapshotTaker();
  const inUse = new SettingsInUse();
  const tell = (status: string): void => void process.send?.({ status } satisfies Message);
  const covered = files.map(({ fileName, policy }) => coveredBy(policy, fileName));
  const unread = readDirectly(covered, { begin: tell, advance: tell }, (file, { policy }) => {
    if (wantsNotices) inUse.add(file);
    taker.add(file, policy);
  });
  saveAnswers();
  return { snapshot: taker.finish(unread), notices: inUse.unmatched() };
}

process.once("message", (job: Job) => {
  process.send?.(work(job), () => process.exit(0));
});

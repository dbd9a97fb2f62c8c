// No linter says when files change, or whether it runs once or all day, and watchers would answer too late for the
// lint that follows a save. So the disk is looked at again, as often as that is cheap.
import { statsOf } from "./disk.ts";

const SHARE_OF_TIME = 0.02;
const MAX_CREDIT_MS = 200;
/** The clock of a file system is coarser than ours. */
const CLOCK_SLACK_MS = 20;

/** An editor goes back and forth between a few files. A second run over more than these is one round. */
const FEW_FILES = 100;

const linted = new Set<string>();
let round = 0;
let roundBegan = Date.now();

/** A file that comes up a second time, or has just been written, begins a new round: nothing is taken on trust. */
export function noteLinted(fileName: string): void {
  const changedAt = statsOf(fileName)?.ctimeMs ?? 0;
  const isFresh = changedAt > roundBegan - CLOCK_SLACK_MS && changedAt < Date.now() + CLOCK_SLACK_MS;
  if (isFresh || linted.has(fileName)) {
    if (linted.size > FEW_FILES) linted.clear();
    round += 1;
    roundBegan = Date.now();
  }
  linted.add(fileName);
}

/** Rations the looks at one part of the disk. */
export class Poll {
  #round = round;
  #creditMs = 0;
  #creditedAt = performance.now();

  /** The result of `look`, unless it has had its share of this round. */
  ifDue<Result>(look: () => Result): Result | undefined {
    const now = performance.now();
    this.#creditMs = Math.min(this.#creditMs + (now - this.#creditedAt) * SHARE_OF_TIME, MAX_CREDIT_MS);
    this.#creditedAt = now;
    if (this.#round === round && this.#creditMs <= 0) return undefined;
    const result = look();
    if (this.#round === round) this.#creditMs -= performance.now() - now;
    this.#round = round;
    return result;
  }
}

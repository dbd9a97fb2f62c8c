// No linter says when files change, or whether it runs once or all day, and watchers would answer too late for the
// lint that follows a save. So the disk is looked at again, as often as that is cheap.
import { statsOf } from "./disk.ts";

/** An editor's linter waits most of the time, and files change meanwhile. A run from the command line never waits. */
const SHARE_OF_TIME = { waiting: 0.05, working: 0.002 };
const MAX_CREDIT_MS = 200;
/** What has only just been read has had a look. */
const FIRST_CREDIT_MS = -20;
/** The clock of a file system is coarser than ours. */
const CLOCK_SLACK_MS = 20;

/** An editor goes back and forth between a few files. A second run over more than these is one round. */
const FEW_FILES = 100;

const linted = new Set<string>();
/** How many rounds have begun, and how many of those not by a keystroke. */
const rounds = { all: 0, settled: 0 };
let roundBegan = Date.now();

/** A file that comes up a second time, or has just been written, begins a new round: nothing is taken on trust. */
export function noteLinted(fileName: string, isKeystroke = false): void {
  const changedAt = statsOf(fileName)?.ctimeMs ?? 0;
  const isFresh = changedAt > roundBegan - CLOCK_SLACK_MS && changedAt < Date.now() + CLOCK_SLACK_MS;
  if (isFresh || linted.has(fileName)) {
    if (linted.size > FEW_FILES) linted.clear();
    rounds.all += 1;
    rounds.settled += Number(!isKeystroke);
    roundBegan = Date.now();
  }
  linted.add(fileName);
}

function creditSoFar(): number {
  const { idle } = performance.eventLoopUtilization();
  return idle * SHARE_OF_TIME.waiting + (performance.now() - idle) * SHARE_OF_TIME.working;
}

/** Rations the looks at one part of the disk. */
export class Poll {
  readonly #counted: keyof typeof rounds;
  #round: number;
  #creditMs = FIRST_CREDIT_MS;
  #credited = creditSoFar();

  constructor(counted: keyof typeof rounds = "all") {
    this.#counted = counted;
    this.#round = rounds[counted];
  }

  /** The result of `look`, unless it has had its share of this round. */
  ifDue<Result>(look: () => Result): Result | undefined {
    const [now, credit, round] = [performance.now(), creditSoFar(), rounds[this.#counted]];
    this.#creditMs = Math.min(this.#creditMs + credit - this.#credited, MAX_CREDIT_MS);
    this.#credited = credit;
    if (this.#round === round && this.#creditMs <= 0) return undefined;
    const result = look();
    if (this.#round === round) this.#creditMs -= performance.now() - now;
    this.#round = round;
    return result;
  }
}

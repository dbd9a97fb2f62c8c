import { performance } from "node:perf_hooks";

const PAUSE_MS = 1000;
/** A thread that works for more of a pause than this is in the middle of a run. */
const BUSY = 0.5;

const due = new Set<() => void>();

function start(): void {
  let before = performance.eventLoopUtilization();
  const finish = (): void => {
    clearInterval(timer);
    process.off("exit", finish);
    const all = [...due];
    due.clear();
    for (const work of all) work();
  };
  const timer = setInterval(() => {
    const { utilization } = performance.eventLoopUtilization(before);
    before = performance.eventLoopUtilization();
    if (utilization < BUSY) finish();
  }, PAUSE_MS).unref();
  process.on("exit", finish);
}

/**
 * Does some work once, however often it is asked for: when this thread ends, or when it has nothing else to do, as an
 * editor's between edits.
 * @assumePure
 */
export function whenIdle(work: () => void): void {
  if (due.size === 0) start();
  due.add(work);
}

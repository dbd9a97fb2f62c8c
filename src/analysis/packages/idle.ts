import { performance } from "node:perf_hooks";

const PAUSE_MS = 1000;
/** A thread that works for more of a pause than this is in the middle of a run. */
const BUSY = 0.5;

/**
 * Does some work once: when this thread ends, or when it has nothing else to do, as an editor's between edits.
 * @assumePure
 */
export function whenIdle(work: () => void): void {
  let before = performance.eventLoopUtilization();
  const finish = (): void => {
    clearInterval(timer);
    process.off("exit", finish);
    work();
  };
  const timer = setInterval(() => {
    const { utilization } = performance.eventLoopUtilization(before);
    before = performance.eventLoopUtilization();
    if (utilization < BUSY) finish();
  }, PAUSE_MS).unref();
  process.on("exit", finish);
}

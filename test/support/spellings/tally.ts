// Counts, across the workers, the programs that were linted in another spelling and those that had to be skipped.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** More than this, and the test of spellings no longer shows what it seems to. */
const MOST_SKIPPED = 0.05;

export function tally(outcome: "compared" | "skipped"): void {
  if (process.env.RESPELL_TALLY) fs.appendFileSync(process.env.RESPELL_TALLY, `${outcome}\n`);
}

export default function setUp() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "purity-spellings-"));
  const file = (process.env.RESPELL_TALLY = path.join(folder, "tally"));
  fs.writeFileSync(file, "");
  return () => {
    const all = fs.readFileSync(file, "utf8").split("\n").slice(0, -1);
    const skipped = all.filter((each) => each === "skipped").length;
    fs.rmSync(folder, { recursive: true });
    if (all.length > 0) console.log(`Other spellings: ${all.length - skipped} programs compared, ${skipped} skipped.`);
    if (skipped > Math.max(3, all.length * MOST_SKIPPED)) {
      process.exitCode = 1;
      throw new Error("Too many programs were skipped, since they are too long or do not compile when respelt.");
    }
  };
}

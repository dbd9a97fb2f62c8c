import os from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The first typed lint in a worker loads TypeScript's libs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default leaves one core idle, which is half of a small CI machine.
    maxWorkers: Math.min(os.availableParallelism(), 4),
    // The hard inputs must fit in the heap that a small CI machine gives.
    execArgv: ["--max-old-space-size=2048"],
    // Workers keep their modules, so the libs are parsed once per worker.
    isolate: false,
    // Under CI=true the parser would assume one run, and ignore edits to a file that it has seen.
    env: { TSESTREE_SINGLE_RUN: "false" },
    projects: [
      { extends: true, test: { name: "source", include: ["test/**/*.test.ts"], exclude: ["test/e2e/**"] } },
      {
        extends: true,
        test: { name: "built", include: ["test/e2e/**/*.test.ts"], globalSetup: "test/e2e/support/build.ts" },
      },
    ],
  },
});

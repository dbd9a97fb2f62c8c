import os from "node:os";
import { defineConfig } from "vitest/config";

/** The largest inputs, which must fit in the heap of a small CI machine. */
const HARD = ["test/analysis/hard-input.test.ts", "test/rules/exhaustive-switch/members.test.ts"];

/** These start the linter, the `purity` command, an editor's server or a browser, as users do. */
const BUILT = ["test/e2e/**/*.test.ts", "test/cli/{command,diff-*,fix-*,html,init,init-layers}.test.ts"];

export default defineConfig({
  test: {
    // The first typed lint in a worker loads TypeScript's libs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default leaves one core idle, which is half of a small CI machine.
    maxWorkers: Math.min(os.availableParallelism(), 4),
    // Workers keep their modules, so the libs are parsed once per worker.
    isolate: false,
    // Each program leaves much short-lived garbage.
    execArgv: ["--max-semi-space-size=64"],
    // The interop puts a proxy before each of the compiler's exports.
    deps: { interopDefault: false },
    // Under CI=true the parser would assume one run, and ignore edits to a file that it has seen.
    env: { TSESTREE_SINGLE_RUN: "false" },
    projects: [
      {
        extends: true,
        test: {
          name: "source",
          include: ["test/**/*.test.ts"],
          exclude: ["test/outside/**", ...BUILT, ...HARD],
          globalSetup: "test/support/spellings/tally.ts",
        },
      },
      // Workers of their own, since those of the other tests hold the types of every catalogued package.
      { extends: true, test: { name: "hard", include: HARD, execArgv: ["--max-old-space-size=2048"] } },
      {
        extends: true,
        test: { name: "built", include: BUILT, globalSetup: "test/e2e/support/build.ts" },
      },
      // These need packages from the registry, which `npm run test:outside` installs.
      {
        extends: true,
        test: { name: "outside", include: ["test/outside/**/*.test.ts"], globalSetup: "test/e2e/support/build.ts" },
      },
    ],
  },
});

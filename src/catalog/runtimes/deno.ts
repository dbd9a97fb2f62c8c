import { COMPUTES, each, reads, returns, table, writes } from "../behaviours.ts";
import { absent, where } from "../conditions.ts";
import { asDatabase } from "../databases.ts";
import { arg, DEEP_FRESH, member, RECEIVER } from "../flows.ts";
import { ACTS, affects, CREATES, handle, live, observes } from "../platform/common.ts";
import type { Behaviour, Library, Property, TypeTable } from "../types.ts";

const withSync = (names: string): string => names.replace(/\w+/g, "$& $&Sync");

const READS_FILE: Behaviour = { reads: ["fs"], returns: DEEP_FRESH };
const OPENS: Behaviour = {
  ...writes("fs"),
  cases: [
    where(
      ["write", "append"].map((option) => absent(member(arg(1), option))),
      reads("fs"),
    ),
  ],
};

const FUNCTIONS = table<Behaviour>(
  each(withSync("lstat readDir readFile readLink readTextFile realPath stat"), READS_FILE),
  each(withSync("open"), OPENS),
  each(
    withSync(
      `chmod chown copyFile create link makeTempDir makeTempFile mkdir remove rename symlink truncate utime writeFile
       writeTextFile`,
    ),
    writes("fs"),
  ),
  each(
    "cwd execPath gid hostname loadavg memoryUsage networkInterfaces osRelease osUptime systemMemoryInfo uid",
    reads("process"),
  ),
  each("addSignalListener chdir exit kill umask", affects("process")),
  each("connect connectTls listen listenDatagram listenTls serve startTls upgradeWebSocket", affects("network")),
  each("bench test", ACTS),
  {
    consoleSize: reads("console"),
    cron: affects("timer"),
    inspect: COMPUTES,
    openKv: asDatabase(writes("storage")),
    resolveDns: reads("network"),
    watchFs: reads("fs"),
  },
);

/** `Deno.*`: the package of types, and the file that `deno types` generates. */
export const DENO: Library = {
  packages: ["deno"],
  declares: ["Deno"],
  types: table<TypeTable>(
    each("Conn HttpServer Listener", handle("network")),
    each("stderr stdin stdout", { statics: { otherFunctions: writes("console") } }),
    {
      Deno: {
        statics: {
          functions: FUNCTIONS,
          otherFunctions: affects("io"),
          properties: each<Property>("args env exitCode mainModule noColor pid ppid", { kind: "process" }),
        },
      },
      // Nothing is sent before `commit`.
      AtomicOperation: { functions: { commit: writes("storage") }, otherFunctions: { returns: RECEIVER, acts: true } },
      ChildProcess: handle("process"),
      Command: { ...handle("process"), construct: CREATES },
      Env: live("process", "toObject"),
      FsFile: {
        ...handle("fs"),
        functions: each(`${withSync("read seek stat")} close [Symbol.dispose]`, observes("fs")),
      },
      Kv: asDatabase({
        ...handle("storage"),
        functions: { atomic: returns(DEEP_FRESH), ...each("list watch", observes("storage")) },
      }),
    },
  ),
  otherTypes: { ...handle("io"), construct: CREATES },
};

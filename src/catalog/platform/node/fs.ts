import { COMPUTES, each, table } from "../../behaviours.ts";
import { absentOrSpelt, callable, where } from "../../conditions.ts";
import { arg, DEEP_FRESH } from "../../flows.ts";
import type { Behaviour, ModuleTable, TypeTable } from "../../types.ts";
import { affects, observes } from "../common.ts";
import { worldModule } from "./modules.ts";

const READS: Behaviour = { ...observes("fs"), returns: DEEP_FRESH };
const readsInto = (index: number): Behaviour => ({ ...observes("fs"), mutates: [{ target: arg(index) }] });

/** Opening a file for anything but reading may create or empty it. */
const OPENS: Behaviour = {
  ...affects("fs"),
  cases: [absentOrSpelt(arg(1), /^(r|rs|sr)$/), callable(arg(1))].map((condition) => where(condition, observes("fs"))),
};

const READERS = "access exists fstat glob lstat opendir readFile readdir readlink realpath stat statfs";

/** Also serves `fs/promises`. Closing a file is part of reading it. */
export const FS: ModuleTable = {
  ...worldModule("fs"),
  otherFunctions: { ...affects("fs"), assumed: false },
  functions: table(
    each(READERS.replace(/\w+/g, "$& $&Sync"), READS),
    each("close closeSync createReadStream openAsBlob", READS),
    each("open openSync", OPENS),
    each("watch watchFile unwatchFile", { ...observes("fs"), acts: true }),
    each("read readSync readv readvSync", readsInto(1)),
  ),
  types: table<TypeTable>(
    each("StatsBase Dirent", { otherFunctions: COMPUTES }),
    each("realpath realpathSync", { statics: { functions: { native: READS } } }),
    {
      ReadStream: { construct: observes("fs"), call: observes("fs") },
      Dir: {
        functions: each(
          "close closeSync read readSync [Symbol.asyncIterator] [Symbol.asyncDispose] [Symbol.dispose]",
          READS,
        ),
      },
      FileHandle: {
        functions: table(
          each("createReadStream readFile readLines readableWebStream stat close [Symbol.asyncDispose]", READS),
          each("read readv", readsInto(0)),
        ),
      },
    },
  ),
};

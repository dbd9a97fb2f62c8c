import { COMPUTES, each, table } from "../../behaviours.ts";
import { arg, DEEP_FRESH } from "../../flows.ts";
import type { Behaviour, ModuleTable, TypeTable } from "../../types.ts";
import { affects, observes } from "../common.ts";
import { worldModule } from "./modules.ts";

const READS: Behaviour = { ...observes("fs"), returns: DEEP_FRESH };
const readsInto = (index: number): Behaviour => ({ ...observes("fs"), mutates: [{ target: arg(index) }] });

const READERS = "access exists fstat glob lstat opendir readFile readdir readlink realpath stat statfs";

/** Also serves `fs/promises`. Opening a file counts as a write, since it may create or empty it. */
export const FS: ModuleTable = {
  ...worldModule("fs"),
  otherFunctions: { ...affects("fs"), assumed: false },
  functions: table(
    each(READERS.replace(/\w+/g, "$& $&Sync"), READS),
    each("createReadStream openAsBlob", READS),
    each("read readSync readv readvSync", readsInto(1)),
  ),
  types: table<TypeTable>(
    each("StatsBase Dirent", { otherFunctions: COMPUTES }),
    each("realpath realpathSync", { statics: { functions: { native: READS } } }),
    {
      Dir: { functions: each("read readSync", READS) },
      FileHandle: {
        functions: table(
          each("createReadStream readFile readLines readableWebStream stat", READS),
          each("read readv", readsInto(0)),
        ),
      },
    },
  ),
};

import { COMPUTES, each, table } from "../../behaviours.ts";
import type { ModuleTable, TypeTable } from "../../types.ts";
import { affects, CREATES, MUTATES } from "../common.ts";
import { baseStream } from "./modules.ts";

/** `NodeJS.ReadableStream` is not the web stream of that name. Later versions of the types move it into `stream`. */
export const STREAM_INTERFACES = each("ReadableStream WritableStream", baseStream("io"));

/** What a stream leads to is not known, so using one is `io`. Making one is not. */
export const STREAM: ModuleTable = {
  otherFunctions: affects("io"),
  otherTypes: baseStream("io"),
  types: table<TypeTable>(
    STREAM_INTERFACES,
    each("Writable Duplex", { construct: CREATES, statics: { otherFunctions: CREATES } }),
    each("Transform PassThrough", { construct: CREATES }),
    {
      Stream: {
        construct: CREATES,
        statics: { functions: { ...each("isErrored isReadable isWritable", COMPUTES), duplexPair: CREATES } },
      },
      Readable: {
        construct: CREATES,
        statics: { otherFunctions: CREATES },
        // A stream fills its own buffer with these.
        functions: each("push unshift", MUTATES),
      },
    },
  ),
};

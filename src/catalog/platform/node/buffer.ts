import { COMPUTES, each, returns, table } from "../../behaviours.ts";
import { where } from "../../conditions.ts";
import { arg } from "../../flows.ts";
import type { Behaviour, ModuleTable } from "../../types.ts";
import {
  CREATES,
  CREATES_DATA,
  isMemory,
  MUTATES,
  MUTATES_AND_CHAINS,
  mutatesArgument,
  observes,
  RETURNS_RECEIVER,
} from "../common.ts";

const WIDE_NUMBERS = "Int UInt Uint Int16 UInt16 Uint16 Int32 UInt32 Uint32 BigInt64 BigUInt64 BigUint64 Float Double";
const NUMBERS = `Int8 UInt8 Uint8 ${WIDE_NUMBERS.replace(/\w+/g, "$&BE $&LE")}`;

/** Copies a list, a string or another view, but shares the memory of an `ArrayBuffer`. */
const COPIES_OR_VIEWS: Behaviour = { ...CREATES, cases: [where(isMemory(arg(0)), returns(arg(0)))] };

/** Methods that a Buffer only inherits are those of `Uint8Array`. */
export const BUFFER: ModuleTable = {
  functions: {
    isAscii: COMPUTES,
    isUtf8: COMPUTES,
    transcode: { ...CREATES, acts: true },
    resolveObjectURL: observes("io"),
  },
  types: {
    Buffer: {
      construct: COPIES_OR_VIEWS,
      statics: {
        functions: table(
          each("alloc allocUnsafe allocUnsafeSlow concat copyBytesFrom of", CREATES),
          { from: COPIES_OR_VIEWS },
          each("byteLength compare isBuffer isEncoding", COMPUTES),
        ),
      },
      functions: table(
        each(NUMBERS.replace(/\w+/g, "read$&"), COMPUTES),
        each(NUMBERS.replace(/\w+/g, "write$&"), MUTATES),
        each("compare equals includes indexOf lastIndexOf toString", COMPUTES),
        each("fill reverse swap16 swap32 swap64", MUTATES_AND_CHAINS),
        // Unlike that of a typed array, a Buffer's `slice` is a view.
        each("slice subarray", RETURNS_RECEIVER),
        { write: MUTATES, copy: mutatesArgument(0), toJSON: CREATES_DATA },
      ),
    },
    SlowBuffer: { construct: CREATES },
  },
};

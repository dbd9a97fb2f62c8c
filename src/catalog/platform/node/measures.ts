import { COMPUTES, each, table } from "../../behaviours.ts";
import { RECEIVER } from "../../flows.ts";
import type { ModuleTable, TypeTable } from "../../types.ts";
import { CREATES, CREATES_DATA, MUTATES, PARSES } from "../common.ts";
import { worldModule } from "./modules.ts";

export const PERF_HOOKS: ModuleTable = {
  ...worldModule("time"),
  functions: { createHistogram: CREATES_DATA },
  types: {
    Histogram: { functions: { ...each("percentile percentileBigInt", COMPUTES), reset: MUTATES } },
    RecordableHistogram: { functions: each("add record", MUTATES) },
  },
};

export const V8: ModuleTable = {
  ...worldModule("process"),
  functions: { ...each("deserialize serialize", PARSES), isStringOneByteRepresentation: COMPUTES },
  types: table<TypeTable>(
    each("DefaultSerializer Serializer", { construct: CREATES, otherFunctions: { mutates: [{ target: RECEIVER }] } }),
    // Reading on is like stepping an iterator.
    each("DefaultDeserializer Deserializer", { construct: CREATES, otherFunctions: PARSES }),
  ),
};

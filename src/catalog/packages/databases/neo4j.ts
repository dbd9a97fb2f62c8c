import { each } from "../../behaviours.ts";
import type { Library } from "../../types.ts";
import { transacting } from "./queries.ts";

export const NEO4J: Library = {
  packages: ["neo4j-driver-core"],
  types: { Session: { functions: each("executeRead executeWrite", transacting("retried")) } },
};

import { each, writes } from "../../behaviours.ts";
import type { WorldKind } from "../../kinds.ts";
import type { Behaviour, ModuleTable, TypeTable } from "../../types.ts";
import { affects, handle, unlessReceiverKnown } from "../common.ts";

const DATA_MEMBERS: ReadonlySet<string> = new Set(
  `builtinModules codes constants defaultCipherList defaultMaxListeners delimiter devNull kMaxLength kStringMaxLength
   maxHeaderSize rootCertificates sep`.split(/\s+/),
);
const CAPITALISED_CLASSES: ReadonlySet<string> = new Set(["ECDH", "URL", "WASI"]);

/** Whether a member of one of Node's modules is data. In untyped code, only its name tells it from a function. */
export const isDataMember = (name: string): boolean =>
  DATA_MEMBERS.has(name) || (/^[A-Z][A-Z\d_]+$/.test(name) && !CAPITALISED_CLASSES.has(name));

/** A module whose functions, classes and methods are all contact of one kind. */
export const worldModule = (kind: WorldKind): ModuleTable => ({
  otherFunctions: affects(kind),
  // Taking a listener off does not run it.
  otherTypes: { ...handle(kind), functions: each("off removeListener", writes(kind)) },
});

/** A stream that others extend: a terminal is a socket, and a file stream is a `Readable`. */
export const baseStream = (kind: WorldKind): TypeTable => ({
  ...handle(kind),
  functions: each("off removeListener", unlessReceiverKnown(writes(kind))),
  otherFunctions: unlessReceiverKnown(affects(kind)),
});

/** A module whose functions, classes and methods all behave alike. */
export const uniformModule = (behaviour: Behaviour): ModuleTable => ({
  otherFunctions: behaviour,
  otherTypes: { construct: behaviour, otherFunctions: behaviour, statics: { otherFunctions: behaviour } },
});

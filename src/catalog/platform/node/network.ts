import { COMPUTES, each, table } from "../../behaviours.ts";
import { absentOrSpelt, where } from "../../conditions.ts";
import { arg, member } from "../../flows.ts";
import type { Library, ModuleTable } from "../../types.ts";
import { affects, CREATES, CREATES_DATA, MUTATES, mutatesArgument, observes, PARSES, VALIDATES } from "../common.ts";
import { BODY, WEB_VALUE_TYPES } from "../web/values.ts";
import { WEB_FUNCTIONS, WEB_WORLD_TYPES } from "../web/world.ts";
import { baseStream, uniformModule, worldModule } from "./modules.ts";

export const NETWORK = worldModule("network");

export const HTTP: ModuleTable = {
  ...NETWORK,
  functions: table(each("validateHeaderName validateHeaderValue", VALIDATES), {
    get: observes("network"),
    request: {
      ...affects("network"),
      cases: [
        where(
          [0, 1].map((index) => absentOrSpelt(member(arg(index), "method"), /^(GET|HEAD)$/i)),
          observes("network"),
        ),
      ],
    },
  }),
  types: {
    // An agent is settings for connections, and opens none by itself.
    Agent: { construct: CREATES, functions: { getName: COMPUTES } },
    OutgoingMessage: { functions: each("getHeader getHeaderNames getHeaders hasHeader", observes("network")) },
  },
};

export const NET: ModuleTable = {
  ...NETWORK,
  functions: each("isIP isIPv4 isIPv6", COMPUTES),
  types: {
    BlockList: {
      construct: CREATES,
      functions: { check: COMPUTES, toJSON: CREATES, ...each("addAddress addRange addSubnet fromJSON", MUTATES) },
      statics: { functions: { isBlockList: COMPUTES } },
    },
    Socket: baseStream("network"),
    SocketAddress: { construct: PARSES, statics: { functions: { parse: CREATES_DATA } } },
  },
};

export const TLS: ModuleTable = {
  ...NETWORK,
  functions: { createSecureContext: PARSES, ...each("checkServerIdentity getCiphers", CREATES_DATA) },
};

export const HTTP2: ModuleTable = {
  ...NETWORK,
  functions: each("getDefaultSettings getPackedSettings getUnpackedSettings", PARSES),
};

export const DNS: ModuleTable = {
  ...uniformModule(observes("network")),
  functions: each("setDefaultResultOrder setServers", { writes: ["network"] }),
};

/** The declarations behind Node's `fetch`. */
export const UNDICI: Library = {
  packages: ["undici-types"],
  ...NETWORK,
  functions: table(
    WEB_FUNCTIONS,
    each("getCookies getSetCookies parseMIMEType serializeAMimeType", CREATES_DATA),
    each("deleteCookie setCookie", mutatesArgument(0)),
  ),
  types: table(WEB_VALUE_TYPES, WEB_WORLD_TYPES, each("CloseEvent ErrorEvent MessageEvent", { construct: CREATES }), {
    BodyMixin: BODY,
    SpecIterator: { functions: { next: { acts: true } } },
  }),
};

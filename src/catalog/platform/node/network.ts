import { COMPUTES, each, table } from "../../behaviours.ts";
import type { Library, ModuleTable } from "../../types.ts";
import { CREATES, CREATES_DATA, MUTATES, mutatesArgument, observes, VALIDATES } from "../common.ts";
import { BODY, WEB_VALUE_TYPES } from "../web/values.ts";
import { WEB_FUNCTIONS, WEB_WORLD_TYPES } from "../web/world.ts";
import { baseStream, uniformModule, worldModule } from "./modules.ts";

export const NETWORK = worldModule("network");

export const HTTP: ModuleTable = {
  ...NETWORK,
  functions: table(each("validateHeaderName validateHeaderValue", VALIDATES), {
    get: observes("network"),
  }),
  types: {
    // An agent is settings for connections, and opens none by itself.
    Agent: { construct: CREATES },
    OutgoingMessage: { functions: each("getHeader getHeaderNames getHeaders hasHeader", observes("network")) },
  },
};

export const NET: ModuleTable = {
  ...NETWORK,
  functions: each("isIP isIPv4 isIPv6", COMPUTES),
  types: {
    BlockList: {
      construct: CREATES,
      functions: { check: COMPUTES, ...each("addAddress addRange addSubnet", MUTATES) },
    },
    Socket: baseStream("network"),
    SocketAddress: { construct: CREATES },
  },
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
  types: table(WEB_VALUE_TYPES, WEB_WORLD_TYPES, {
    BodyMixin: BODY,
    MessageEvent: { construct: CREATES },
    SpecIterator: { functions: { next: { acts: true } } },
  }),
};

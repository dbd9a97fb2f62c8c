import type { Library } from "../types.ts";
import { DOM } from "./dom/index.ts";
import { ECMASCRIPT } from "./es/index.ts";
import { NODE } from "./node/index.ts";
import { UNDICI } from "./node/network.ts";

export const PLATFORM_LIBRARIES: readonly Library[] = [ECMASCRIPT, DOM, NODE, UNDICI];

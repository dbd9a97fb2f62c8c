import type { Library } from "../types.ts";
import { ECMASCRIPT } from "./es/index.ts";

export const PLATFORM_LIBRARIES: readonly Library[] = [ECMASCRIPT];

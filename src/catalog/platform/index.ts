import type { Library } from "../types.ts";

export const PLATFORM_LIBRARIES: readonly Library[] = [];

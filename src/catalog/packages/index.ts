import type { Library } from "../types.ts";

export const PACKAGE_LIBRARIES: readonly Library[] = [];

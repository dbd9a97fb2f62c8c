import type { Library } from "../types.ts";
import { TEMPORAL_POLYFILLS, ZONED_DATES } from "./dates.ts";

/** What other runtimes, and polyfills, put in the place of the platform or add to it. */
export const RUNTIME_LIBRARIES: readonly Library[] = [TEMPORAL_POLYFILLS, ZONED_DATES];

import type { Library } from "../types.ts";
import { BUN } from "./bun.ts";
import { TEMPORAL_POLYFILLS, ZONED_DATES } from "./dates.ts";
import { DENO } from "./deno.ts";
import { WEB_GLOBALS } from "./web.ts";
import { WORKERS } from "./workers.ts";

/** What other runtimes, and polyfills, put in the place of the platform or add to it. */
export const RUNTIME_LIBRARIES: readonly Library[] = [WEB_GLOBALS, BUN, DENO, WORKERS, TEMPORAL_POLYFILLS, ZONED_DATES];

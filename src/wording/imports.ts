import type { BrokenImport } from "../analysis/resolve/broken-imports.ts";
import { quoted } from "./effects.ts";
import { placeOf } from "./paths.ts";

/** `the import of "./db" (cart.ts:1) does not resolve` */
export function describeBrokenImport({ from, fault, name }: BrokenImport): string {
  const faults = {
    missing: "does not resolve",
    unread: "leads to a file that the compiler does not read as a module",
    unexported: `has no export for ${quoted(name)}`,
  };
  return `the import of "${from.text}" (${placeOf(from)}) ${faults[fault]}`;
}

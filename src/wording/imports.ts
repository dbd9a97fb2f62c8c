import type { BrokenImport } from "../analysis/resolve/broken-imports.ts";
import { quoted } from "./effects.ts";
import { placeOf } from "./paths.ts";

/** `the import of "./db" (cart.ts:1) does not resolve` */
export function describeBrokenImport({ from, fault, name }: BrokenImport): string {
  const faults = {
    missing: "does not resolve",
    uninstalled: "does not resolve",
    unbuilt: "does not resolve to a file of that workspace package",
    refused: "leads to a file that the compiler does not read as a module",
    unread: "leads to a file that the compiler does not read as a module",
    unexported: `has no export for ${quoted(name)}`,
  };
  return `the import of "${from.text}" (${placeOf(from)}) ${faults[fault]}`;
}

const CURES: Readonly<Record<BrokenImport["fault"], string>> = {
  missing: "Mend the import, or generate its file before linting.",
  uninstalled: "Mend the import, or install its package.",
  unbuilt: "Install and build that package before linting, or point `paths` at its source.",
  refused: "Mend the import as `tsc` asks, or build the project that it leads to.",
  unread: "Mend the import, or set `allowJs`.",
  unexported: "Mend the import.",
};

export const cureOfBrokenImport = ({ fault }: BrokenImport): string => CURES[fault];

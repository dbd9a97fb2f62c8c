import path from "node:path";
import picomatch from "picomatch";
import type { Kind } from "../catalog/kinds.ts";
import type { Settings, Specifier } from "./types.ts";

type WrittenSpecifier = string | { from: "file" | "lib" | "package"; name?: string | string[]; package?: string };

interface WrittenSettings {
  boundaries?: string[];
  defaultBoundaries?: boolean;
  allow?: Kind[];
  effectTypes?: WrittenSpecifier[];
  effectCallbacks?: WrittenSpecifier[];
  resultTypes?: WrittenSpecifier[];
  functions?: (Exclude<WrittenSpecifier, string> & { effects: Kind[] })[];
}

const DEFAULT_BOUNDARIES = ["**/*.{test,spec,config}.*", "**/__tests__/**"];

function toSpecifier(written: WrittenSpecifier): Specifier {
  if (typeof written === "string") return { from: "anywhere", names: [written] };
  return { ...written, names: written.name === undefined ? undefined : [written.name].flat() } as Specifier;
}

export function resolveSettings(value: unknown, _fileName: string, cwd: string): Settings {
  const written = (value ?? {}) as WrittenSettings;
  const globs = [...(written.boundaries ?? []), ...(written.defaultBoundaries === false ? [] : DEFAULT_BOUNDARIES)];
  const matches = picomatch(globs, { dot: true });
  return {
    root: cwd,
    isBoundaryFile: (file) => matches(path.relative(cwd, file)),
    allow: written.allow ?? [],
    effectTypes: (written.effectTypes ?? []).map(toSpecifier),
    effectCallbacks: (written.effectCallbacks ?? []).map(toSpecifier),
    resultTypes: (written.resultTypes ?? []).map(toSpecifier),
    functions: (written.functions ?? []).map((entry) => ({ specifier: toSpecifier(entry), effects: entry.effects })),
  };
}

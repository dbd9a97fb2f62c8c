import { describe, expect, it } from "vitest";
import { annotate, WITH_DOM, WITHOUT_DOM } from "./support/declarations.ts";

const EXPORTS = [
  ["fs", "readFileSync", "reads fs"],
  ["fs", "writeFileSync", "writes fs"],
  ["fs/promises", "readFile", "reads fs"],
  ["path", "join", "pure"],
  ["path/posix", "join", "pure"],
  ["process", "cwd", "reads process"],
  ["console", "log", "writes console"],
  ["os", "hostname", "reads process"],
  ["child_process", "spawn", "writes process"],
  ["https", "request", "writes network"],
  ["dns/promises", "lookup", "reads network"],
  ["crypto", "randomUUID", "reads random"],
  ["timers", "setTimeout", "writes timer"],
  ["assert", "ok", "acts"],
  ["stream", "pipeline", "writes io"],
  ["url", "fileURLToPath", "acts"],
  ["util", "inspect", "pure"],
] as const;

type Style = (from: string, name: string, local: string) => string;

const STYLES: Record<string, Style> = {
  named: (from, name, local) => `import { ${name} as ${local} } from "${from}"; ${local}();`,
  namespace: (from, name, local) => `import * as ${local} from "${from}"; ${local}.${name}();`,
  default: (from, name, local) => `import ${local} from "${from}"; ${local}.${name}();`,
  "import =": (from, name, local) => `import ${local} = require("${from}"); ${local}.${name}();`,
  dynamic: (from, name) => `(await import("${from}")).default.${name}();`,
};

const inStyle = (style: Style): string =>
  EXPORTS.flatMap(([module, name, verdict], index) =>
    ["", "node:"].map(
      (prefix) => `${style(prefix + module, name, `m${String(index)}_${String(prefix.length)}`)} // ${verdict}`,
    ),
  ).join("\n");

describe.each([
  ["with the DOM", WITH_DOM],
  ["with Node alone", WITHOUT_DOM],
])("Node's modules, %s", (_, options) => {
  it.each(Object.entries(STYLES))("resolve through a %s import", (_, style) => {
    const text = `export {};\n${inStyle(style)}`;
    expect(annotate(text, options)).toBe(text);
  });

  it("resolve through require in JavaScript", () => {
    const text = inStyle((from, name, local) => `const ${local} = require("${from}"); ${local}.${name}();`);
    expect(annotate(text, { ...options, allowJs: true }, "main.cjs")).toBe(text);
  });
});

// Makes the JavaScript in `dist`, shaped for a short run of ESLint, in which loading is much of the plugin's time.
import fs from "node:fs";
import { build, type Plugin } from "rolldown";

const PACKAGE_IMPORT = /^import (?:\* as )?(.+) from "((?!node:|\.)[^"]+)";\n/gm;
const COMPILER_NAME = /(?<![\w$.])(?:ts\.(is[A-Z]\w*|\w+(?:Kind|Flags)\.\w+)|SyntaxKind(?:\$\d+)?\.(\w+))/g;

/** To `import` a CommonJS package, Node scans its text for exports: half a second for the compiler. */
function requirePackages(code: string): { prelude: string[]; body: string } {
  const prelude = [`import { createRequire as requireFrom } from "node:module";`];
  const body = code.replace(PACKAGE_IMPORT, (_: string, names: string, name: string) => {
    prelude.push(`const ${names.replaceAll(" as ", ": ")} = requireFrom(import.meta.url)("${name}");`);
    return "";
  });
  return { prelude, body };
}

/** The compiler's 2,000 exports are getters in a hash table, looked up at each `ts.isIdentifier` and each `case`. */
function readCompilerNamesOnce(code: string): { prelude: string[]; body: string } {
  const constants = new Set<string>();
  const body = code.replace(COMPILER_NAME, (_: string, member?: string, kind?: string) => {
    const path = `ts.${member ?? `SyntaxKind.${String(kind)}`}`;
    const name = path.replaceAll(".", "$");
    constants.add(`const ${name} = ${path};`);
    return name;
  });
  return { prelude: [...constants], body };
}

const quickStart: Plugin = {
  name: "quick-start",
  renderChunk(code: string): string {
    const required = requirePackages(code);
    const { prelude, body } = readCompilerNamesOnce(required.body);
    const head = [...required.prelude, ...prelude, ""].join("\n");
    return body.replace(/^(#!.*\n)?/, (shebang: string) => shebang + head);
  },
};

fs.rmSync("dist", { recursive: true, force: true });
await build({
  input: { "src/index": "src/index.ts", "src/cli/bin": "src/cli/bin.ts" },
  external: /^(@?[a-z][\w-]*|node:.*|@typescript-eslint\/.*)$/,
  platform: "node",
  plugins: [quickStart],
  output: { dir: "dist", chunkFileNames: "chunks/[name].js" },
});

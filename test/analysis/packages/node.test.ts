// Node is the judge here: it runs these packages, with a clock that says when it is read.
import { execFileSync } from "node:child_process";
import { builtinModules } from "node:module";
import { expect, it } from "vitest";
import { isDataMember } from "../../../src/catalog/platform/node/modules.ts";
import { installed, projects, type Files } from "./support.ts";

const project = projects();

const TYPES = "export function run(): unknown;";
const ESM = { type: "module" };
const TIMED = "export const run = () => Date.now();";
const STILL = "export const run = () => 0;";
const UPTIME = "process.uptime()";

const runInNode = (cwd: string, script: string) =>
  JSON.parse(
    execFileSync(process.execPath, ["--no-warnings", "--input-type=module", "-e", script], { cwd, encoding: "utf8" }),
  ) as unknown;

/** Each package has a function `run`. Those that are named `timed…` must read the clock, in Node and by inference. */
function holdToNode(packages: Record<string, readonly [code: string | Files, manifest?: object]>, others: Files = {}) {
  const names = Object.keys(packages);
  const files = Object.entries(packages).map(([name, [code, manifest]]) => installed(name, code, TYPES, manifest));
  const { root, check } = project(Object.assign({}, others, ...files) as Files);
  const isTimed = (name: string) => name.startsWith("timed");
  const script = `const timed = []; let isRead;
    Date.now = process.uptime = (await import("node:perf_hooks")).performance.now = () => (isRead = true, 0);
    for (const name of ${JSON.stringify(names)}) {
      const { run } = await import(name);
      isRead = false;
      await run();
      if (isRead) timed.push(name);
    }
    console.log(JSON.stringify(timed));`;
  expect(runInNode(root, script)).toEqual(names.filter(isTimed));
  const uses = names.map(
    (name) =>
      `import * as ${name} from "${name}"; void (() => ${name}.run());${isTimed(name) ? " // report: (time)" : ""}`,
  );
  check(uses.join("\n"));
}

it("picks the entry that Node picks", () => {
  const entries = { "timed.mjs": TIMED, "still.mjs": STILL };
  const by = (condition: string, [chosen, other] = ["./timed.mjs", "./still.mjs"]) => ({
    exports: { types: "./index.d.ts", [condition]: chosen, default: other },
  });
  const marked = (manifest: object) => ({ ...entries, "package.json": `\uFEFF${JSON.stringify(manifest)}\r\n` });
  holdToNode(
    {
      timedSync: [entries, by("module-sync")],
      stillSync: [entries, by("module-sync", ["./still.mjs", "./timed.mjs"])],
      timedAddons: [entries, by("node-addons")],
      stillModule: [entries, by("module")],
      stillBrowser: [entries, by("browser")],
      stillDevelopment: [entries, by("development")],
      timedMarked: [{ ...marked(by("import")), "index.js": "exports.run = () => 0;" }],
      timedMarkedMain: [{ ...marked({ main: "timed.mjs" }), "index.js": "exports.run = () => 0;" }],
      timedRequired: [`exports.run = require("timedSync").run;`],
      timedForRequire: [`exports.run = require("both");`],
    },
    installed(
      "both",
      `const now = () => Date.now(); export { now as "module.exports" }; export default () => 0;`,
      "",
      ESM,
    ),
  );
});

it("finds Node's own modules in each way that there is to them", () => {
  const viaImports = (specifier: string, imports: object) =>
    [
      {
        "index.js": `import { performance } from "${specifier}"; export const run = () => performance.now();`,
        "stub.js": "export const performance = { now: () => 0 };",
      },
      { ...ESM, imports },
    ] as const;
  const created = `import { createRequire } from "node:module"; const load = createRequire(import.meta.url);`;
  holdToNode({
    timedMapped: viaImports("#clock", { "#clock": "perf_hooks" }),
    timedInNode: viaImports("#clock", { "#clock": { node: "perf_hooks", default: "./stub.js" } }),
    stillInNode: viaImports("#clock", { "#clock": { browser: "perf_hooks", default: "./stub.js" } }),
    timedFirst: viaImports("#clock", { "#clock": ["perf_hooks", "./stub.js"] }),
    timedGot: [`exports.run = () => process.getBuiltinModule("perf_hooks").performance.now();`],
    timedIfThere: [
      `const hooks = globalThis.process?.getBuiltinModule?.("node:perf_hooks"); exports.run = () => hooks ? hooks.performance.now() : 0;`,
    ],
    timedImported: [
      `import { getBuiltinModule as get } from "node:process"; export const run = () => get("process").uptime();`,
      ESM,
    ],
    stillGot: [`exports.run = () => process.getBuiltinModule("path").basename("a");`],
    stillAbsent: [`exports.run = () => process.getBuiltinModule("no-such") ? ${UPTIME} : 0;`],
    timedCreated: [`${created} export const run = () => load("perf_hooks").performance.now();`, ESM],
    timedBeside: [
      {
        "index.js": `${created} export const run = () => load("./now.cjs")();`,
        "now.cjs": "module.exports = () => Date.now();",
      },
      ESM,
    ],
    timedMember: [`exports.run = () => module.require("perf_hooks").performance.now();`],
  });
});

const COMPILED = installed(
  "compiled",
  `Object.defineProperty(exports, "__esModule", { value: true });
  exports.work = () => Date.now(); exports.default = Object.assign(() => Date.now(), { work: () => 0 });`,
  "export function work(): number; const main: { (): number; work(): number }; export default main;",
);

it("gives ESM all of a CommonJS module as its default export", () => {
  const using = (code: string) => [code, ESM] as const;
  holdToNode(
    {
      timedMember: using(`import all from "compiled"; export const run = () => all.work();`),
      timedDefault: using(`import all from "compiled"; export const run = () => all.default();`),
      stillInner: using(`import all from "compiled"; export const run = () => all.default.work();`),
      timedNamespace: using(`import * as all from "compiled"; export const run = () => all.default.work();`),
      timedNamed: using(`import * as all from "compiled"; export const run = () => all.work();`),
      timedPlain: using(`import * as all from "plain"; export const run = () => all.default();`),
      timedLate: [`exports.run = async () => (await import("compiled")).default.work();`],
      timedPassedOn: [
        {
          "index.mjs": `import { all } from "./all.mjs"; export const run = () => all.work();`,
          "all.mjs": `export { default as all } from "compiled";`,
        },
        { main: "index.mjs" },
      ],
      stillOfEsm: [
        {
          "index.js": `import all from "./all.js"; export const run = () => all.work();`,
          "all.js": "export const work = Date.now; export default { work: () => 0 };",
        },
        ESM,
      ],
    },
    { ...COMPILED, ...installed("plain", "module.exports = () => Date.now();", "") },
  );
});

it("takes the project's own default import as its compiler does", () => {
  const { check } = project({
    ...COMPILED,
    ...installed("bundled", `import main from "compiled"; export const run = () => main();`, TYPES),
  });
  check(
    `import all from "compiled";
    void (() => all.work()); // report: (time)
    void (() => all.default.work());`,
    undefined,
    "main.mts",
  );
  check(`import main from "compiled"; import { run } from "bundled";
    void (() => main.work());
    void (() => run()); // report: (time)`);
});

it("tells the data of Node's modules from their functions", () => {
  const modules = builtinModules.filter((name) => !/^_|^(sys|process|console)$/.test(name));
  const script = `const members = [];
    for (const name of ${JSON.stringify(modules)})
      for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(process.getBuiltinModule(name))))
        if (value !== undefined) members.push([name, key, typeof value]);
    console.log(JSON.stringify(members));`;
  const members = runInNode(".", script) as [module: string, key: string, type: string][];
  expect(members.filter(([, key, type]) => type === "function" && isDataMember(key))).toEqual([]);
  const ofIo = members.filter(([module]) => /^(fs|https?|http2|net|tls|dns|os)\b/.test(module));
  const plain = ofIo.filter(([, key, type]) => (type === "string" || type === "number") && !key.startsWith("_"));
  expect(plain.length).toBeGreaterThan(30);
  expect(plain.filter(([, key]) => !isDataMember(key))).toEqual([]);
});

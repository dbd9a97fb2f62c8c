import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import type { Report } from "../../src/cli/report/model.ts";
import { LAYERS, purityIn, stockroom } from "../cli/stockroom.ts";
import { CHECKOUT } from "./support/build.ts";
import type { Scratch } from "./support/scratch.ts";

const jsonOf = (scratch: Scratch, ...args: string[]) =>
  JSON.parse(purityIn(scratch, "report", "-f", "json", ...args).stdout) as Report;

const PAYMENTS = {
  "src/pay.ts": `import { query } from "./sql.js";
/** @impure network */
declare function post(path: string): void;
/** @impure payments */
export const pay = () => post("/charges");
export const buy = () => [pay(), query("insert")];`,
};

describe("purity report", () => {
  test("says what each function reaches with no layers too, and keeps its verdicts and wide kinds", () => {
    const { summary, functions, layers } = jsonOf(stockroom({ kinds: { payments: "network" } }, PAYMENTS));
    expect(summary).toEqual({ functions: 13, pure: 7, impure: 6, unknown: 0, pureGivenPorts: 4, pureDeferring: 1 });
    expect(Object.fromEntries(functions.map((each) => [each.name, each]))).toMatchObject({
      retire: { verdict: "pure", effects: [], ports: ["database"], deferred: [], unimplemented: [] },
      codeOf: { verdict: "pure", ports: [], unknownIn: [] },
      shelve: { verdict: "pure", ports: ["io"], unknownIn: [], unimplemented: ["archive.shelve"] },
      label: { verdict: "pure", ports: [], unknownIn: ["ports"], unimplemented: ["archive.labelOf"] },
      sweep: { verdict: "pure", ports: [], deferred: ["database"] },
      pay: { effects: ["network"], narrow: ["payments"] },
      buy: { effects: ["network"], narrow: ["database", "payments"] },
      now: { effects: ["time"], narrow: [] },
    });
    expect({ layers, placed: functions.filter((each) => "layer" in each) }).toEqual({ layers: [], placed: [] });
  });

  test("counts the parts of pure in text, and all of them for --min-pure", () => {
    const { status, stdout } = purityIn(stockroom({ layers: LAYERS }), "report", "--min-pure", "63");
    expect(stdout).toContain(`Purity by layer
  layer     files  functions    pure  (given ports)  (deferring)  impure  unknown  forbidden
  app           1          3  100.0%         100.0%         0.0%    0.0%     0.0%          0
  domain        2          3   66.6%          33.3%         0.0%   33.3%     0.0%          2
  adapters      2          3   33.3%           0.0%         0.0%   66.6%     0.0%          0

What pure functions reach
  through ports  deferred  kind
              2         1  database
              1         0  io
              1         0  unknown
`);
    expect(stdout).toMatch(/7 pure \(63\.6%\).*; of the pure, 2 outright, 4 given their ports, 1 deferring effects\n$/);
    expect(status).toBe(0);
  });

  test("gives each layer its files and crossings, and as forbidden what the linter reports there", () => {
    const scratch = stockroom(
      { layers: LAYERS },
      { "src/domain/tags.ts": `export const tag = (tags: string[]) => void tags.push("old");` },
    );
    const { layers, functions, notices } = jsonOf(scratch);
    expect(layers).toMatchObject([
      {
        name: "app",
        through: ["ports"],
        files: ["src/app/retire.ts"],
        crossings: [
          { to: 1, calls: 1, throughPorts: 0, forbidden: 0 },
          { to: 2, calls: 0, throughPorts: 1, forbidden: 0 },
        ],
      },
      {
        name: "domain",
        crossings: [{ to: 2, calls: 1, throughPorts: 1, forbidden: 2 }],
        forbidden: [
          { name: "isStale", kind: "time", ways: [] },
          { name: "purge", kind: "database", ways: ["ports"], path: [{ port: "stock.remove" }, { name: "query" }] },
          { name: "tag", kind: "mutation" },
        ],
      },
      { name: "adapters", allow: ["io"], deny: ["console"], crossings: [] },
    ]);
    expect(layers.flatMap(({ forbidden }) => forbidden.map(({ file, line }) => `${file}:${line}`))).toEqual(
      scratch.reports().map((each) => each.split(" ")[0]),
    );
    expect(functions.filter(({ layer }) => layer === "app").map(({ name }) => name)).toEqual([
      "retire",
      "shelve",
      "label",
    ]);
    expect(notices).toEqual([]);
  });
});

describe("purity explain", () => {
  const explain = (target: string, files = {}) =>
    purityIn(stockroom({ layers: LAYERS, kinds: { payments: "network" } }, files), "explain", target).stdout;

  test("names the implementation behind a port, as the manual shows", () => {
    const target = "src/app/retire.ts#retire";
    const manual = fs.readFileSync(path.join(CHECKOUT, "docs/cli.md"), "utf8");
    expect(manual).toContain(`$ npx purity explain ${target}\n${explain(target)}\`\`\``);
  });

  test("says plain `pure` where every implementation only computes, and what a layer forbids where one does not", () => {
    expect(explain("src/domain/items.ts#codeOf")).toMatch(/^codeOf \S+ is pure\n.*allows no effect\.\nIt calls.*\n$/);
    expect(explain("src/domain/items.ts#purge")).toContain("allows no effect.\nForbidden there: database.\n");
  });

  test("says when a port has no implementation, but not when a tag speaks for it", () => {
    const text = explain("src/close.ts#close", {
      "src/close.ts": `import type { Archive } from "./domain/ports.js";
interface Bell {
  /** @impure io */
  ring(): Promise<void>;
}
export const close = (archive: Archive, bell: Bell) => [archive.shelve(archive.labelOf("a")), bell.ring()];`,
    });
    expect(text).toMatch(/archive\.shelve \S+\n.*no implementation in sight, and it gives a promise/);
    expect(text).toMatch(/unknown, through a port\n└─ archive\.labelOf \S+\n +no implementation in sight\n/);
    expect(text).toMatch(/bell\.ring \S+\n(?!.*no implementation)/);
  });

  test("keeps the implementation in the middle of a long path", () => {
    const chain = (name: string, last: string) =>
      Array.from({ length: 8 }, (_, at) => `const ${name}${at} = () => ${at < 7 ? `${name}${at + 1}()` : last};`);
    const text = explain("src/far.ts#near0", {
      "src/far.ts": [
        "interface Clock { read(): number }",
        "declare function getClock(): Clock;",
        "export class Far implements Clock { read() { return far0(); } }",
        ...chain("near", "getClock().read()"),
        ...chain("far", "Date.now()"),
      ].join("\n"),
    });
    expect(text).toMatch(/\(\d more\)\n.*Far\.read \S+ implements .*\n.*\(\d more\)[^]*Date\.now/);
  });

  test("lists what is deferred, and the narrow kinds", () => {
    expect(explain("src/jobs.ts#sweep")).toMatch(
      /^sweep \S+ is pure; deferred: database\n\ndatabase, in a deferred effect: uses the database\n.*\n.*query/,
    );
    expect(explain("src/pay.ts#buy", PAYMENTS)).toMatch(/^buy \S+ is impure: network \(database, payments\)\n/);
  });
});

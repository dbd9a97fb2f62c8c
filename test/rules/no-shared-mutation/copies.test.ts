import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const { expectBodies } = casesFor(
  "no-shared-mutation",
  `interface Row { id: string; cells: number[]; style: { bold: boolean } }
   interface Sheet { title: string; rows: Row[]; byId: Record<string, Row> }`,
);

describe("a shallow copy", () => {
  const COPIES = [
    "[...rows]",
    "rows.slice()",
    "rows.concat()",
    "([] as Row[]).concat(rows)",
    "rows.filter(Boolean)",
    "rows.map((row) => row)",
    "rows.flatMap((row) => [row])",
    "[rows].flat()",
    "rows.toSorted()",
    "rows.toReversed()",
    "rows.toSpliced(0, 1)",
    "rows.with(0, rows[1])",
    "Array.from(rows)",
    "Array.of(...rows)",
    "[...new Set(rows)]",
    "Array.from(new Map(rows.map((row) => [row.id, row])).values())",
    "Object.values(rows)",
    "Object.assign([] as Row[], rows)",
    "Array.prototype.slice.call(rows)",
  ];

  it("of a list owns the list", () => {
    expectBodies("rows: Row[]", COPIES.map((copy) => `const copy = ${copy}; copy.pop(); copy.length = 0;`).join("\n"));
  });

  it("of a list does not own the members", () => {
    expectBodies("rows: Row[]", COPIES.map((copy) => `const copy = ${copy}; copy[0].id = ""; // report`).join("\n"));
  });

  it("of an object owns its top level, and what is replaced", () => {
    expectBodies(
      "row: Row, patch: Partial<Row>",
      `const copy = Object.assign({}, row); copy.id = "";
       const copy = Object.assign({}, row); copy.cells.pop(); // report
       const copy = Object.assign({}, row, { cells: [1] }); copy.cells.pop();
       const copy = Object.assign(Object.create(Object.getPrototypeOf(row)), row); copy.id = "";
       const child = Object.create(row); child.id = "";
       const copy = Object.fromEntries(Object.entries(row)); delete copy.id;
       const copy = { ...row, cells: [...row.cells] }; copy.cells.pop();
       const copy = { ...row, cells: [...row.cells] }; copy.style.bold = true; // report
       const copy = { cells: [1], ...patch }; copy.cells.pop(); // report
       const copy = { ...patch, cells: [1] }; copy.cells.pop();
       const copy = { cells: [1], ...row.style }; copy.cells.pop();
       const copy = { ...row }; copy.cells = copy.cells.slice(); copy.cells.pop();
       const copy = { ...row }; if (patch.id) copy.cells = []; copy.cells.pop(); // report
       const copy = { ...patch }; if (copy.cells) { copy.cells = [...copy.cells]; copy.cells.pop(); }
       const copy = { ...patch }; copy.cells ??= []; copy.cells.pop(); // report
       const copy = { ...patch }; copy.cells = copy.cells ? [...copy.cells] : []; copy.cells.pop();`,
    );
  });

  it("owns an entry that has just been replaced under a variable key", () => {
    expectBodies(
      "sheet: Sheet, id: string, at: number, lists: Map<string, number[]>, grid: number[][]",
      `const rows = [...sheet.rows]; rows[at] = { ...rows[at] }; rows[at].id = id;
       const rows = [...sheet.rows]; rows[at] = { ...rows[at] }; rows[at].cells.pop(); // report
       const rows = [...sheet.rows]; rows[at] = { ...rows[at] }; rows[at + 1].id = id; // report
       const rows = [...sheet.rows]; const row = (rows[at] = { ...rows[at] }); row.id = id;
       const byId = { ...sheet.byId }; byId[id] = { ...byId[id] }; byId[id].id = id;
       const byId = { ...sheet.byId, [id]: { ...sheet.byId[id] } }; byId[id].id = id;
       const next = { ...sheet, rows: [...sheet.rows] }; next.rows[at] = { ...next.rows[at] }; next.rows[at].id = id;
       const next = new Map(lists); next.set(id, [...(next.get(id) ?? [])]); next.get(id)!.push(1);
       const next = new Map(lists); next.get(id)?.push(1); // report
       const next = grid.slice(); for (let y = 0; y < next.length; y++) { next[y] = next[y].slice(); next[y][0] = 1; }
       const next = grid.slice(); next[at][0] = 1; // report
       const rows = [...sheet.rows]; rows.push({ ...rows[0] }); rows[rows.length - 1].id = id;`,
    );
  });
});

describe("a deeper copy", () => {
  it("owns as much as it copies", () => {
    expectBodies(
      "sheet: Sheet, grid: number[][]",
      `structuredClone(sheet).rows[0].cells.pop();
       (JSON.parse(JSON.stringify(sheet)) as Sheet).rows[0].cells.pop();
       grid.map((row) => [...row])[0][0] = 1;
       grid.map((row) => row.slice()).forEach((row) => row.reverse());
       Array.from(grid, (row) => Array.from(row))[0].pop();
       grid.map((row) => (row.length > 0 ? [...row] : row))[0].push(1); // report
       sheet.rows.map((row) => ({ ...row }))[0].cells.pop(); // report
       sheet.rows.map((row) => ({ ...row, cells: [...row.cells] }))[0].cells.pop();
       sheet.rows.map((row) => row.cells)[0].pop(); // report
       sheet.rows.flatMap((row) => row.cells).sort();
       sheet.rows.map((row) => ({ row, rank: 0 })).sort().forEach((entry, i) => (entry.rank = i));
       sheet.rows.map((row) => ({ row, rank: 0 })).forEach((entry) => (entry.row.id = "")); // report
       new Map(sheet.rows.map((row) => [row.id, { ...row }])).get("")!.id = "";
       Object.fromEntries(Object.entries(sheet.byId).map(([id, row]) => [id, { ...row }])).a.id = "";
       Object.fromEntries(Object.entries(sheet.byId)).a.id = ""; // report`,
    );
  });
});

describe("built-in objects", () => {
  it("tells a change from a read, and from a change to a copy", () => {
    expectBodies(
      "day: Date, url: URL, query: URLSearchParams, headers: Headers, form: FormData, seen: WeakSet<object>",
      `day.setHours(0); // report: setHours
       new Date(day.getTime()).setHours(0);
       url.pathname = "/"; // report
       url.searchParams.set("a", "b"); // report
       const next = new URL(url); next.hash = ""; next.searchParams.set("a", "b");
       query.sort(); // report
       new URLSearchParams(query).delete("a");
       headers.append("a", "b"); // report
       new Headers(headers).append("a", "b");
       form.delete("a"); // report
       form.getAll("a").pop();
       seen.add(day); // report
       return seen.has(day);`,
    );
  });

  it("tells a view of binary data from a copy", () => {
    expectBodies(
      "bytes: Uint8Array, view: DataView, buffer: Buffer, memory: ArrayBuffer",
      `bytes.fill(0); // report
       bytes.slice().fill(0);
       bytes.subarray(1).fill(0); // report
       new Uint8Array(bytes).reverse();
       new Uint8Array(memory.slice(0))[0] = 1;
       new Uint8Array(8).set(bytes);
       bytes.set([1]); // report
       view.setUint8(0, 1); // report
       new DataView(bytes.buffer).setUint8(0, 1); // report
       new DataView(new ArrayBuffer(bytes.length)).setUint8(0, view.getUint8(0));
       buffer.writeUInt8(1); // report
       Buffer.from(buffer).writeUInt8(1);
       buffer.copy(Buffer.alloc(8));
       Buffer.alloc(8).copy(buffer); // report
       new TextEncoder().encodeInto("a", bytes); // report`,
    );
  });

  it("does not count stepping an iterator or a regex", () => {
    expectBodies(
      "items: Iterator<Row>, lines: Generator<string>, pattern: RegExp",
      `return items.next().value;
       lines.next(); lines.return(0);
       return pattern.exec("a")?.shift();
       pattern.lastIndex = 0; return pattern.test("a");`,
    );
  });
});

describe("a copy that is made on the first change", () => {
  it("is known by a flag, a count or a comparison with the original", () => {
    expectBodies(
      "xs: number[], on: boolean",
      `let r = xs, own = false; if (on) { r = [...xs]; own = true; } if (own) r.sort();
       let r = xs, own = false; if (on) { r = [...xs]; own = true; } if (!own) r.sort(); // report
       let r = xs, shared = true; if (on) { r = [...xs]; shared = false; } return shared ? r : r.sort();
       let r = xs, own = false; for (const x of xs) if (x < 0) { r = own ? r : [...xs]; own = true; r.pop(); }
       let r = xs, own = false; for (const x of xs) if (x < 0) { r = own ? [...xs] : r; own = true; r.pop(); } // report
       let r = xs, n = 0; for (const x of xs) if (x < 0) { if (n++ === 0) r = xs.slice(); r.pop(); }
       let r = xs, n = 0; for (const x of xs) if (x < 0) { if (n++ !== 0) r = xs.slice(); r.pop(); } // report
       let r = xs; for (let i = 0; i < 9; i++) { if (i === 0 && on) r = xs.slice(); r.pop(); } // report
       let r = xs; if (Object.is(r, xs)) r = xs.slice(); r.pop();
       let r = xs; if (!Object.is(r, xs)) r = xs.slice(); r.pop(); // report
       let r = xs, own = false; const take = () => { if (own) return; r = [...xs]; own = true; }; take(); r.pop();
       let r = xs; const take = () => { if (on) return; r = [...xs]; }; take(); r.pop(); // report`,
    );
  });
});

it("owns the pairs that a map gives out, but not what they hold, nor those of a list", () => {
  expectBodies(
    "map: Map<string, number[]>, pairs: [string, number[]][]",
    `for (const pair of map) pair[1] = [];
     [...map].forEach((pair) => pair.reverse());
     for (const pair of map) pair[1].pop(); // report
     for (const pair of pairs) pair[1] = []; // report`,
  );
});

it("takes a typed array on a buffer for a view, and one on anything else for a copy", () => {
  expectBodies(
    "buffer: ArrayBuffer, bytes: Uint8Array, count: number",
    `new Uint8Array(buffer)[0] = 1; // report: buffer
     new Uint32Array(bytes.buffer).fill(0); // report: bytes
     new Uint8Array(buffer.slice(0))[0] = 1;
     new Uint8Array(new ArrayBuffer(count))[0] = 1;
     new Uint8Array(bytes)[0] = 1;
     new Uint8Array(count)[0] = 1;`,
  );
});

it("does not take the length of a list for an element of the one that is made that long", () => {
  expectBodies(
    "given: any",
    `const made = new Array(given.length); made[0].seen = true;
     const made = new Array(given.first, given.second); made[0].seen = true; // report`,
  );
});

it("knows that what a clone passes through as no object cannot be changed", () => {
  casesFor(
    "no-shared-mutation",
    `function clone(from: any): any { const to: any = {}; for (let [key, value] of Object.entries(from)) { if (typeof value === "object") value = clone(value); to[key] = value; } return to; }
     function inverted(from: any): any { const to: any = {}; for (let [key, value] of Object.entries(from)) { if (typeof value !== "object") value = String(value); to[key] = value; } return to; }`,
  ).expectBodies(
    "given: any",
    `clone(given).inner.seen = true;
     inverted(given).inner.seen = true; // report`,
  );
});

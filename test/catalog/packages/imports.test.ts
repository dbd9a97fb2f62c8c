import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import ts from "typescript";
import { describe, expect, it, onTestFinished } from "vitest";
import { entriesIn, gistOf, gistsOf, type Project } from "./callees.ts";
import { NODE_MODULES } from "./declarations.ts";

const NODE = { module: "nodenext", moduleResolution: "nodenext" };
const PROJECTS: [string, Project][] = [
  ["bundler", {}],
  ["nodenext in an ES module", { fileName: "main.mts", compilerOptions: NODE }],
  ["nodenext in CommonJS", { fileName: "main.cts", compilerOptions: NODE }],
];

const MEMOIZER = "kept:memoizer (now)";

describe.each(PROJECTS)("with %s", (_name, project) => {
  it("finds one entry however a function is imported", () => {
    const header = `
      import _, { merge, merge as combine } from "lodash";
      import mergeAlone from "lodash/merge.js";
      import * as lodashEs from "lodash-es";
      import mergeEs from "lodash-es/merge.js";
      import fp from "lodash/fp.js";
      import fpMerge from "lodash/fp/merge.js";
      import * as toolkit from "es-toolkit";
      import { merge as toolkitMerge } from "es-toolkit/object";
      import compat, { extend } from "es-toolkit/compat";
      import compatSet from "es-toolkit/compat/set";
      import * as Remeda from "remeda";
      import * as Ramda from "ramda";
      import { isToday } from "date-fns";
      import * as today from "date-fns/isToday";
      import * as uuid from "uuid";
      import { nanoid } from "nanoid/non-secure";
      import axios, { isAxiosError } from "axios";
      import { z } from "zod";
      import * as mini from "zod/mini";
      import { z as z3 } from "zod/v3";
      import { produce } from "immer";
      import Immutable, { List } from "immutable";
      import * as TE from "fp-ts/lib/TaskEither.js";
      import { taskEither } from "fp-ts";
      import { ok } from "neverthrow";
      import { EitherAsync } from "purify-ts";
      import { Maybe } from "purify-ts/Maybe";
      import { match } from "ts-pattern";
      import * as rx from "rxjs";
      import { tap } from "rxjs/operators";
      import React, { useEffect } from "react";
      import { createNextState, createSelector, createSlice } from "@reduxjs/toolkit";
      import memoizeOne from "memoize-one";
      import { QueryClient } from "@tanstack/query-core";`;
    const expected = {
      "_.merge": "mutates",
      merge: "mutates",
      combine: "mutates",
      mergeAlone: "mutates",
      "lodashEs.merge": "mutates",
      mergeEs: "mutates",
      "fp.merge": "now curried",
      fpMerge: "now curried",
      "toolkit.merge": "mutates",
      toolkitMerge: "mutates",
      "compat.merge": "mutates",
      extend: "mutates",
      compatSet: "mutates",
      "Remeda.shuffle": "random curried",
      "Ramda.sort": "now:comparator curried",
      isToday: "time",
      "today.isToday": "time",
      "uuid.v4": "random mutates",
      nanoid: "random",
      axios: "network",
      "axios.post": "network!",
      "axios.isAxiosError": "pure",
      isAxiosError: "pure",
      "z.string().parse": "now acts",
      "mini.string().parse": "now acts",
      "z3.string().parse": "now acts",
      "z.string().optional": "kept",
      "z3.string().optional": "kept",
      produce: "now kept",
      createNextState: "now kept",
      List: "pure",
      "Immutable.List().push": "pure",
      "TE.tryCatch": "deferred",
      "taskEither.tryCatch": "deferred",
      "ok(1).map": "now:collection",
      EitherAsync: "deferred",
      "Maybe.of(1).map": "now:collection",
      "match(1).with": "now acts",
      "rx.tap": "deferred",
      tap: "deferred",
      "React.useEffect": "handler acts",
      useEffect: "handler acts",
      createSlice: "kept:reducer handler now",
      createSelector: MEMOIZER,
      memoizeOne: MEMOIZER,
      "new QueryClient().fetchQuery": "network handler acts",
    };
    expect(gistsOf(header, expected, project)).toEqual(expected);
  });

  it("finds the entries of subpaths", () => {
    const header = `
      import { addDays } from "date-fns/fp";
      import { ajax } from "rxjs/ajax";
      import { fromFetch } from "rxjs/fetch";
      import * as z4 from "zod/v4";
      import { createApi } from "@reduxjs/toolkit/query";
      import { pipe } from "fp-ts/lib/function.js";`;
    const expected = {
      addDays: "curried",
      ajax: "deferred",
      "ajax.getJSON": "deferred",
      fromFetch: "deferred",
      "z4.parse": "now acts",
      createApi: "handler acts",
      pipe: "now:forward",
    };
    expect(gistsOf(header, expected, project)).toEqual(expected);
  });

  it.each(["effect", "effect-4"])("finds one entry however a function of %s is imported", (name) => {
    const header = `
      import * as all from "${name}";
      import { Effect, Effect as Fx } from "${name}";
      import * as Module from "${name}/Effect";
      import { runSync, try as attempt } from "${name}/Effect";
      import { pipe } from "${name}/Function";`;
    const expected = {
      "all.Effect.runSync": "runs acts",
      "Effect.runSync": "runs acts",
      "Fx.runSync": "runs acts",
      "Module.runSync": "runs acts",
      runSync: "runs acts",
      attempt: "deferred",
      "all.pipe": "now:forward",
      pipe: "now:forward",
    };
    expect(gistsOf(header, expected, project)).toEqual(expected);
  });
});

it("follows the subpaths that only older resolution or a bundler finds", () => {
  const header = `
    import * as TE from "fp-ts/TaskEither";
    import { tryCatch } from "fp-ts/es6/TaskEither";
    import sort from "ramda/src/sort";
    import pull from "lodash/pull";`;
  const expected = { "TE.tryCatch": "deferred", tryCatch: "deferred", sort: "now:comparator curried", pull: "mutates" };
  expect(gistsOf(header, expected)).toEqual(expected);
  const compilerOptions = { module: "commonjs", moduleResolution: "node10", esModuleInterop: true };
  expect(gistsOf(header, expected, { compilerOptions })).toEqual(expected);
});

it.each([false, true])("follows pnpm's links, with preserveSymlinks %s", (preserveSymlinks) => {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-pnpm-")));
  onTestFinished(() => {
    fs.rmSync(root, { recursive: true });
  });
  for (const name of ["nanoid", "@types/lodash", "@types/lodash-es"]) {
    const stored = path.join(root, "node_modules/.pnpm", `${name.replace("/", "+")}@1.0.0`, "node_modules", name);
    const link = path.join(root, "node_modules", name);
    fs.cpSync(`${NODE_MODULES}/${name}`, stored, { recursive: true });
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(stored, link, "junction");
  }
  const main = path.join(root, "main.ts");
  fs.writeFileSync(
    main,
    `import { nanoid } from "nanoid"; import _ from "lodash"; import set from "lodash-es/set"; [nanoid, _.pull, set];`,
  );
  const program = ts.createProgram([main], {
    module: ts.ModuleKind.Preserve,
    types: [],
    noLib: true,
    preserveSymlinks,
  });
  expect(Object.values(entriesIn(program, main)).map(gistOf)).toEqual(["random", "mutates", "mutates"]);
});

it.each(["@types/web", "@typescript/lib-dom"])("takes %s for the DOM's lib", (name) => {
  const files = { [`node_modules/${name}/index.d.ts`]: "declare function fetch(url: string): Promise<unknown>;" };
  const header = `/// <reference path="node_modules/${name}/index.d.ts" />`;
  expect(gistsOf(header, { fetch: "" }, { files })).toEqual({ fetch: "network" });
});

it("does not take a project's own `lib.domain.d.ts` for the DOM's", () => {
  const declaration = "declare function scrollTo(line: number): string;";
  const gistIn = (file: string) =>
    gistsOf(`/// <reference path="${file}" />`, { scrollTo: "" }, { files: { [file]: declaration } });
  expect(gistIn("lib.domain.d.ts")).toEqual({ scrollTo: "unknown" });
  expect(gistIn("node_modules/@types/web/index.d.ts")).toEqual({ scrollTo: "dom! later" });
});

it("follows `import = require` and a re-export", () => {
  const header = `
    import _ = require("lodash");
    import pull = require("lodash/pull");
    import axios = require("axios");
    import React = require("react");
    import { mix } from "./utilities.cjs";`;
  const files = { "utilities.cts": `export { shuffle as mix } from "lodash";` };
  const expected = {
    "_.pull": "mutates",
    pull: "mutates",
    axios: "network",
    "axios.get": "network",
    "axios.isAxiosError": "pure",
    "React.useEffect": "handler acts",
    mix: "random",
  };
  expect(gistsOf(header, expected, { files, fileName: "main.cts", compilerOptions: NODE })).toEqual(expected);
});

it("follows `require` in JavaScript", () => {
  const header = `const _ = require("lodash"); const { pull } = require("lodash"); const set = require("lodash/set");`;
  const expected = { "_.pull": "mutates", pull: "mutates", set: "mutates" };
  const project = { fileName: "main.cjs", compilerOptions: { ...NODE, allowJs: true } };
  expect(gistsOf(header, expected, project)).toEqual(expected);
});

it("follows a per-method package to lodash", () => {
  const files = {
    "node_modules/@types/lodash.set/index.d.ts": `import { set } from "lodash"; export = set;`,
    "node_modules/@types/lodash.set/package.json": "{}",
  };
  expect(gistsOf(`import set from "lodash.set";`, { set: "" }, { files })).toEqual({ set: "mutates" });
});

it.each([
  ["a nested copy", "node_modules/other/node_modules/nanoid"],
  ["Yarn's archives", ".yarn/cache/nanoid-npm-5.1.16-0a1b2c.zip/node_modules/nanoid"],
])("knows a package in the layout of %s", (_name, folder) => {
  const files = { [`${folder}/index.d.ts`]: fs.readFileSync(`${NODE_MODULES}/nanoid/index.d.ts`, "utf8") };
  const header = `import { nanoid } from "./${folder}/index";`;
  expect(gistsOf(header, { nanoid: "" }, { files })).toEqual({ nanoid: "random" });
});

it("leaves a namesake alone, in the project or in another package", () => {
  const header = `
    import { Schema } from "sealed";
    import { shuffle } from "./lodash";
    import { nanoid } from "nanoid-like";`;
  const files = {
    "lodash.ts": "export declare function shuffle(): void;",
    "node_modules/sealed/index.d.ts": "export declare class Schema {}",
    "node_modules/nanoid-like/index.d.ts": "export function nanoid(): string;",
  };
  const expected = { shuffle: "unknown", nanoid: "unknown", "new Schema()": "unknown" };
  expect(gistsOf(header, expected, { files })).toEqual(expected);
});

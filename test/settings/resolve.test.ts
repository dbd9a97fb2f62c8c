import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { resolveSettings } from "../../src/settings/resolve.ts";

const home = fs.mkdtempSync(path.join(os.tmpdir(), "purity [settings] ")).replaceAll("\\", "/");
afterAll(() => {
  fs.rmSync(home, { recursive: true });
});

describe("the root", () => {
  fs.mkdirSync(`${home}/repo/packages/a`, { recursive: true });
  fs.writeFileSync(`${home}/repo/eslint.config.js`, "");
  fs.writeFileSync(`${home}/repo/packages/a/eslint.config.mts`, "");

  it("is the folder of the nearest config, from any working directory", () => {
    expect(resolveSettings({}, `${home}/repo/src/x.ts`, home).root).toBe(`${home}/repo`);
    expect(resolveSettings({}, "x.ts", `${home}/repo/src`).root).toBe(`${home}/repo`);
    expect(resolveSettings({}, `${home}/repo/packages/a/src/x.ts`, home).root).toBe(`${home}/repo/packages/a`);
  });

  it("is the working directory where there is no config", () => {
    expect(resolveSettings({}, `${home}/loose/src/x.ts`, `${home}/loose`).root).toBe(`${home}/loose`);
  });

  it("can be given, absolute or relative to the config", () => {
    const file = `${home}/repo/packages/a/x.ts`;
    expect(resolveSettings({ root: `${home}/other/` }, file, home).root).toBe(`${home}/other`);
    expect(resolveSettings({ root: "../.." }, file, home).root).toBe(`${home}/repo`);
  });
});

describe("boundary files", () => {
  const isBoundary = (settings: object, file: string) =>
    resolveSettings(settings, "main.ts", home).isBoundaryFile(`${home}/${file}`);

  it.each([
    [["src/shell/**"], "src/shell/deep/.hidden.ts", "src/shellfish/a.ts"],
    [["./src/shell/*.ts"], "src/shell/a.ts", "src/shell/deep/a.ts"],
    [["src/shell"], "src/shell/a.ts", "lib/src/shell/a.ts"],
    [["src/shell/"], "src/shell/a.ts", "src/shell.ts"],
    [["src\\shell\\**"], "src/shell/a.ts", "src/a.ts"],
    [[`${home}/src/shell/**`], "src/shell/a.ts", "src/a.ts"],
    [["src/*.ts"], "src/a.ts", "src/deep/a.ts"],
    [["src/*"], "src/a.ts", "src/deep/a.ts"],
    [["**/*.shell.ts"], "../linked/a.shell.ts", "../linked/a.ts"],
    [["../linked/**"], "../linked/a.ts", "linked/a.ts"],
    [["src/{cli,http}/**"], "src/http/a.ts", "src/core/a.ts"],
    [["src/+(cli|http)/**"], "src/http/a.ts", "src/core/a.ts"],
    [["app/(admin)/[id]/**"], "app/(admin)/[id]/page.tsx", "app/admin/[id]/page.tsx"],
    [["app/\\[id\\]/**"], "app/[id]/page.tsx", "app/i/page.tsx"],
    [["app/[id]/**"], "app/[id]/page.tsx", "app/i/page.tsx"],
    [["app/[...slug]/**"], "app/[...slug]/page.tsx", "app/s/page.tsx"],
    [["app/[[...slug]]"], "app/[[...slug]]/page.tsx", "app/[...slug]/page.tsx"],
    [["**/[post-id]/*.ts"], "app/[post-id]/route.ts", "app/p/route.ts"],
    [["pages/[id].tsx"], "pages/[id].tsx", "pages/d.tsx"],
    [["routes/[lang]-[id=int]/+page.*"], "routes/[lang]-[id=int]/+page.ts", "routes/+page.ts"],
    [["app/@modal/(.)photo/**"], "app/@modal/(.)photo/page.tsx", "app/@modal/photo/page.tsx"],
    [["api/v[12]/**"], "api/v2/a.ts", "api/v3/a.ts"],
    [["src/[a-c]/**"], "src/b/a.ts", "src/d/a.ts"],
    [["src/[A-Z]*.tsx"], "src/App.tsx", "src/app.tsx"],
    [["/src/shell/"], "src/shell/a.ts", "lib/src/shell/a.ts"],
    [["src/{cli, http}/*.{ts}"], "src/http/a.ts", "src/http/a.tsx"],
    [["src/**", "!src/core/**"], "src/a.ts", "src/core/a.ts"],
    [["!src/core/**", "src/core/io.ts"], "src/core/io.ts", "src/a.ts"],
    [["!app.config.ts"], "vite.config.ts", "app.config.ts"],
    [["."], "src/a.ts", "../linked/a.ts"],
    [[], "src/a.test.tsx", "src/latest.ts"],
    [[], "a.spec.mts", "a.spec.d/b.ts"],
    [[], "src/__tests__/deep/a.ts", "src/tests/a.ts"],
    [[], "vitest.config.ts", "src/config.ts"],
  ])("under %j include %s and not %s", (boundaries, inside, outside) => {
    expect([inside, outside].map((file) => isBoundary({ boundaries }, file))).toEqual([true, false]);
  });

  it("are only the listed ones without the defaults", () => {
    expect(isBoundary({ defaultBoundaries: false }, "a.test.ts")).toBe(false);
    expect(isBoundary({ defaultBoundaries: false, boundaries: ["*.test.ts"] }, "a.test.ts")).toBe(true);
  });

  it("do not depend on the folders above the root", () => {
    const root = `${home}/__tests__/project`;
    expect(resolveSettings({}, "a.ts", root).isBoundaryFile(`${root}/a.ts`)).toBe(false);
  });
});

describe("Windows paths", () => {
  const written = {
    root: "C:\\My Repo",
    boundaries: ["src/shell/**"],
    effectTypes: [{ from: "file", path: ".\\src\\io.ts" }],
  };
  const settings = resolveSettings(written, "C:\\My Repo\\src\\a.ts", "C:\\My Repo\\src");

  it("become the compiler's", () => {
    expect(settings.root).toBe("C:/My Repo");
    expect(settings.effectTypes).toEqual([{ from: "file", path: "C:/My Repo/src/io.ts" }]);
  });

  it("match with either separator and either case of drive letter", () => {
    const files = ["C:\\My Repo\\src\\shell\\a.ts", "c:/My Repo/src/shell/a.ts", "D:/My Repo/src/shell/a.ts"];
    expect(files.map(settings.isBoundaryFile)).toEqual([true, true, false]);
  });
});

describe("resolved settings", () => {
  const resolve = (settings: unknown, file = "a.ts") => resolveSettings(settings, file, home);

  it("are one object for equal settings", () => {
    const first = resolve({ allow: ["time"], functions: [{ name: "f", effects: [] }] });
    expect(resolve({ functions: [{ effects: [], name: "f" }], allow: ["time"] }, "deep/b.ts")).toBe(first);
    expect(resolve({ allow: ["time"], functions: [{ name: "g", effects: [] }] })).not.toBe(first);
    expect(resolve(undefined)).toBe(resolve({}));
  });

  it("hold each form of specifier", () => {
    const { resultTypes, functions } = resolve({
      resultTypes: ["A", { from: "lib", name: ["B", "C"] }, { from: "file", name: "D" }],
      functions: [{ from: "package", package: "pino", effects: ["console"] }],
    });
    expect(resultTypes).toEqual([
      { from: "anywhere", names: ["A"] },
      { from: "lib", names: ["B", "C"] },
      { from: "file", names: ["D"] },
    ]);
    expect(functions).toEqual([{ specifier: { from: "package", package: "pino" }, effects: ["console"] }]);
  });
});

import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { chromium, type Browser } from "playwright-core";
import { afterAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { formatHtml } from "../../src/cli/report/html/page.ts";
import { squarify } from "../../src/cli/report/html/treemap.ts";
import type { Report } from "../../src/cli/report/model.ts";
import { Scratch } from "../e2e/support/scratch.ts";
import { LAYERS, purityIn, stockroom } from "./stockroom.ts";
import { reportOn, SHOP } from "./support.ts";

test("the map's boxes fill their space in proportion, and never overlap", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1, maxLength: 30 }), (weights) => {
      const placed = squarify(weights, Number, { x: 0, y: 0, width: 300, height: 200 });
      const total = weights.reduce((a, b) => a + b);
      const shared = (a: number, b: number, c: number, d: number) =>
        Math.max(0, Math.min(a + b, c + d) - Math.max(a, c));
      expect(placed).toHaveLength(weights.length);
      for (const [weight, a] of placed) {
        const inside = shared(a.x, a.width, 0, 300) * shared(a.y, a.height, 0, 200);
        const covered = placed.map(
          ([, b]) => shared(a.x, a.width, b.x, b.width) * shared(a.y, a.height, b.y, b.height),
        );
        expect(inside).toBeCloseTo((weight * 300 * 200) / total);
        expect(covered.reduce((sum, area) => sum + area)).toBeCloseTo(inside);
      }
    }),
    { seed: 3, numRuns: 50 },
  );
});

describe("in Chromium", () => {
  const executablePath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => path.join(folder, "chromium"))
    .find((file) => fs.existsSync(file));
  let browser: Browser | undefined;

  if (!executablePath) process.stderr.write("Skipped the HTML report's browser tests: chromium is not installed.\n");
  beforeEach(({ skip }) => {
    skip(!executablePath, "chromium is not installed");
  });
  afterAll(() => browser?.close());

  /** Opens the page from disk, and notes every error and every request for anything else. */
  async function open(report: Report, project = "shop", options = {}) {
    const scratch = new Scratch({ "report.html": formatHtml(report, project, 10) });
    browser ??= await chromium.launch({ executablePath });
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, offline: true, ...options });
    onTestFinished(() => page.close());
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
    await page.goto(pathToFileURL(scratch.path("report.html")).href);
    return { page, faults };
  }

  test("shows the map and the sources with their paths, even with scripts off", async () => {
    const { page, faults } = await open(reportOn(SHOP), "shop", { javaScriptEnabled: false });
    expect(await page.innerText("#share")).toBe("16.6%");
    expect(await page.locator(".tile").allInnerTexts()).toEqual(["cart", "pricing", "clock", "log"]);
    const source = page.locator("#plan .source").first();
    expect(await source.innerText()).toMatch(/Date\.now in now[^]*clock\.ts:2[^]*\+3 pure/);
    await source.locator("summary").click();
    expect(await source.locator(".path").first().locator("code").allInnerTexts()).toEqual([
      "total",
      "discount",
      "now",
      "Date.now",
    ]);
    expect(faults).toEqual([]);
  });

  test("ticking a source shows the map without it, and pointing at one shows its reach", async () => {
    const { page, faults } = await open(reportOn(SHOP));
    const box = page.locator("#plan input").first();
    const clockTile = () => page.locator(".tile", { hasText: "clock" }).getAttribute("style");
    expect(await clockTile()).toMatch(/--pure-to: ?0\.0%/);
    await box.check();
    expect(await page.innerText("#share")).toBe("66.6%");
    expect(await clockTile()).toMatch(/--pure-to: ?100\.0%/);
    expect(await page.locator("#widest input").first().isChecked()).toBe(true);
    expect(await page.locator(".faded").allInnerTexts()).toEqual(["log"]);
    await box.uncheck();
    expect(await page.innerText("#share")).toBe("16.6%");
    expect(faults).toEqual([]);
  });

  test("the filter and the tiles lead to functions", async () => {
    const { page } = await open(reportOn(SHOP));
    const shown = () => page.locator(".file li:visible code").allInnerTexts();
    await page.fill("#filter", "core pure");
    expect(await shown()).toEqual(["tax"]);
    await page.locator(".tile", { hasText: "cart" }).click();
    expect(await shown()).toEqual(["total", "preview"]);
  });

  test("names stay text, without help from the page's security policy", async () => {
    const name = `"'><img src=x onerror=alert(1)></script><!-- &amp;`;
    const file = `<b id=share>" onclick="alert(1)/<img src=x>.ts`;
    const report = reportOn({ [file]: `export const o = { ${JSON.stringify(name)}() { return Date.now(); } };` });
    const notes = [{ file, reason: name }];
    const { page, faults } = await open({ ...report, unchecked: notes, skipped: notes }, `</title>${name}`, {
      bypassCSP: true,
    });
    expect(await page.locator("img, [onclick], [onerror]").count()).toBe(0);
    expect(await page.locator("script").count()).toBe(1);
    expect(await page.title()).toBe(`Purity of </title>${name}`);
    expect(await page.textContent(".file li code")).toBe(`o.${name}`);
    expect(await page.getAttribute(".tile", "title")).toContain(file);
    expect(await page.innerText("#unchecked li")).toBe(`${file}: ${name}`);
    expect(faults).toEqual([]);
  });

  describe("with layers", () => {
    /** What the command finds in the stockroom. */
    function reportUnder(layers: object[], files = {}) {
      return JSON.parse(purityIn(stockroom({ layers }, files), "report", "-f", "json").stdout) as Report;
    }

    test("draws each with its policy, its calls and what it forbids, and fits a phone", async () => {
      const { page, faults } = await open(reportUnder(LAYERS), "stockroom", { viewport: { width: 360, height: 800 } });
      expect(await page.locator("#layers svg .name").allTextContents()).toEqual(["app", "domain", "adapters"]);
      expect(await page.locator(".arrow.ported title").allTextContents()).toEqual([
        "app → adapters: 1 call through ports",
      ]);
      expect(await page.locator(".arrow.faulty title").allTextContents()).toEqual([
        "domain → adapters: 1 direct call, 1 call through ports; 2 with a forbidden effect",
      ]);
      expect(await page.innerText("#layer-0")).toMatch(/Allows\s+time\s+Lets off\s+ports/);
      expect(await page.innerText("#layer-2")).toMatch(/Allows\s+io\s+Denies\s+console/);
      await page.locator("#layer-1 .forbidden li summary", { hasText: "purge" }).click();
      expect(await page.locator("#layer-1 .path:visible code").allInnerTexts()).toEqual(["SqlStock.remove", "query"]);
      await page.click("#layer-0 .members summary");
      await page.click("#layer-0 .members a");
      expect(await page.locator(".file li:visible").first().innerText()).toMatch(
        /^pure given its ports\s+retire[^]*through ports database/,
      );
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
      expect(faults).toEqual([]);
    });

    test("counts those that are pure given their ports apart, also when a source is ticked", async () => {
      const both = `import type { Stock } from "./domain/ports.js";
        import { now } from "./adapters/clock.js";
        export const expire = (stock: Stock) => stock.remove(String(now()));`;
      const { page } = await open(reportUnder([], { "src/expire.ts": both }));
      const legend = () => page.locator(".legend > span:visible").allInnerTexts();
      expect(await page.locator("#layers").count()).toBe(0);
      expect(await legend()).toEqual([
        "2 pure",
        "4 pure given their ports",
        "1 pure, deferring effects",
        "0 unknown",
        "5 impure",
      ]);
      expect(await page.innerText(".share")).toMatch(/^58\.3%\s+pure \(16\.6% outright\)$/);
      await page.locator("#plan .source", { hasText: "Date.now" }).locator("input").check();
      expect(await legend()).toEqual([
        "4 pure",
        "5 pure given their ports",
        "1 pure, deferring effects",
        "0 unknown",
        "2 impure",
      ]);
    });

    test("their names and globs stay text", async () => {
      const name = `"'></title></text></svg><img src=x onerror=alert(1)>`;
      const layers = LAYERS.map((layer) => ({ ...layer, name: layer.name + name, files: [...layer.files, name] }));
      const { page, faults } = await open(reportUnder(layers), "stockroom", { bypassCSP: true });
      expect(await page.locator("img, [onerror]").count()).toBe(0);
      expect(await page.innerText("#layer-1 h3")).toBe(`domain${name}`);
      expect(await page.innerText("#layer-1 .members summary")).toContain(name);
      expect(await page.textContent(".arrow.ported title")).toContain(`app${name} → adapters${name}`);
      expect(faults).toEqual([]);
    });
  });

  test("a project with no functions has a page too", async () => {
    const { page, faults } = await open(reportOn({ "a.ts": "export type A = 1;" }));
    expect(await page.innerText("body")).toContain("0 functions in 0 files");
    expect(faults).toEqual([]);
  });
});

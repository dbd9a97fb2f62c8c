// Each expression is run on two days. It is to be reported if, and only if, it comes out differently.
import { afterEach, expect, it, vi } from "vitest";
import { linesOf, resultOf } from "../../support/running.ts";
import { familyOn, HOME } from "./support.ts";

afterEach(() => vi.useRealTimers());

function expectClockReads(prelude: string, expressions: string) {
  const lines = linesOf(expressions);
  const [early, late] = ["2020-02-03T04:05:06Z", "2031-07-08T00:00:00Z"].map((now) => {
    vi.useFakeTimers({ now: new Date(now), toFake: ["Date"] });
    return resultOf(`${prelude}\nexport default [${lines.join(", ")}].map(String);`, HOME) as string[];
  }) as [string[], string[]];
  vi.useRealTimers();
  expect(early.filter((text) => /invalid|NaN/i.test(text))).toEqual([]);
  const reads = lines.map((_, index) => early[index] !== late[index]);
  expect(new Set(reads).size).toBe(2);
  const marked = lines.map((line, index) => `return ${line};${reads[index] ? " // report: (time)" : ""}`);
  familyOn(prelude).knownCalls.expectBodies("", marked.join("\n"));
}

it("knows when Luxon fills a date from the clock", () => {
  expectClockReads(
    `import { DateTime } from "luxon";
     const french = { locale: "fr" };
     const OPENING = "HH:mm";`,
    `DateTime.local({ locale: "fr" })
     DateTime.local({})
     DateTime.utc(french)
     DateTime.local(2020, french)
     DateTime.utc(2020, 5)
     DateTime.fromObject({})
     DateTime.fromObject({ hour: 9 }, { zone: "utc" })
     DateTime.fromObject({ month: 3, day: 1 })
     DateTime.fromObject({ weekNumber: 3 })
     DateTime.fromObject({ ordinal: 40 })
     DateTime.fromObject({ year: 2020, hour: 9 })
     DateTime.fromObject({ weekYear: 2020 })
     DateTime.fromObject({ localWeekYear: 2020 })
     DateTime.fromObject({ ...{ year: 2020 }, day: 2 })
     DateTime.fromFormat("09:00", OPENING)
     DateTime.fromFormat("May 4", "LLL d")
     DateTime.fromFormat("day 4", "'day' d")
     DateTime.fromFormat("09:00", "T")
     DateTime.fromFormat("2020-05", "yyyy-MM")
     DateTime.fromFormat("2020-05", "kkkk-WW")
     DateTime.fromFormat("5/4/2020", "D")
     DateTime.fromISO("09:24")
     DateTime.fromISO("2020-05-04T09:24")
     DateTime.fromSQL("09:24:15")
     DateTime.fromSQL("2020-05-04 09:24:15")`,
  );
});

const LIKE_MOMENT = `make({ hour: 9 })
  make({ month: 2, day: 5 })
  make({ year: 2020, hour: 9 })
  make({ years: 2020 })
  make.utc({ hour: 9 })
  make(new Date(5))
  make("2020-05-04")
  make("09:00", "HH:mm")
  make.utc("09:00", "HH:mm")
  make("05-04", "MM-DD", true)
  make("Year 9", "[Year] H")
  make("9:00 AM", "LT")
  make("05/04/2020", "L")
  make("2020 09:00", "YYYY HH:mm")
  make("1500000000", "X")
  make("2025-01-01").diff(undefined)
  make("2025-01-01").from(undefined)
  make("2025-01-01").isBefore({ hour: 9 })
  make("2025-01-01").isBefore({ year: 2026 })`;

it("knows when Moment does", () => {
  expectClockReads(
    `import make from "moment";`,
    `${LIKE_MOMENT}
     make("2020-05-04", true)
     make("2020-05-04", make.ISO_8601)
     make([2020, 4])
     make.parseZone("09:00 +02:00", "HH:mm Z")
     make("2020 05", "GGGG WW")`,
  );
});

it("knows when Day.js does", () => {
  const plugins = ["utc", "timezone", "objectSupport", "localizedFormat", "customParseFormat", "relativeTime"];
  expectClockReads(
    `import make from "dayjs";
     ${plugins.map((name) => `import ${name} from "dayjs/plugin/${name}"; make.extend(${name});`).join(" ")}`,
    `${LIKE_MOMENT}
     make.tz("09:00", "HH:mm", "UTC")
     make.tz("2020-05-04", "UTC")
     make.tz("2020-05-04", "YYYY-MM-DD", "UTC")`,
  );
});

it("knows when date-fns does", () => {
  expectClockReads(
    `import { isMatch, parse } from "date-fns";`,
    `isMatch("02-29", "MM-dd")
     isMatch("2020-02-29", "yyyy-MM-dd")
     isMatch("09:00", "HH:mm")
     parse("09:00", "HH:mm", new Date(0))`,
  );
});

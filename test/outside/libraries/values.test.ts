import { describe, it } from "vitest";
import { rulesOn } from "./support.ts";

describe("dates", () => {
  const { calls, results, mutations } = rulesOn(`import dayjs, { type Dayjs } from "dayjs";
    import "dayjs/plugin/relativeTime";
    import "dayjs/plugin/utc";
    import { DateTime } from "luxon";
    import moment, { type Moment } from "moment";`);
  const parameters = "day: Dayjs, time: DateTime, when: Moment, text: string";

  it("reads the clock only where no date is given", () => {
    calls.expectBodies(
      parameters,
      `return [dayjs(text).add(1, "day").format(), dayjs.utc(text), day.isAfter(text), day.from(text)];
       return dayjs(); // report: (time)
       return dayjs(undefined); // report: (time)
       return dayjs.utc(); // report: (time)
       return day.isAfter(); // report: (time)
       return day.fromNow(); // report: (time)
       return [DateTime.fromISO(text).plus({ days: 1 }), DateTime.utc(2020), time.toRelative({ base: time })];
       return DateTime.local({ zone: "utc" }); // report: (time)
       return DateTime.utc(); // report: (time)
       return time.toRelative(); // report: (time)
       return [moment(text).startOf("day").format(), moment.utc(text), when.year(), moment.duration(1).humanize()];
       return moment().year(); // report: (time)
       return when.isBefore(); // report: (time)`,
    );
  });

  it("reports a dropped change to a date that never changes", () => {
    results.expectBodies(
      parameters,
      `day.add(1, "day"); // report: gives a new \`Dayjs\`
       const start = dayjs(text); start.hour(0); return start; // report
       time.set({ hour: 0 }); // report
       const start = moment(text); start.add(1, "day"); start.hour(0); return start;
       when.clone(); // report`,
    );
  });

  it("knows that a moment changes in place", () => {
    mutations.expectBodies(
      parameters,
      `return when.startOf("day"); // report
       return when.hour(1); // report
       return [when.hour(), when.clone().add(1, "day"), moment(when).utc(), day.startOf("day")];`,
    );
  });
});

it("counts what a logger writes as the console, whoever supplies it", () => {
  rulesOn(`import type Bunyan from "bunyan";
    import { consola } from "consola";
    import debug from "debug";
    import type { Logger as Log4js } from "log4js";
    import loglevel from "loglevel";
    import type { Logger as Pino } from "pino";
    import type { Logger as Tslog } from "tslog";
    import winston from "winston";
    const trace = debug("app");`).calls.expectBodies(
    "a: Pino, b: winston.Logger, c: Bunyan, d: Log4js, e: Tslog<object>, port: Pick<Pino, 'info'>",
    `a.child({}).info(""); // report: (console)
     b.warn(""); // report: (console)
     winston.info(""); // report: (console)
     c.error(""); // report: (console)
     d.debug(""); // report: (console)
     e.silly(""); // report: (console)
     consola.success(""); // report: (console)
     loglevel.warn(""); // report: (console)
     trace(""); // report: (console)
     port.info("");
     return [a.child({}), a.isLevelEnabled("info"), b.isDebugEnabled()];`,
  );
});

it("reports a bound or a default that is read at import", () => {
  rulesOn(
    `import { MaxDate } from "class-validator";
    import Joi from "joi";
    import { DataTypes, type Sequelize } from "sequelize";
    import * as v from "valibot";
    import * as yup from "yup";
    declare const sequelize: Sequelize;`,
    { compilerOptions: { experimentalDecorators: true } },
  ).callbacks.expectModule(`
    yup.date().required().max(new Date()); // report: reads the clock
    yup.string().default(crypto.randomUUID()); // report: Pass a function
    yup.date().default(() => new Date()).min(new Date(0));
    export const perRequest = () => yup.date().max(new Date());
    Joi.date().less(Date.now()); // report
    Joi.date().max("now").default(Date.now);
    v.pipe(v.date(), v.maxValue(new Date())); // report
    v.optional(v.date(), new Date()); // report
    sequelize.define("loan", { at: { type: DataTypes.DATE, defaultValue: new Date() } }); // report
    sequelize.define("loan", { at: { type: DataTypes.DATE, defaultValue: DataTypes.NOW } });
    export class Loan {
      @MaxDate(new Date()) at!: Date; // report
      @MaxDate(() => new Date()) due!: Date;
    }
  `);
});

it("reports a memoizer that only grows", () => {
  rulesOn(`import memoize from "memoize";
    import memoizee from "memoizee";`).callbacks.expectModule(`
    const byFirst = memoize((options: { n: number }) => options.n); // report: only grows
    const byAll = memoizee((n: number, list: number[]) => n + list.length); // report: only grows
    const bounded = memoizee((list: number[]) => list.length, { max: 10 });
    const bySize = memoize((n: number, list: number[]) => n + list.length);
    export const use = (n: number) => [byFirst({ n }), byAll(n, [n]), bounded([n]), bySize(n, [n])];
  `);
});

import { COMPUTES, each, PURE, QUESTIONS, reads, table, writes } from "../behaviours.ts";
import { suspending, TAKES_HANDLERS } from "../packages/common.ts";
import { LOGS } from "../packages/loggers.ts";
import { ACTS } from "../platform/common.ts";
import type { Behaviour, Library, Members } from "../types.ts";
import type { Framework } from "./types.ts";

const LEVELS: Members = {
  functions: each("debug error fatal log verbose warn", LOGS),
  patterns: [[QUESTIONS, COMPUTES]],
};

/** Runs whichever handlers are registered. */
const DISPATCHES = writes("io");

export const NEST: Library = {
  packages: ["common", "config", "cqrs", "jwt", "axios"].map((name) => `@nestjs/${name}`),
  types: {
    ...each("ConsoleLogger LoggerService", { ...LEVELS, construct: PURE }),
    Logger: { ...LEVELS, statics: LEVELS, construct: PURE },
    ConfigService: { functions: { ...each("get getOrThrow", reads("process")), set: writes("process") } },
    CommandBus: { functions: { execute: DISPATCHES } },
    QueryBus: { functions: { execute: reads("io") } },
    EventBus: { functions: each("publish publishAll", DISPATCHES) },
    JwtService: { functions: { ...each("sign signAsync verify verifyAsync", reads("time")), decode: PURE } },
    HttpService: {
      functions: table<Behaviour>(
        each("get head request", suspending(reads("network"))),
        each("delete patch post put", suspending(writes("network"))),
      ),
    },
  },
  modules: {
    decorators: { otherFunctions: ACTS, functions: { createParamDecorator: TAKES_HANDLERS } },
    exceptions: { otherTypes: { construct: PURE, otherFunctions: PURE } },
    pipes: { otherTypes: { construct: PURE } },
  },
};

export const NEST_FRAMEWORK: Framework = {
  packages: ["@nestjs/common"],
  contract: {
    lifecycle: "onModuleInit onApplicationBootstrap onModuleDestroy beforeApplicationShutdown onApplicationShutdown",
  },
};

import { each, table, writes } from "../../behaviours.ts";
import { given, spelt, where } from "../../conditions.ts";
import { arg, args, DEEP_FRESH, elementOf, member, PRIMITIVE } from "../../flows.ts";
import type { Behaviour, Property, TypeTable } from "../../types.ts";
import { CREATES_DATA, live, liveTarget, PARSES, READS_CLOCK, requests, VALIDATES, withFunctions } from "../common.ts";

/** Runs its first argument later, with the arguments from an index on. */
export const schedules = (firstPassedOn: number): Behaviour => ({
  writes: ["timer"],
  calls: [{ fn: arg(0), when: "later", with: [args(firstPassedOn)] }],
});

export const FILLS_RANDOMLY: Behaviour = { reads: ["random"], mutates: [{ target: arg(0) }], returns: arg(0) };

/** What is transferred is left empty. */
const TRANSFER = member(arg(1), "transfer");

const DRAWS: Behaviour = { reads: ["random"], returns: DEEP_FRESH };
const RANDOMISED = /^(RSA-OAEP|RSA-PSS|ECDSA)$/i;
const dependsOnAlgorithm = (index: number): Behaviour => ({
  ...PARSES,
  assumed: true,
  cases: [arg(index), member(arg(index), "name")].map((name) => where(spelt(name, RANDOMISED), DRAWS)),
});

export const FETCH = requests([arg(1), arg(0)], CREATES_DATA);

/** Global functions of browsers and Node alike. */
export const WEB_FUNCTIONS = table<Behaviour>(
  each("setTimeout setInterval", schedules(2)),
  each("clearTimeout clearInterval", writes("timer")),
  each("atob btoa", VALIDATES),
  {
    queueMicrotask: schedules(1),
    structuredClone: {
      ...PARSES,
      cases: [where(given(TRANSFER), { ...PARSES, mutates: [{ target: elementOf(TRANSFER) }] })],
    },
    fetch: FETCH,
  },
);

export const WEB_PROPERTIES = each<Property>("localStorage sessionStorage", { kind: "storage" });

/** Web types that stand for the world, in browsers and in Node alike. */
export const WEB_WORLD_TYPES = table<TypeTable>(
  each("WebSocket EventSource", liveTarget("network")),
  each("Worker MessagePort BroadcastChannel", liveTarget("io")),
  // Entries are records of the past.
  each("PerformanceEntry PerformanceObserverEntryList", { otherFunctions: CREATES_DATA }),
  {
    // It prints the functions that it is given, and does not call them.
    Console: { otherFunctions: { ...writes("console"), assumed: false }, construct: CREATES_DATA },
    Storage: live("storage", "getItem key"),
    MessageChannel: { construct: writes("io") },
    Performance: withFunctions(live("time", "getEntries getEntriesByName getEntriesByType toJSON"), {
      now: READS_CLOCK,
    }),
    PerformanceMark: { construct: { reads: ["time"], returns: DEEP_FRESH } },
    PerformanceObserver: live("time"),
    Crypto: {
      functions: { getRandomValues: FILLS_RANDOMLY, randomUUID: { reads: ["random"], returns: PRIMITIVE } },
    },
    SubtleCrypto: {
      functions: table(
        each("decrypt deriveBits deriveKey digest exportKey importKey unwrapKey verify", PARSES),
        each("encrypt sign", dependsOnAlgorithm(0)),
        each("decapsulateBits decapsulateKey getPublicKey", PARSES),
        { wrapKey: dependsOnAlgorithm(3) },
      ),
      otherFunctions: DRAWS,
    },
  },
);

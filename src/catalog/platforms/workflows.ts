// Engines that run a function again from its top, and answer each finished step from a record.
import type { Kind } from "../kinds.ts";
import { namesIn } from "../names.ts";
import type { Place } from "./types.ts";

/** What a workflow can do wrong. */
export interface WorkflowPlaces {
  /** I/O that acts again at each replay. */
  readonly repeated: Place;
  /** A value that may be another at each replay, and that a step depends on. A sandbox leaves none. */
  readonly unstable?: Place;
  /** A step's change to a value of the workflow. Only steps that are closures can make one. */
  readonly lost?: Place;
}

export interface WorkflowEngine extends WorkflowPlaces {
  /** The modules that its API is imported from. One that ends in `/` is a scope. */
  readonly packages: readonly string[];
  /** Where its declarations are generated into a project, the types that have its steps. */
  readonly types?: readonly string[];
  /** Functions that are given workflows, and decorators that mark them. */
  readonly starts?: readonly string[];
  /** A base class, and the method of its subclasses that is a workflow. */
  readonly entry?: { readonly base: string; readonly method: string };
  /** Where a workflow is handed the object that makes steps: a parameter, and the keys below it. */
  readonly tools?: { readonly index: number; readonly keys: readonly string[] };
  /** Calls that are recorded. What the functions that they are given do is inside the step. */
  readonly steps: readonly string[];
  /** Functions that make a function, or an object of functions, each call of which is a step. */
  readonly makers?: readonly string[];
  /** Decorators that make each call of a method a step. */
  readonly marks?: readonly string[];
  /** Functions whose callbacks are workflow code too. */
  readonly handlers?: readonly string[];
  /** Those of its own functions that are plain I/O. */
  readonly unrecorded?: readonly string[];
  /** Its steps may also be called from ordinary code, so that to make one shows no workflow. */
  readonly hasFreeSteps?: true;
  /** It replays only to get to the next step, so the code after the last one runs as a plain function's does. */
  readonly endsOnce?: true;
  /** It finds a step's record by the first argument alone. Other engines compare, or may compare, all that a step is given. */
  readonly isKeyedByName?: true;
  /** The packages whose random values its sandbox lacks. With a sandbox, I/O fails whether it reads or writes. */
  readonly sandbox?: { readonly lacks: readonly string[] };
  /** The step that runs a function, for suggestions. Its name comes first, or else last as `{ name }`. */
  readonly wrapper?: { readonly method: string; readonly takesNameLast?: true };
}

const IO: readonly Kind[] = ["fs", "network", "process", "storage", "io"];

/** `io` in a layer has these too, which are harmless to repeat. */
export const HARMLESS_KINDS: readonly Kind[] = ["console", "dom", "timer"];
export const VARYING_KINDS: readonly Kind[] = ["time", "random"];

/** The steps after which a replay may come much later. */
export const PAUSES = namesIn("sleep sleepUntil");
export const WAITS = namesIn("waitForEvent waitForSignal");

/** Their calls only tell of the run, as a logger's do. One that ends in `/` is a scope. */
export const TELEMETRY = namesIn("@sentry/ @opentelemetry/ @axiomhq/ @logtail/ dd-trace newrelic");

/** A statement that does nothing the second time. */
export const IDEMPOTENT_SQL =
  /\bon\s+conflict\b[^;]*\bdo\s+nothing\b|\binsert\s+(or\s+)?ignore\b|\bcreate\b[^;(]*\bif\s+not\s+exists\b/i;

/** A replay mostly comes on the same day. */
export const CALENDAR = namesIn("getDate getDay getFullYear getMonth getUTCDate getUTCDay getUTCFullYear getUTCMonth");

function replayed(step: string, source: string): WorkflowPlaces {
  const common = { sort: "workflows", source, followsPorts: true } as const;
  return {
    repeated: {
      ...common,
      deny: IO,
      where: "outside a step",
      outcome: "It happens again each time that the workflow is replayed.",
      wayOut: `Move it into \`${step}\`.`,
    },
    unstable: {
      ...common,
      deny: [...IO, ...VARYING_KINDS],
      where: "outside a step",
      outcome: "A step depends on the value, which may be another each time that the workflow is replayed.",
      wayOut: `Get it from \`${step}\`.`,
    },
    lost: {
      ...common,
      deny: ["mutation"],
      where: "inside a step",
      outcome: "A replay skips the step, so the code that reads it later will not see the change.",
      wayOut: "Return the value from the step, and store it outside.",
    },
  };
}

export const WORKFLOW_ENGINES = {
  inngest: {
    ...replayed("step.run", "https://www.inngest.com/docs/guides/working-with-loops"),
    // Its agents make steps of their own.
    packages: namesIn("inngest @inngest/"),
    starts: ["createFunction"],
    tools: { index: 0, keys: ["step"] },
    steps: namesIn(
      "run sleep sleepUntil waitForEvent waitForSignal sendEvent sendSignal invoke fetch infer wrap publish",
    ),
    unrecorded: ["send"],
    endsOnce: true,
    isKeyedByName: true,
    wrapper: { method: "run" },
  },
  restate: {
    ...replayed("ctx.run", "https://docs.restate.dev/develop/ts/durable-steps"),
    packages: namesIn("@restatedev/restate-sdk @restatedev/restate-sdk-cloudflare-workers"),
    starts: namesIn("service object workflow"),
    tools: { index: 0, keys: [] },
    steps: namesIn("run sleep awakeable resolveAwakeable rejectAwakeable promise genericCall genericSend set clear"),
    makers: namesIn("serviceClient objectClient workflowClient serviceSendClient objectSendClient workflowSendClient"),
    wrapper: { method: "run" },
  },
  dbos: {
    ...replayed("DBOS.runStep", "https://docs.dbos.dev/typescript/tutorials/workflow-tutorial"),
    packages: ["@dbos-inc/"],
    starts: namesIn("registerWorkflow workflow"),
    steps: namesIn("runStep runTransaction sleep sleepms sleepSeconds send recv setEvent getEvent"),
    makers: namesIn("registerStep registerTransaction registerWorkflow startWorkflow"),
    marks: namesIn("step transaction workflow"),
    hasFreeSteps: true,
    wrapper: { method: "runStep", takesNameLast: true },
  },
  cloudflare: {
    ...replayed("step.do", "https://developers.cloudflare.com/workflows/build/rules-of-workflows/"),
    packages: ["cloudflare:workers"],
    types: ["WorkflowStep"],
    entry: { base: "WorkflowEntrypoint", method: "run" },
    tools: { index: 1, keys: [] },
    steps: namesIn("do sleep sleepUntil waitForEvent"),
    endsOnce: true,
    isKeyedByName: true,
    wrapper: { method: "do" },
  },
  upstash: {
    ...replayed("context.run", "https://upstash.com/docs/workflow/basics/caveats"),
    packages: ["@upstash/workflow"],
    starts: namesIn("serve servePagesRouter createWorkflow"),
    tools: { index: 0, keys: [] },
    steps: namesIn("run sleep sleepUntil call waitForEvent notify invoke"),
    unrecorded: ["trigger"],
    endsOnce: true,
    isKeyedByName: true,
    wrapper: { method: "run" },
  },
  temporal: {
    repeated: {
      sort: "workflows",
      deny: [...IO, "random"],
      followsPorts: true,
      where: "in a workflow",
      outcome: "Temporal's sandbox does not have it, so the workflow fails.",
      wayOut: "Move it into an activity.",
      source: "https://github.com/temporalio/sdk-typescript/blob/main/packages/worker/src/workflow/bundler.ts",
    },
    packages: ["@temporalio/workflow"],
    steps: namesIn("executeChild startChild sleep condition"),
    makers: namesIn("proxyActivities proxyLocalActivities"),
    handlers: ["setHandler"],
    sandbox: { lacks: namesIn("node lib:dom uuid") },
  },
} as const satisfies Record<string, WorkflowEngine>;

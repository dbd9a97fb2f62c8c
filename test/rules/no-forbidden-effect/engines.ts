import type { Files } from "../../support/project.ts";

const declaring = (name: string, text: string): Files => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, types: "index.d.ts" }),
  [`node_modules/${name}/index.d.ts`]: text,
});

/** As little of each engine as the tests of workflows need. */
export const ENGINES: Files = {
  ...declaring(
    "inngest",
    `export interface Tools {
      run<T>(id: string, work: () => T): Promise<Awaited<T>>;
      sleep(id: string, time: string): Promise<void>;
      sendEvent(id: string, event: object): Promise<void>;
    }
    export interface Context { step: Tools; event: { data: { id: string; ids: string[] } } }
    export declare class Inngest {
      createFunction(options: object, handler: (context: Context) => unknown): unknown;
    }`,
  ),
  ...declaring(
    "@restatedev/restate-sdk",
    `export interface Context {
      run<T>(name: string, work: () => T): Promise<Awaited<T>>;
      rand: { uuidv4(): string };
      serviceClient<T>(definition: { handlers: T }): { [K in keyof T]: (input: string) => Promise<void> };
    }
    export declare function service<T>(definition: { name: string; handlers: T }): { handlers: T };
    export declare const handlers: { handler<T>(options: object, work: T): T };`,
  ),
  ...declaring(
    "@dbos-inc/dbos-sdk",
    `export declare class DBOS {
      static workflow(): (...target: unknown[]) => void;
      static step(): (...target: unknown[]) => void;
      static registerWorkflow<T>(work: T): T;
      static registerStep<T>(work: T): T;
      static runStep<T>(work: () => Promise<T>, options?: { name: string }): Promise<T>;
      static now(): Promise<number>;
    }`,
  ),
  ...declaring(
    "@temporalio/workflow",
    `export declare function proxyActivities<T>(options: object): T;
    export declare function setHandler(name: string, handler: () => unknown): void;
    export declare function uuid4(): string;`,
  ),
  ...declaring(
    "@upstash/workflow",
    `export declare class WorkflowContext { run<T>(name: string, work: () => T): Promise<Awaited<T>> }
    export declare function serve(route: (context: WorkflowContext) => Promise<void>): { POST: unknown };`,
  ),
  "worker-configuration.d.ts": `declare module "cloudflare:workers" {
    export abstract class WorkflowStep {
      do<T>(name: string, work: () => Promise<T>): Promise<T>;
      sleep(name: string, time: string): Promise<void>;
    }
    export abstract class WorkflowEntrypoint<Env = unknown> { protected env: Env }
  }
  interface Queue { send(message: unknown): Promise<void> }`,
};

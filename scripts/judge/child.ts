// Runs the calls of some compiled samples behind the recorders, and sends back the kinds of contact that each made.
import { AsyncLocalStorage } from "node:async_hooks";
import { pathToFileURL } from "node:url";
import { installRecorders } from "./recorders.ts";

/** How long a call is given to get to the world. */
const PATIENCE = 400;

const wait = setTimeout;
const leave = process.exit.bind(process);
const current = new AsyncLocalStorage<Set<string>>();

installRecorders((kind) => current.getStore()?.add(kind));
// A refused contact is an error to the package.
process.on("uncaughtException", () => undefined).on("unhandledRejection", () => undefined);

async function observe(call: () => unknown): Promise<string[]> {
  const kinds = new Set<string>();
  const ending = current
    .run(kinds, async () => await call())
    .then(
      () => undefined,
      (error: unknown) => kinds.size === 0 && kinds.add(`error: ${String(error)}`),
    );
  await Promise.race([ending, new Promise((resolve) => wait(resolve, PATIENCE))]);
  await new Promise((resolve) => wait(resolve, kinds.size > 0 ? 20 : 2));
  return [...kinds].sort();
}

const observed: string[][][] = [];
for (const file of process.argv.slice(2)) {
  const { calls } = (await import(pathToFileURL(file).href).catch((error: unknown) => {
    process.send?.(`${file}: ${String(error)}`);
    return { calls: [] };
  })) as { calls: (() => unknown)[] };
  const kinds: string[][] = [];
  for (const call of calls) kinds.push(await observe(call));
  observed.push(kinds);
}
process.send?.(observed, () => leave(0));

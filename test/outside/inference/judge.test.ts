import net from "node:net";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { hasEffect, isRight, judge } from "../../../scripts/judge/judge.ts";
import purity from "../../../src/index.ts";
import { SAMPLES } from "./samples/index.ts";

const HOME = fileURLToPath(new URL(".", import.meta.url));

/** One of each sort. `npm run judge` has them all. */
const QUICK =
  `node-fetch mysql2 amqplib ws ulid bson otpauth glob fs-extra lowdb cross-spawn bunyan jsonwebtoken js-yaml validator
  decimal.js tailwind-merge jose p-limit`.split(/\s+/);

it("agrees with what the calls do when they are run", async () => {
  const results = await judge(purity, HOME, Object.fromEntries(QUICK.map((name) => [name, SAMPLES[name] ?? ""])));
  // Following cannot rule out that a decoded secret is missing, in which case one is drawn.
  expect(results.filter((each) => !isRight(each))).toMatchObject([
    { package: "otpauth", observed: [], verdict: "unknown" },
  ]);
  expect(results.filter(hasEffect).length).toBeGreaterThan(25);
  expect(results.filter((each) => !hasEffect(each)).length).toBeGreaterThan(20);
});

it("records each kind of contact, and lets no connection through", async () => {
  let connections = 0;
  const server = net.createServer((socket) => {
    connections += 1;
    socket.destroy();
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as net.AddressInfo;
  const results = await judge(purity, HOME, {
    platform: `import fs from "node:fs"; import http from "node:http"; import net from "node:net"; import { execSync } from "node:child_process";

      net.connect(${port}, "127.0.0.1")
      http.get("http://127.0.0.1:${port}")
      fetch("http://127.0.0.1:${port}")
      fs.writeFileSync("written", "")
      execSync("true")
      console.log(1)
      new Date()
      Math.random()
      new Date(0)`,
  }).finally(() => server.close());
  const kinds = ["network", "network", "network", "fs", "process", "console", "time", "random", undefined];
  expect(results.map(({ observed }) => observed[0])).toEqual(kinds);
  expect(connections).toBe(0);
});

import { describe, expect, it } from "vitest";
import { expectReports, lint, suggested, type Setup } from "../../support/lint.ts";
import { ENGINES } from "./engines.ts";

const RULE = "no-forbidden-effect";

const SHOP = `export const mail = async (text: string) => { await fetch("/mail", { method: "POST", body: text }); };
  export const stock = async () => (await fetch("/stock")).status;
  export const reference = () => \`order-\${crypto.randomUUID()}\`;
  export const timed = (text: string) => { console.log(Date.now()); return text; };`;
const IMPORTS = `import { mail, reference, stock, timed } from "./shop";`;
const INNGEST = `import { Inngest, type Context, type Tools } from "inngest"; const inngest = new Inngest();`;

const setUp = (setup: Setup = {}): Setup => ({ ...setup, files: { ...ENGINES, "shop.ts": SHOP, ...setup.files } });

function expectModule(code: string, setup?: Setup): void {
  expectReports(RULE, `${IMPORTS}\n${code}`, setUp(setup));
}

const workflows = (...bodies: string[]): string =>
  [INNGEST, ...bodies.map((body) => `inngest.createFunction({}, async ({ step, event }) => {\n${body}\n});`)].join(
    "\n",
  );

describe("I/O outside a step", () => {
  it("is reported where a replay does it again", () => {
    expectModule(
      workflows(
        `await mail("a"); // report: It happens again each time that the workflow is replayed. Move it into \`step.run\`.
        await Promise.all(event.data.ids.map(async (id) => {
          await mail(id); // report: mail
        }));
        const send = () => mail("b");
        await send(); // report
        await step.run("named", send);
        await step.run("written", () => mail("c"));
        await mail("after the last step");`,
        `for (const id of event.data.ids) {
          await step.sleep(id, "1s");
          await mail(id); // report
        }`,
        `await mail("there is no step");`,
      ),
    );
  });

  it("leaves logs, settings and waiting alone", () => {
    expectModule(
      workflows(`const logger = { info: (text: string) => mail(text) };
        const outbox = { add: (text: string) => mail(text) };
        console.log("started");
        await logger.info("started");
        await outbox.add("started"); // report
        await new Promise((resolve) => setTimeout(resolve, 10));
        if (process.env.MAIL) await step.run("mail", () => mail("a"));`),
    );
  });

  it("leaves alone the making of a connection or a client", () => {
    expectModule(`import net from "node:net";
      /** @impure network */ declare function bucketOf(name: string): { name: string };
      /** @impure network */ declare function createBucket(name: string): Promise<{ name: string }>;
      ${workflows(`net.createConnection(80);
        const kept = bucketOf("a");
        const made = await createBucket("a"); // report
        await step.run("use", () => mail(kept.name + made.name));`)}`);
  });

  it("leaves alone the packages that make steps themselves", () => {
    const files = {
      "node_modules/@inngest/agent-kit/index.d.ts": `export declare class Agent { /** @impure network */ run(text: string): Promise<void> }`,
      "node_modules/jobs/index.d.ts": `/** @impure network */ export declare function sync(tools?: object): Promise<void>;`,
    };
    const body = `await new Agent().run("a");
      await sync(step);
      await sync(); // report
      await step.sleep("wait", "1s");`;
    expectModule(`import { Agent } from "@inngest/agent-kit"; import { sync } from "jobs";\n${workflows(body)}`, {
      files,
    });
  });

  it("leaves alone what a helper does where it has no step object", () => {
    expectModule(`${INNGEST}
      declare function toolsIfAny(): Promise<Tools | undefined>;
      export async function notify(isUrgent: boolean) {
        const tools = await toolsIfAny();
        if (isUrgent) await mail("b"); // report
        if (!tools) await mail("a");
        await tools?.run("tell", () => mail("a"));
      }`);
  });

  it("is found behind a port", () => {
    expectModule(`${INNGEST}
      interface Outbox { post(text: string): Promise<void> }
      export class Mails implements Outbox { post(text: string) { return mail(text); } }
      export const job = (outbox: Outbox) => inngest.createFunction({}, async ({ step }) => {
        await outbox.post("a"); // report: Mails.post
        await step.run("post", () => outbox.post("b"));
      });`);
  });

  it("is left alone where it is a callback that a library's user will write", () => {
    expectModule(`${INNGEST}
      export const job = (hooks: { onStart(): Promise<void> }) => inngest.createFunction({}, async ({ step }) => {
        await hooks.onStart();
        await mail("a"); // report
        await step.run("post", () => mail("b"));
      });`);
  });

  it("is allowed in tests, and by the option", () => {
    const code = `${IMPORTS}\n${workflows(`await mail("a"); await step.sleep("wait", "1s");`)}`;
    expect(lint(RULE, code, setUp())).toHaveLength(1);
    expect(lint(RULE, code, setUp({ name: "main.test.ts" }))).toEqual([]);
    expect(lint(RULE, code, setUp({ options: { workflows: "allow" } }))).toEqual([]);
  });
});

describe("a value that may be another at a replay", () => {
  it("is reported where a step's name, input or running depends on it", () => {
    expectModule(
      workflows(
        `const id = reference(); // report: A step depends on the value
        await step.run("book", () => mail(id));
        await step.run("bill", () => mail(id));
        await step.sleep(\`wait-\${Date.now()}\`, "1s"); // report
        const left = await stock(); // report
        if (left === 0) return;
        const isLucky = Math.random() < 0.5; // report
        if (isLucky) await step.sendEvent("won", {});
        await step.sleep("rest", "1d");`,
        `const left = await stock();
        if (left === 0) return;
        const day = \`\${new Intl.DateTimeFormat().format(new Date())}\`;
        const shelves = [await stock()]; // report
        for (const shelf of shelves) await step.run("count", () => mail(day + String(shelf)));`,
        `const started = Date.now();
        const id = await step.run("name", reference);
        const order = { id, at: Date.now(), text: timed("a") };
        console.log(await stock());
        console.log(await mail("a")); // report: It happens again
        await step.run("book", () => { console.log(started); return mail(order.id + order.text + reference()); });
        return Date.now() - started;`,
      ),
    );
  });
});

describe("a reading that steps' functions use", () => {
  it("is reported, unless a step has taken it", () => {
    expectModule(
      workflows(
        `const batch = Date.now(); // report
        const started = new Date(); // report
        await step.run("mark", () => mail(String(batch)));
        await step.run("sweep", () => mail(String(batch)));
        await step.run("measure", () => mail(String(Date.now() - started.getTime())));`,
        `const until = Date.now() + 1000; // report
        if (until < 5000) {
          await step.sleep("wait", "1d");
          await step.run("renew", () => mail("a"));
        }`,
        `const [now, id, once] = [new Date(), reference(), reference()];
        if (now.getTime() < 5000) return;
        if ((await stock()) === 0) throw new Error("Sold out");
        await step.run("find", () => mail(now.toISOString() + once));
        await step.run("mark", () => mail(now.toISOString()));
        return id;`,
        `const id = reference(); // report
        await step.run("book", () => mail(id));
        return id;`,
        `const since = Date.now() - 1000; // report
        const left = await stock(); // report
        await step.run(\`list-\${left}\`, () => mail(String(since)));
        await step.run("count", () => mail(String(since)));`,
        `const since = Date.now() - 1000;
        const left = await stock();
        await step.run("list", () => mail(String(since + left)));
        if (Date.now() < 5000) await step.sleep("early", String(new Date(event.data.id).getTime() - Date.now()));
        await step.sendEvent("listed", { left, at: Date.now() });`,
        `const batch = \`batch-\${Date.now()}\`; // report
        for (const id of event.data.ids) await step.run(id, () => mail(batch));`,
        `const since = await step.run("since", () => Date.now() - 1000);
        const left = await step.run("stock", stock);
        await step.run("list", () => mail(String(since + left)));
        await step.run("tell", () => mail(String(left)));`,
      ),
    );
  });
});

describe("a pause that is drawn outside its step, as one shipped workflow had it", () => {
  it("is reported, also through a wrapper of steps", () => {
    expectModule(`${workflows(
      `for (const shelf of ["a", "b"]) {
        const pause = Math.round(Math.random() * 1000); // report
        await step.sleep(shelf, String(pause));
      }`,
      `for (const shelf of ["a", "b"]) {
        const pause = await step.run(shelf, () => Math.round(Math.random() * 1000));
        await step.sleep(shelf, String(pause));
      }`,
      `const pause = Math.random(); // report
      const logged = Math.random();
      await durably(step, () => mail(String(pause + logged + Math.random())));
      await durably(step, () => mail(String(pause + Math.random())).then(() => console.log(logged)));`,
    )}
    const durably = (tools: Tools, work: () => Promise<void>) => tools.run("work", () => work());`);
  });
});

it("reports the recipients that one shipped campaign read again at each replay", () => {
  const body = (read: string) => `const numbers = [await ${read}
    for (let index = 0; index < numbers.length; index++) await step.run("text", () => mail(String(numbers[index])));`;
  expectModule(
    workflows(body("stock()].filter(Boolean); // report"), body(`step.run("list", stock)].filter(Boolean);`)),
  );
});

describe("a step's change", () => {
  it("is left alone where the workflow restores it from the step's result", () => {
    const body = (mark: string, restores: string) => `const state = { done: false };
      const result = await step.run("work", () => {
        state.done = true; ${mark}
        return { state };
      });
      ${restores}
      return [state, result];`;
    expectModule(workflows(body("", "Object.assign(state, result.state);"), body("// report", "")));
  });

  it("is reported where the workflow reads it later", () => {
    expectModule(
      workflows(
        `let sent = 0;
        const ids: string[] = [];
        const rows = await step.run("list", () => [{ left: 0 }]);
        const totals = { sent: 0, failed: 0 };
        const count = () => { totals.sent++; }; // report: \`totals\`
        await step.run("work", async () => {
          sent += 1; // report: This changes \`sent\` inside a step. A replay skips the step
          ids.push("a"); // report: \`ids\`
          rows.slice(1).forEach((row) => {
            row.left = 1; // report: \`rows\`
          });
          count();
        });
        return [sent, ids.length, rows, totals.sent];`,
        `const rows = [{ left: 0 }];
        for (const row of rows) await step.run("own", () => { row.left = 1; });`,
        `const counts = { sent: 0, failed: 0 };
        const sent = await step.run("send", () => (counts.sent = 1));
        await step.run("fail", () => (counts.failed = 1)); // report
        counts.sent = sent;
        return counts;`,
        `let page = 0;
        while (page < 3) await step.run("next", () => { page++; }); // report`,
      ),
    );
  });

  it("is reported inside a wrapper of steps, and not in a callback that a helper only calls", () => {
    expectModule(`${workflows(`let [sent, asked] = [0, 0];
      await retried(step, async () => { sent++; }); // report: \`sent\`
      await paused(step, async () => { asked++; });
      return sent + asked;`)}
      const durably = (tools: Tools, work: () => Promise<void>) => tools.run("work", () => work());
      const retried = (tools: Tools, work: () => Promise<void>) => durably(tools, work);
      const paused = async (tools: Tools, work: () => Promise<void>) => { await tools.sleep("wait", "1s"); await work(); };`);
  });

  it("is left alone where nothing misses it", () => {
    expectModule(
      workflows(`let logged = 0;
        let client: object | undefined;
        const totals = { sent: 0, failed: 0 };
        const rows = [{ left: 0 }];
        let state = { done: false };
        state = await step.run("work", async () => {
          logged++;
          client ??= {};
          totals.sent++;
          const copy = { ...totals };
          copy.failed++;
          rows.slice().push({ left: 1 });
          state.done = true;
          return state;
        });
        console.log(logged);
        await step.run("more", () => (client ??= {}));
        return [totals.failed, rows, state];`),
    );
  });
});

describe("the code of a workflow", () => {
  it("has the helpers that make steps, whatever the type of their step object", () => {
    expectModule(`${INNGEST}
      async function book({ tools, id }: { tools: any; id: string }, seen: string[]) {
        await mail("before"); // report
        await tools.run("book", async () => {
          await mail(id);
          seen.push(id); // report: \`seen\`
        });
      }
      const once = (tools: Tools, work: () => Promise<void>) => tools.run("once", work);
      async function notify(tools?: Tools) {
        if (tools) await tools.run("notify", () => mail("a"));
        else await mail("a");
      }
      inngest.createFunction({}, async (context) => {
        const seen: string[] = [];
        const id = reference(); // report
        await book({ tools: context.step, id }, seen);
        await notify(context.step);
        await once(context.step, () => mail("b"));
        return [seen, id];
      });`);
  });

  it.each([
    ["an override", "class Runner { durably(work: Work) { return work(); } }", "extends Runner", "super();"],
    ["an implementation", "interface Runner { durably(work: Work): Promise<void> }", "implements Runner", ""],
  ])("has the steps that %s makes, as in one shipped runner that timed its work", (_, base, heritage, first) => {
    expectModule(`${INNGEST}
      type Work = () => Promise<void>;
      ${base}
      class Replaying ${heritage} {
        constructor(private tools: Tools) { ${first} }
        durably(work: Work) { return this.tools.run("work", work); }
      }
      async function measure(runner: Runner) {
        const began = Date.now(); // report
        await runner.durably(() => mail("a"));
        const took = Date.now() - began;
        await runner.durably(() => mail(String(took)));
        await runner.durably(async () => { const from = Date.now(); await mail("b"); await mail(String(Date.now() - from)); });
      }
      inngest.createFunction({}, ({ step }) => measure(new Replaying(step)));`);
  });

  it("is found in a named or wrapped handler, and in another file", () => {
    const start = `${INNGEST} import { handle } from "./main";
      const traced = <T>(work: T) => work;
      inngest.createFunction({}, traced(handle));`;
    const body = `await step.run("a", () => mail("a"));`;
    expectModule(
      `export async function handle({ step }: any) {
        await mail("a"); // report
        ${body}
      }
      export async function other({ step }: any) {
        await mail("a");
        ${body}
      }`,
      { files: { "start.ts": start } },
    );
  });

  it("is known by the type of its steps", () => {
    expectModule(`${INNGEST}
      export async function handle({ step }: Context) {
        await mail("a"); // report
        await step.sleep("wait", "1s");
      }`);
  });

  it("is known by its import where the engine is not installed", () => {
    const code = workflows(`await mail("a"); // report
      await step.run("a", () => mail("a"));`);
    expectReports(RULE, `${IMPORTS}\n${code}`, { files: { "shop.ts": SHOP }, skipsRepairs: true });
  });
});

describe("other engines", () => {
  it("Restate", () => {
    expectModule(`import * as restate from "@restatedev/restate-sdk";
      const mailer = restate.service({ name: "mailer", handlers: { send: (_: restate.Context, text: string) => mail(text) } });
      restate.service({ name: "shop", handlers: {
        async order(ctx: restate.Context) {
          await ctx.serviceClient(mailer).send(ctx.rand.uuidv4());
          await ctx.serviceClient(mailer).send(reference()); // report: Get it from \`ctx.run\`
        },
        cancel: restate.handlers.handler({}, async (ctx: restate.Context) => {
          await ctx.run("mail", () => mail("a"));
          await mail("b"); // report
        }),
      } });`);
  });

  it("DBOS", () => {
    expectModule(`import { DBOS } from "@dbos-inc/dbos-sdk";
      const send = DBOS.registerStep(mail);
      export class Shop {
        @DBOS.step() static async book(text: string) { await mail(text); }
        @DBOS.workflow() static async order() {
          await Shop.book(String(await DBOS.now()));
          await Shop.book(reference()); // report
        }
      }
      DBOS.registerWorkflow(async () => {
        await send("a");
        await mail("b"); // report: DBOS.runStep
        await DBOS.runStep(() => mail("c"));
      });
      export async function route() { await mail("a"); await send("b"); }`);
  });

  it("Cloudflare Workflows", () => {
    expectModule(`import { WorkflowEntrypoint as Base, type WorkflowStep } from "cloudflare:workers";
      export class Orders extends Base<{ JOBS: Queue }> {
        total = 0;
        async run(_event: unknown, step: WorkflowStep) {
          await this.env.JOBS.send("a"); // report
          await this.book(step);
          await step.do("count", async () => {
            await this.env.JOBS.send("b");
            this.total = await stock(); // report: \`this.total\`
          });
          await mail(String(this.total)); // report: step.do
          await step.sleep("wait", "1 hour");
          await mail("after the last step");
        }
        async book(step: WorkflowStep) { await step.do("book", () => mail("a")); }
      }`);
  });

  it("Upstash Workflow", () => {
    expectModule(`import { serve } from "@upstash/workflow";
      export const { POST } = serve(async (context) => {
        await mail("a"); // report: context.run
        await context.run("mail", () => mail("b"));
      });`);
  });

  it("Temporal, whose sandbox makes the clock safe", () => {
    expectModule(`import { proxyActivities, setHandler, uuid4 } from "@temporalio/workflow";
      import type * as shop from "./shop";
      const { mail: send } = proxyActivities<typeof shop>({});
      export async function order() {
        setHandler("cancel", async () => {
          await mail("a"); // report: Move it into an activity
        });
        await send(\`\${Date.now()} \${Math.random()} \${uuid4()}\`);
        await send(reference()); // report
        await stock(); // report
      }`);
  });
});

describe("the suggestion", () => {
  const suggestionsFor = (line: string): string[] => {
    const code = `${IMPORTS}\n${workflows(`${line}\nif (value) { await step.run("mail", () => mail("a")); await step.sleep("rest", "1d"); }`)}`;
    return suggested(RULE, code, setUp()).map((text) => text.split("\n")[3] ?? "");
  };

  it.each([
    [`await mail("a");`, `await step.run("mail-2", async () => { await mail("a"); });`],
    [`const value = await stock();`, `const value = await step.run("stock", async () => stock());`],
    [
      `const value = reference().length;`,
      `const value = (await step.run("reference", async () => reference())).length;`,
    ],
  ])("wraps %s", (line, wrapped) => {
    expect(suggestionsFor(line)).toEqual([wrapped]);
  });

  it.each([
    `const value = new Date();`,
    `const value = await fetch("/a");`,
    `for (const id of ["a"]) await mail(id);`,
    `void mail("a");`,
  ])("is not made for %s", (line) => {
    expect(suggestionsFor(line)).toEqual([]);
  });
});

it("reports a read whose field a later step updates, since a replay then takes the other branch", () => {
  const job = (marker: string, test: string, change: string) =>
    `const job = await (await fetch("/job")).json(); ${marker}
    if (${test}) return;
    await step.run("start", () => jobs.update(${change}));
    await step.run("work", () => mail("done"));`;
  expectModule(
    `declare const jobs: { update(change: object): Promise<void> };
    ${workflows(
      job("// report: A step depends on the value", `job.status !== "new"`, `{ data: { status: "running" } }`),
      job("", `job.status !== "new"`, `{ where: { status: "new" }, data: { tries: 1 } }`),
      job("", "!job.owner", "{ data: { owner: job.owner } }"),
      job("", "!job", `{ data: { status: "running" } }`),
    )}`,
  );
});

it("takes the day, and no finer time, to be the same at a replay", () => {
  const named = (part: string) => `await step.run("mail-" + new Date().${part}(), () => mail("a"));`;
  expectModule(workflows(`${named("getMinutes")} // report`, named("getDate")));
});

it("leaves a statement alone that does nothing the second time", () => {
  const running = (sql: string) => `await query("${sql}");`;
  expectModule(
    `/** @impure network */
    declare function query(sql: string): Promise<void>;
    ${workflows(`${running("insert into runs values (1)")} // report
      ${running("insert into runs values (1) on conflict (id) do nothing")}
      await step.run("mail", () => mail("a"));`)}`,
  );
});

// Bugs that need the packages of test/outside/inference, and are tested there.
import type { ShippedBug } from "../support.ts";

export const INFERENCE: ShippedBug[] = [
  {
    bug: "a message to a microservice that nothing subscribes to",
    rule: "no-discarded-result",
    files: {
      "main.ts": `import type { ClientProxy } from "@nestjs/microservices";
        export class Signups {
          constructor(private readonly mailer: ClientProxy) {}
          welcome(address: string) {
            this.mailer.send("welcome", { address }); // report
          }
        }`,
    },
    fix: { "{ address })": "{ address }).subscribe()" },
  },
];

import { it } from "vitest";
import { check } from "./check.ts";

const files = {
  "clock.ts": "export function now() {\n  return Date.now();\n}",
  "pricing.ts": `import { now } from "./clock";
const detour = () => now();
export const discount = () => detour() + now();
export const audit = () => console.log(now());`,
  "chain.ts": Array.from({ length: 30 }, (_, n) => `export const f${String(n)} = () => f${String(n + 1)}();`)
    .concat("const f30 = () => Math.random();")
    .join("\n"),
};

it("gives the kind, the shortest path and the way out", () => {
  check(
    `
    import { f0 } from "./chain";
    import { audit, discount } from "./pricing";
    export const total = () => discount(); // report: \`total\` reads the clock (time): total → discount (pricing.ts:3) → now (clock.ts:1) → Date.now (clock.ts:2). Pass the value in, or mark the function \`@impure time\`.
    export const shout = () => console.log("x"); // report: \`shout\` writes to the console (console): shout → console.log. Leave that to a caller in a boundary
    export const both = () => audit(); // report: \`@impure time, console\`
    export const far = () => f0(); // report: (random): f0 (chain.ts:1) → (29 more) → f30 (chain.ts:31) → Math.random (chain.ts:31). See \`purity explain\`.
    export const seed = Math.random(); // report: when it is imported: Math.random. Move that to a boundary, or mark the file \`@impureModule\`.
    export const nested = () => [1].map(() => Date.now()); // report: \`nested\` reads the clock
    export class Cart { stamp() { return new Date(); } } // report: stamp → new Date
    `,
    { files },
  );
});

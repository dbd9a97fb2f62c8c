import { expect, it } from "vitest";
import { projects } from "./support.ts";

const project = projects();

it("knows that an optional call of an export that a module lacks does nothing", () => {
  const { lint } = project({ "plain.ts": "export default 1;", "timed.ts": "export const loader = () => Date.now();" });
  const code = `const load = (route: any) => { const { loader } = route; return loader?.(); };
    /** @impure time */ export const a = () => import("./plain").then(load);
    /** @impure time */ export const b = () => import("./timed").then(load);`;
  expect(lint(code, "verify-annotations").map(({ line }) => line)).toEqual([2]);
});

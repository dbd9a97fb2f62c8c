import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

it("does not call a default export by the name `default`", () => {
  expectReports(
    "no-shared-mutation",
    `import tally from "./tally";
     export const add = () => tally.marks.push(1); // report: which belongs to module-level state
     export const size = () => tally.marks.length;`,
    { files: { "tally.ts": "export default { marks: [0] };" } },
  );
});

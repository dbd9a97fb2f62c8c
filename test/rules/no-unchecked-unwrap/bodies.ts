import { expectReports, type Setup } from "../../support/lint.ts";

export const RULE = "no-unchecked-unwrap";

/** Makes a check in which each line is the body of a function of its own, with these parameters. */
export function bodiesWith(parameters: string) {
  return (bodies: string, prelude = "", setup: Setup = {}): void => {
    const lines = bodies
      .trim()
      .split("\n")
      .map((line, index) => {
        return line.replace(/^(.*?)( \/\/ report.*)?$/, `export function f${String(index)}(${parameters}) { $1 }$2`);
      });
    expectReports(RULE, `${prelude}\n${lines.join("\n")}`, setup);
  };
}

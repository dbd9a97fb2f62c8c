import { meta } from "../host/meta.ts";
import { parseArguments, type Request } from "./arguments.ts";
import { CommandError, EXIT, type ExitCode } from "./exit.ts";
import { HELP } from "./help.ts";

/** The commands load on demand, so that `--help` does not wait for ESLint and the compiler. */
async function run(request: Request): Promise<ExitCode> {
  switch (request.command) {
    case "help":
      process.stdout.write(HELP[request.topic]);
      return EXIT.clean;
    case "version":
      process.stdout.write(`${meta.version}\n`);
      return EXIT.clean;
    case "explain":
      return (await import("./explain/command.ts")).explain(request);
    case "diff":
      return (await import("./diff/command.ts")).diff(request);
    case "fix":
      return (await import("./fix/command.ts")).fix(request);
    case "init":
      return (await import("./init/command.ts")).init(request);
    case "report":
      return (await import("./report/command.ts")).report(request);
  }
}

export async function main(args: readonly string[]): Promise<ExitCode> {
  try {
    return await run(parseArguments(args));
  } catch (error) {
    if (error instanceof CommandError) console.error(`purity: ${error.message}`);
    else console.error("purity: the command failed unexpectedly.\n", error);
    return EXIT.couldNotRun;
  }
}

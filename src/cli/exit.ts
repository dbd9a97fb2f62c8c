/** ESLint's exit codes. */
export const EXIT = { clean: 0, findings: 1, couldNotRun: 2 } as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** A failure that the user can cure. Its message is printed without a stack. */
export class CommandError extends Error {
  override name = "CommandError";
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

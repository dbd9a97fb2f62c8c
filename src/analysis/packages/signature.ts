/** What a call's declaration says of it. */
export interface Signature {
  readonly name: string;
  /** `builder` is an object or function of a package, with more to call on it. */
  readonly gives: "promise" | "stream" | "builder" | "nothing" | "value";
  readonly takesNodeCallback: boolean;
  readonly isLogging: boolean;
  /** It is the `write` of a writer or a stream. */
  readonly isWriting: boolean;
  /** Whether an argument may hold a `seed`, which makes random values repeat. */
  readonly isSeeded: () => boolean;
}

/** Why a declaration suggests that its call waits for something. */
export function waitingOf({ gives, takesNodeCallback, isWriting }: Signature): string | undefined {
  if (isWriting) return "it writes to a stream";
  if (gives === "promise" || gives === "stream") return `it returns a ${gives}`;
  return takesNodeCallback ? "it takes a Node-style callback" : undefined;
}

/** Node's convention for the twin of a call that waits. */
export const isBlocking = ({ name }: Signature): boolean => /(^s|S)ync$/.test(name);

/** The methods of a logger. A type needs the first three to be one. */
export const LOG_LEVELS = [
  "info",
  "warn",
  "error",
  "debug",
  "trace",
  "fatal",
  "log",
  "verbose",
  "silly",
  "success",
  "notice",
];

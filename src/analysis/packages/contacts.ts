// Which of the contacts that following saw are what a call does, and which it only makes in passing.
import type { WorldKind } from "../../catalog/kinds.ts";
import { LIKELY } from "./limits.ts";
import { isWarning } from "./names.ts";
import { isIo } from "./platform.ts";
import type { Contact } from "./queries.ts";
import { isBlocking, waitingOf, type Signature } from "./signature.ts";

export interface InferredEffect {
  readonly kind: WorldKind;
  /** Absent where the direction is not known. */
  readonly writes?: boolean;
  readonly evidence: string;
}

/** Putting work off for a moment, or calling it off, is no use of the clock. */
const SCHEDULING = /(^|\.)(nextTick|queueMicrotask|setImmediate|clear[A-Z]\w*|cancel[A-Z]\w*)$/;
const DEBUGGING = /^(debug|trace|verbose)$/;
const WARNING = /\.(warn|error|trace|emitWarning|assert)$|^util\.|^tty\./;

export function effectOf({ kind, writes, api, path }: Contact): InferredEffect {
  const names = [...new Set(path)].map((name) => `\`${name}\``);
  const way = names.length > 4 ? [...names.slice(0, 2), "…", ...names.slice(-2)] : names;
  const evidence = `its code reaches \`${api}\`${way.length > 0 ? ` by way of ${way.join(", ")}` : ""}`;
  // A socket is written to in order to ask, too.
  return { kind, writes: kind === "network" ? undefined : writes, evidence };
}

function firstOfEachKind(contacts: readonly Contact[]): InferredEffect[] {
  const rank = (contact: Contact): number => (isIo(contact) ? [false, undefined, true].indexOf(contact.writes) : 0);
  const ordered = contacts.toSorted((a, b) => rank(b) - rank(a));
  return ordered.filter(({ kind }, index) => ordered.findIndex((each) => each.kind === kind) === index).map(effectOf);
}

/** Whether a contact that is no I/O is the point of a call. Debug flags, warnings and private ids are not. */
function isIntended({ kind, api, path, chance, use, writes }: Contact, signature: () => Signature): boolean {
  const isCommand = (): boolean => signature().gives === "nothing";
  // A package's own debug log, with its time stamps, is off or unread.
  if (path.some((name) => DEBUGGING.test(name)) && !DEBUGGING.test(signature().name)) return false;
  switch (kind) {
    case "time":
    case "random":
      return chance >= LIKELY.other && (use !== "noted" || isCommand());
    case "process":
      return chance >= LIKELY.other && (writes ? isCommand() : use === "returned" && signature().gives !== "builder");
    case "timer":
      return (
        !SCHEDULING.test(api) &&
        (chance >= LIKELY.other || (chance >= LIKELY.timerOfWait && signature().gives === "promise"))
      );
    case "console":
      if (!writes || chance < LIKELY.outputOfCommand) return false;
      if (path.slice(1).some(isWarning)) return false;
      return WARNING.test(api) ? chance >= LIKELY.other && isCommand() : chance >= LIKELY.other || isCommand();
    case "dom":
      return writes
        ? chance >= LIKELY.other || (chance >= LIKELY.outputOfCommand && isCommand())
        : chance >= LIKELY.other && use === "returned";
    default:
      return false;
  }
}

export function seenIo(contacts: readonly Contact[], signature: () => Signature): InferredEffect[] {
  const isMeantForIo = (): boolean =>
    signature().gives === "nothing" || waitingOf(signature()) !== undefined || isBlocking(signature());
  const io = contacts.filter(isIo);
  const likely = io.filter(({ chance }) => chance >= LIKELY.io);
  return firstOfEachKind(
    likely.length > 0 ? likely : io.filter(({ chance }) => chance >= LIKELY.ioOfCommand && isMeantForIo()),
  );
}

export function seenOtherwise(contacts: readonly Contact[], signature: () => Signature): InferredEffect[] {
  return firstOfEachKind(contacts.filter((each) => isIntended(each, signature)));
}

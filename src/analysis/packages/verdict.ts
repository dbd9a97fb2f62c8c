import type { WorldKind } from "../../catalog/kinds.ts";
import { LIKELY, ODDS } from "./limits.ts";
import { IO_KINDS, isIo } from "./platform.ts";
import type { Contact, Reach, Trace } from "./questions.ts";

/** What a call's declaration says of it. */
export interface Signature {
  readonly name: string;
  /** `builder` is an object or function of a package, with more to call on it. */
  readonly gives: "promise" | "stream" | "builder" | "nothing" | "value";
  readonly takesNodeCallback: boolean;
  readonly isLogging: boolean;
}

/** The three sources of evidence. Each is costly, so it is asked for only where the others leave the verdict open. */
export interface Evidence {
  readonly trace: () => Trace | undefined;
  /** Of the whole module, or of some files. */
  readonly reach: (from?: readonly string[]) => Reach;
  readonly signature: () => Signature;
}

export interface InferredEffect {
  readonly kind: WorldKind;
  /** Absent where the direction is not known. */
  readonly writes?: boolean;
  readonly evidence: string;
}

export interface Verdict {
  readonly effects: readonly InferredEffect[];
  /** Why it cannot be told whether the call touches the world. */
  readonly doubt?: string;
  /** Whether the call's code was found, so that its declaration is no mere contract. */
  readonly isFound: boolean;
  readonly runs: Trace["runs"];
  /** Whether all of its code was followed, so that a callback that is not seen to run does not. */
  readonly isComplete: boolean;
  /** Whether it is known to touch no world and to change nothing, so that its result is all that it is called for. */
  readonly isIdle: boolean;
}

/** Putting work off for a moment, or calling it off, is no use of the clock. */
const SCHEDULING = /(^|\.)(nextTick|queueMicrotask|setImmediate|clear[A-Z]\w*|cancel[A-Z]\w*)$/;
const WARNING = /\.(warn|error|trace|emitWarning|assert)$|^util\.|^tty\./;
const BLOCKING = /(^s|S)ync$/;
const TRANSFORMING =
  /^(format|parse|render|compile|transform|minify|optimize|process|stringify|validate|convert|encode|decode|hash|compare|verify)(?!.*File)/;
const READING =
  /^(get|find|list|read|load|fetch|count|exists|has|is|head|search|describe|retrieve|select|stat)([A-Z]|$)/;

function effectOf({ kind, writes, api, path }: Contact): InferredEffect {
  const names = [...new Set(path)].map((name) => `\`${name}\``);
  const way = names.length > 4 ? [...names.slice(0, 2), "…", ...names.slice(-2)] : names;
  const evidence = `its code reaches \`${api}\`${way.length > 0 ? ` by way of ${way.join(", ")}` : ""}`;
  // A socket is written to in order to ask, too.
  return { kind, writes: kind === "network" ? undefined : writes, evidence };
}

function firstOfEachKind(contacts: readonly Contact[]): InferredEffect[] {
  const ordered = contacts.toSorted((a, b) => Number(b.writes && isIo(b)) - Number(a.writes && isIo(a)));
  return ordered.filter(({ kind }, index) => ordered.findIndex((each) => each.kind === kind) === index).map(effectOf);
}

/** Whether a contact that is no I/O is the point of a call. Debug flags, warnings and private ids are not. */
function isIntended({ kind, api, path, chance, use, writes }: Contact, signature: () => Signature): boolean {
  const isCommand = (): boolean => signature().gives === "nothing";
  switch (kind) {
    case "time":
    case "random":
      return chance >= LIKELY.other && (use !== "noted" || isCommand());
    case "process":
      return chance >= LIKELY.other && (writes ? isCommand() : use === "returned" && signature().gives !== "builder");
    case "timer":
      return chance >= LIKELY.other && !SCHEDULING.test(api);
    case "console":
      if (!writes || chance < LIKELY.outputOfCommand) return false;
      if (path.slice(1).some((name) => /warn|deprecat/i.test(name))) return false;
      return WARNING.test(api) ? chance >= LIKELY.other && isCommand() : chance >= LIKELY.other || isCommand();
    case "dom":
      return writes
        ? chance >= LIKELY.other || (chance >= LIKELY.outputOfCommand && isCommand())
        : chance >= LIKELY.other && use === "returned";
    default:
      return false;
  }
}

/** Why a declaration suggests that its call waits for something. */
function waitingOf({ gives, takesNodeCallback }: Signature): string | undefined {
  if (gives === "promise" || gives === "stream") return `it returns a ${gives}`;
  return takesNodeCallback ? "it takes a Node-style callback" : undefined;
}

function seenEffects({ contacts }: Trace, { signature }: Evidence): InferredEffect[] {
  const isCommand = (): boolean => signature().gives === "nothing";
  const isMeantForIo = (): boolean =>
    isCommand() || waitingOf(signature()) !== undefined || BLOCKING.test(signature().name);
  const io = contacts.filter(isIo);
  const likely = io.filter(({ chance }) => chance >= LIKELY.io);
  const done = likely.length > 0 ? likely : io.filter(({ chance }) => chance >= LIKELY.ioOfCommand && isMeantForIo());
  // The clock and the timers of a request are part of it.
  return firstOfEachKind(done.length > 0 ? done : contacts.filter((each) => isIntended(each, signature)));
}

/** What was lost of a call is within the reach of the files that it was seen to run in. */
const nearFiles = ({ files }: Trace): readonly string[] | undefined => (files.length > 0 ? files : undefined);

function bySignature({ reach, signature }: Evidence, trace: Trace | undefined): InferredEffect | undefined {
  const isLost = trace === undefined || trace.lost >= LIKELY.other;
  const waiting =
    waitingOf(signature()) ??
    (isLost && BLOCKING.test(signature().name) ? "it is named as blocking calls are" : undefined);
  if (waiting === undefined) return undefined;
  const { kinds } = reach(!isLost && !trace.changesInput && trace.delegates < LIKELY.io ? nearFiles(trace) : undefined);
  // The web's `localStorage` never makes a call wait, and the network always does.
  const isPossible = (each: WorldKind): boolean => each !== "network" || waitingOf(signature()) !== undefined;
  const kind = IO_KINDS.filter(isPossible).find((each) => kinds[each]?.includes("Storage") === false);
  // Formatters and compilers can load files, and mostly work on the text that they are given.
  const isUnlikely = kind !== "network" && TRANSFORMING.test(signature().name);
  if (kind === undefined || isUnlikely) return undefined;
  const writes = READING.test(signature().name) ? false : undefined;
  return { kind, writes, evidence: `${waiting}, and the package reaches \`${kinds[kind] ?? ""}\`` };
}

function doubtOf({ reach, signature }: Evidence, trace: Trace | undefined): string | undefined {
  const isWaiting = (): boolean => waitingOf(signature()) !== undefined;
  // A hook leaves its contact with the world to effects and handlers.
  if (trace && /^use[A-Z]/.test(signature().name)) return undefined;
  const unlikely = trace?.contacts.find((each) => isIo(each) && each.chance >= ODDS.rare);
  if (unlikely && signature().gives !== "builder") return `for some arguments ${effectOf(unlikely).evidence}`;
  if (trace?.runsEarlier) return "it calls a function that an earlier call was given";
  const isDelegated = trace !== undefined && trace.delegates >= LIKELY.other;
  if (isDelegated && (isWaiting() || signature().gives === "nothing"))
    return "it leaves its work to an object that it is given";
  if (trace && (trace.lost < LIKELY.io || (signature().gives === "builder" && !isWaiting()))) return undefined;
  const { kinds, isWhole, missing } = reach(trace && nearFiles(trace));
  // Code that was followed shows its use of the clock, the console and the like, so only I/O can hide behind a gap.
  const answering = [...IO_KINDS, ...(trace ? [] : (["time", "random"] as const))];
  const hidden = trace || signature().gives !== "nothing" ? answering.map((kind) => kinds[kind]) : Object.values(kinds);
  const name = hidden.find((each) => each !== undefined);
  if (!trace && signature().gives === "builder" && !isWaiting() && kinds.network !== undefined) return undefined;
  if (name !== undefined) return `its code could not be followed, and the package reaches \`${name}\``;
  if (!trace && missing !== undefined) return `its code was not found, and \`${missing}\` is not installed`;
  return isWhole ? undefined : "not all of the package's code could be read";
}

function effectsOf(evidence: Evidence, trace: Trace | undefined): InferredEffect[] {
  const seen = trace ? seenEffects(trace, evidence) : [];
  const isIoSeen = seen.some(({ kind }) => IO_KINDS.some((each) => each === kind));
  // A method that only queues its work has changed its client.
  const isSettled = trace !== undefined && trace.lost < ODDS.rare && trace.isThorough && !trace.changesInput;
  const guessed = isIoSeen || isSettled ? undefined : bySignature(evidence, trace);
  return guessed ? [guessed] : seen;
}

function logging({ signature, reach }: Evidence): InferredEffect[] {
  const { isLogging, name } = signature();
  const writesSomewhere = isLogging && (Object.keys(reach().kinds).length > 0 || !reach().isWhole);
  return writesSomewhere ? [{ kind: "console", writes: true, evidence: `\`${name}\` is a level of a logger` }] : [];
}

/** A decorator's factory gives a builder, and what it builds only registers its target. Reading that would be waste. */
export const DECORATES: Verdict = { effects: [], isFound: false, runs: {}, isComplete: true, isIdle: false };

/** Weighs the evidence about one call. */
export function judge(evidence: Evidence, mayLog: boolean): Verdict {
  const logged = mayLog ? logging(evidence) : [];
  if (logged.length > 0) return { effects: logged, isFound: true, runs: {}, isComplete: false, isIdle: false };
  const trace = evidence.trace();
  const effects = effectsOf(evidence, trace);
  const doubt = effects.length > 0 ? undefined : doubtOf(evidence, trace);
  const isComplete = trace !== undefined && trace.lost === 0 && trace.isThorough && doubt === undefined;
  // A method of an immutable value may check its arguments and keep caches, and is still called for its result.
  const isQuiet = trace?.derives === true || (trace?.throws === false && !trace.changesPackage);
  const isIdle = isComplete && isQuiet && !trace.isStub && !trace.changesInput && trace.contacts.length === 0;
  return { effects, doubt, isFound: trace !== undefined, runs: trace?.runs ?? {}, isComplete, isIdle };
}

// The words by which authors show what they mean, where no type or effect does. Each is matched as a whole word of a
// name, so `saveCommittee` has no `tee` in it. A framework's own names are in `frameworks/`.

/** `parse`, `html` and `text`, for `parseHTMLText` and for `PARSE_HTML_TEXT`. */
export const wordsIn = (name: string): string[] =>
  name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g)?.map((word) => word.toLowerCase()) ?? [];

export class Vocabulary {
  readonly #words: ReadonlySet<string>;

  constructor(words: string) {
    this.#words = new Set(words.trim().split(/\s+/));
  }

  occursIn(name = ""): boolean {
    return wordsIn(name).some((word) => this.#words.has(word));
  }

  starts(name = ""): boolean {
    return this.#words.has(wordsIn(name)[0] ?? "");
  }

  /** The last word, or the last two run together: `inplace` ends `roundInPlace`. */
  ends(name = ""): boolean {
    const words = wordsIn(name);
    return this.#words.has(words.at(-1) ?? "") || this.#words.has(words.slice(-2).join(""));
  }

  /** The whole name, in any case. */
  is(name = ""): boolean {
    return this.#words.has(wordsIn(name).join(""));
  }
}

const words = (list: string): Vocabulary => new Vocabulary(list);

const ASKING = "can get has is should";

/** Read under every rule. */
export const COMMON = {
  /** Helpers that stand for `Object.hasOwn`. */
  ownPropertyTests: words("hasown hasownkey hasownprop hasownproperty"),
};

/** `no-accidental-mutation`: whether a change was meant. */
export const INTENT = {
  commands: words(
    `add advance append apply assign configure extend increment init initialize install load move mutate next override
     patch prev previous put register reset reverse save set setup shift shuffle sort step tick update use`,
  ),
  commandEndings: words("inplace"),
  /** A project often has one sanctioned way to change what a framework keeps. */
  mutators: words("mutate mutating"),
  questions: words(`${ASKING} format to`),
  /** Values that others start from. */
  templates: words("base blank default defaults empty fallback initial template"),
  copies: words("clone cloned copy copied modified new reversed sorted updated"),
  snapshots: words("backup before old orig original prev previous snapshot"),
  /** Values that are there to be changed. */
  scratch: words("cache mutable ref refs registry"),
  /** Properties that no two elements share. */
  identifiers: words("id"),
};

/** `no-readonly-mutation`, under `forcedWrites: "allow"`. */
export const FORCED_WRITES = {
  mutableTypes: words("mutable writable writeable"),
  questions: words(`${ASKING} calculate compute find measure`),
};

/** `no-impure-callbacks`. */
export const CALLBACKS = {
  /** Totals that are meant to grow with each retry. */
  attempts: words("attempt attempts retried retries retry retrying tries"),
  /** Readings that are meant to be taken once. */
  startUp: words(
    "boot booted bootstrap build instance launch launched load loaded process session start started starting startup",
  ),
  /** A logger's methods for what has gone wrong. */
  complaints: words("error warn"),
};

/** `no-discarded-result`. */
export const DROPPED_RESULTS = {
  /** The last word of an operation that hands a result's failure to a function. */
  failureHandlers: words("catch else err error failure left tee"),
  /** Functions that run a callback to see whether it throws, or how long it takes. */
  trials: words("assert asserts bench benchmark expect expects measure throws"),
  /** Functions whose type arguments are a question to the compiler. */
  typeTests: words("assert asserts check ensure equal equals exact expect satisfies satisfy type types"),
};

/** `verify-annotations`, for promises to the bundler. */
export const BUNDLING = {
  makers: words("create"),
};

/** `exhaustive-switch` and `exhaustive-cases`. */
export const EXHAUSTIVENESS = {
  impossible: words("absurd exhaust exhausted exhaustive exhaustiveness impossible never unreachable"),
  /** Calls that may rule a key out, that keep only some of a list, and that list a table's keys. */
  checks: words("assert check ensure expect guard invariant precondition require validate verify"),
  selections: words("difference exclude filter filtered find intersection omit only pick reject slice without"),
  keyLists: words("entries keys pairs"),
  /** In the path of a file that is written once and never kept up. */
  history: words("migration migrations"),
};

/** `no-unchecked-unwrap`, for helpers whose source says nothing. `partial-operations.ts` has the words for each side. */
export const UNWRAPS = {
  containers: words("either maybe option optional outcome result try"),
  assertions: words("assert assertok check ensure invariant precondition"),
  assertionVerbs: words("assert require"),
  failures: words("absurd assertnever die fail panic raise unreachable"),
  failureVerbs: words("throw"),
  draws: words("next rand random rng"),
  indexes: words("index indexof"),
  ends: words("first head last peek top"),
  filters: words("filter filtered filters"),
  emptiness: words("empty"),
  /** What else may stand in the name of a test for emptiness. */
  collections: words("array is list readonly string"),
  negations: words("no non not"),
};

/** `no-forbidden-effect`: what a replayed workflow may do again. */
export const REPLAYS = {
  loggers: words("console log logger"),
  connections: words("connect connection launch"),
  /** The calls that change a record which is there already. */
  updates: words("mark patch set update upsert"),
  /** The parts of their argument that say which record is meant, or what to give back. */
  selectors: words("include select where"),
};

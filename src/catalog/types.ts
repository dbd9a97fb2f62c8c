import type { Failure } from "./failures/types.ts";
import type { Keeper } from "./frameworks/types.ts";
import type { WorldKind } from "./kinds.ts";

/** Where a value comes from, in terms of one call. `flows.ts` has a constructor for each. */
export type Flow =
  | {
      readonly from:
        "receiver" | "primitive" | "unknown" | "deep-fresh" | "frozen" | "owned" | "state" | "reactive" | "suspended";
    }
  | { readonly from: "kept"; readonly keeper: Keeper }
  | { readonly from: "argument"; readonly index: number }
  | { readonly from: "arguments"; readonly start: number }
  | { readonly from: "callback"; readonly index: number }
  | { readonly from: "outer" | "spread" | "held"; readonly of: Flow }
  | { readonly from: "member"; readonly of: Flow; readonly key: string; readonly orSelf?: true }
  | { readonly from: "lookup" | "place"; readonly of: Flow; readonly keyArgument: number }
  | { readonly from: "either"; readonly of: readonly Flow[] }
  | { readonly from: "function"; readonly behaviour: Behaviour }
  | {
      readonly from: "fresh";
      readonly fields?: Readonly<Record<string, Flow>>;
      readonly copies?: Flow;
      /** The built-in type of the value (`"Array"`), which saves asking the checker about its methods. */
      readonly type?: string;
    };

/** A change to the top level of a value. */
export interface Mutation {
  readonly target: Flow;
  /**
   * Which properties change: the one named by an argument (`Reflect.set`), the first step of a path argument
   * (lodash `set`), or those of the arguments from an index on (`Object.assign`). Absent for the contents as a whole.
   */
  readonly keys?: { readonly namedBy: number } | { readonly pathIn: number } | { readonly copiedFrom: number };
  /** What the target holds afterwards. With `keys`, the value of those properties; without, an element. */
  readonly stores?: Flow;
  /** The argument that a later `lookup` finds the stored value by (`Map.set`). The element is then a pair. */
  readonly keyArgument?: number;
  /** What it does to the places of a list's elements. Without this, any may move. */
  readonly places?: "last" | "first" | "at-index" | "clears";
  /** Objects below the named properties change too (lodash `merge` and `set`). */
  readonly deep?: true;
}

/**
 * - `now`: runs during the call, or continues a promise. Its effects are the caller's, and it shares its ownership.
 * - `later`: the call schedules it (`setTimeout`). Its effects are the caller's, and it outlives the call.
 * - `kept`: only stored, for someone else to run (a reducer). Its effects are not the caller's.
 * - `deferred`: suspended in an effect value (`Effect.sync`). A boundary; running the value runs it.
 * - `handler`: a sanctioned tap or handler (`useEffect`). A boundary, and never the caller's effect.
 */
export type Timing = "now" | "later" | "kept" | "deferred" | "handler";

/** Why a callback has to be pure. */
export type Demand =
  | "memoizer"
  | "render-memo"
  | "reducer"
  | "updater"
  | "transaction"
  | "atomic"
  | "retried"
  | "derived"
  | "comparator"
  | "collection"
  | "tagged";

export interface Callback {
  /** The function or functions. Values that are not functions are passed over, so `args(0)` means "any callback". */
  readonly fn: Flow;
  readonly when: Timing;
  /** Its arguments; `args(n)` and `spread(x)` fill several places. Unlisted arguments are of unknown origin. */
  readonly with?: readonly Flow[];
  readonly receiver?: Flow;
  /** The functions run one after another, each given the result of the last (`pipe`, `compose`). */
  readonly chain?: "forward" | "backward";
  readonly demand?: Demand;
  /** It runs again when reactive state that it has read changes, so it may read only to subscribe. */
  readonly tracks?: true;
  /** It is run outside of that tracking, which is how to say that a write in it is meant. */
  readonly untracked?: true;
  /** It runs only when something has failed. */
  readonly onFailure?: true;
  /** It is called until it gives `false`, so the search goes on past each element that passes. */
  readonly untilFalse?: true;
}

export interface Retained {
  readonly value: Flow;
  /** A function may stand there instead, and is called at each use. */
  readonly orFunction?: true;
  /** It outlives the program, as a column default in a migration does. */
  readonly isStored?: true;
  /** The sibling method that takes such a function. */
  readonly lazyForm?: string;
}

/** Something that may be known of an argument, the receiver or a member of one. `conditions.ts` has the constructors. */
export type Condition = { readonly of: Flow } & (
  | { readonly is: "given" | "absent" | "callable" | "batched" }
  | { readonly is: "spelt" | "absent-or-spelt" | "typed" | "extending" | "made"; readonly text: RegExp }
);

export interface Case {
  readonly conditions: readonly Condition[];
  readonly behaviour: Behaviour;
}

export type Conversion = "toString" | "valueOf" | "toJSON" | "then" | "[Symbol.iterator]";

/** What a function without source does. `{}` is a pure function that calls nothing. */
export interface Behaviour {
  readonly reads?: readonly WorldKind[];
  /** Output, or a change to the world: something is lost if the call is dropped. */
  readonly writes?: readonly WorldKind[];
  /** The narrower kind of what it reads and writes. */
  readonly narrow?: "database";
  readonly mutates?: readonly Mutation[];
  readonly calls?: readonly Callback[];
  /** Of unknown origin if absent: changing such a value is never reported as shared mutation. */
  readonly returns?: Flow;
  readonly freezes?: Flow;
  /** An effect value that this call runs: its effects where they can be seen, else `io`. */
  readonly runs?: Flow;
  /**
   * Pure, yet worth calling for something other than its result: it validates by throwing (`JSON.parse`), or steps
   * hidden state that is no effect (`iterator.next`, `regex.test`, `hash.update`).
   */
  readonly acts?: true;
  /**
   * Takes its arguments in stages: while the result's type is a function, nothing has run yet. The flows are those of
   * the whole call, in which a later stage comes first (Effect, Remeda) or last (Ramda). With `true` that is not known.
   */
  readonly curried?: true | "data-first" | "data-last";
  /** The first of these that is known to hold for a call replaces this behaviour. */
  readonly cases?: readonly Case[];
  /** Where no case holds, replaces this behaviour for calls with exactly that many arguments (`new Date()`). */
  readonly byArity?: Readonly<Record<number, Behaviour>>;
  /**
   * A method of a base type that its subtypes point at different things: `write` on a socket, a file or a terminal.
   * `findFunction` prefers what the catalog says of the receiver's own type.
   */
  readonly dependsOnReceiver?: true;
  /**
   * Not known to be complete, so it proves no `@impure` tag stale. A table's default is assumed unless it says `false`.
   */
  readonly assumed?: boolean;
  /** What the call waits for. A lazy query among these values is sent: `Promise.all`, a builder's `execute`. */
  readonly awaits?: Flow;
  /** What the effect value that it gives only tells of. Whatever work made that is under way already: `from(promise)`. */
  readonly wraps?: Flow;
  /** A yes-or-no search that goes on from where its receiver last matched. */
  readonly resumes?: true;
  /** Its answer depends on state that is hidden in its receiver: where the last search ended, or the async context. */
  readonly recalls?: "position" | "context";
  /** Adds its second argument to its receiver's listeners of the event that its first names, or calls those. */
  readonly event?: "listens" | "emits";
  /** Turns a value into text, a number or a list by its own method. `toJSON` is called at every depth. */
  readonly converts?: { readonly value: Flow; readonly by: Conversion };
  /** Tells a framework that its state has changed, as a state setter does. Only a fault where purity is demanded. */
  readonly notifies?: true;
  /** Makes new reactive state, where others give what was there. `over` leads from it to its first argument, uncopied. */
  readonly makesState?: { readonly over?: readonly string[] };
  /** Its only effect is to take the next number of its library's own counter. */
  readonly drawsId?: true;
  /** An argument that a compiler turns into a function, to be run again whenever what it reads changes (`$derived`). */
  readonly derives?: Flow;
  /** Values that the call keeps for as long as its result lives: a schema's bound, a column's default. */
  readonly retains?: readonly Retained[];
  /** A memoized function that never forgets, and finds its results by the identity of these arguments. */
  readonly remembers?: { readonly by: "first" | "all" };
  /** Later calls are given the same result, so that a change to it lasts. */
  readonly sharesResult?: true;
  /** Gives a query that is sent only when it is awaited, though its type is a plain promise. */
  readonly isLazy?: true;
  /** Filled in from `failures/`, but for a promise's own functions. */
  readonly failure?: Failure;
  /** The sibling export that takes a thunk where this one takes a value (`succeed` has `sync`). */
  readonly lazyForm?: string;
}

/** What reading or writing a property means. `{}` is plain data. */
export interface Property {
  readonly kind?: WorldKind;
  /** Members of the value that bundlers replace at build time, so that reading them is no effect. */
  readonly buildTime?: readonly string[];
  /** Whoever holds the object may change this property and all below it (a React ref's `current`). */
  readonly owned?: true;
  /** Each read makes a new value (`knex.schema`). */
  readonly isNew?: true;
}

/** The members of a module, a namespace, or one side of a class or interface. */
export interface Members {
  readonly functions?: Readonly<Record<string, Behaviour>>;
  /** For functions that are not listed, by the first pattern that their name matches. */
  readonly patterns?: readonly (readonly [RegExp, Behaviour])[];
  /** For functions that are not listed. Without it they are unknown. */
  readonly otherFunctions?: Behaviour;
  readonly properties?: Readonly<Record<string, Property>>;
  readonly otherProperties?: Property;
  /** Names that `otherProperties` does not cover, since they are constants (`node.TEXT_NODE`). */
  readonly constants?: RegExp;
}

/** A class, interface or type alias. The `other…` defaults also hold for the types that extend it. */
export interface TypeTable extends Members {
  /** Static members, members of `XConstructor` or of `declare var X: {…}`, and members of a namespace `X`. */
  readonly statics?: Members;
  readonly construct?: Behaviour;
  /** Calling the constructor without `new`, or calling a value of this type. */
  readonly call?: Behaviour;
}

/** Top-level functions and variables, and the types declared beside them. */
export interface ModuleTable extends Members {
  readonly types?: Readonly<Record<string, TypeTable>>;
  readonly otherTypes?: TypeTable;
}

export interface Library extends ModuleTable {
  /** npm names, without `@types/`. TypeScript's own libs are `lib:es` and `lib:dom`, and Node is `node`. */
  readonly packages: readonly string[];
  /** A declaration file that has all of these globals is the package's, wherever it lies. */
  readonly declares?: readonly string[];
  /**
   * Tables for parts of the package, which are consulted before the library's own. The key is an ambient module's
   * name (`fs/promises`), or whole segments of the declaring file's path without its extension (`Either`, `compat`).
   */
  readonly modules?: Readonly<Record<string, ModuleTable>>;
  /** Types whose values describe an effect and do nothing until they are run. */
  readonly effectTypes?: readonly string[];
  /** Types that extend an effect type, yet are data or already running (a `Fiber`, an `Exit`, a `Subject`). */
  readonly settledTypes?: readonly string[];
  /** Thenable queries, which are sent when they are awaited and not before. */
  readonly lazyTypes?: readonly string[];
  /** Queries that only a method sends, so that awaiting one does nothing. */
  readonly builderTypes?: readonly string[];
  /** A type of the project with a method that returns one of these was generated by the package, and is described here. */
  readonly generatedResults?: readonly string[];
  /** The class that has no type until a command has generated it, and that command. */
  readonly generator?: { readonly client: string; readonly command: string };
  /** Types that carry a failure which is lost if the value is ignored. */
  readonly resultTypes?: readonly string[];
  /** Types that mark a parameter as free to change. */
  readonly draftTypes?: readonly string[];
}

/** Which declaration of which package a symbol is. */
export interface Origin {
  readonly package: string;
  /** An ambient module's name without `node:`, or the file's path in the package without its extension. */
  readonly module: string;
  /** The enclosing type or namespace, then the types that it extends, nearest first. Empty at the top level. */
  readonly owners: readonly string[];
  readonly isStatic: boolean;
  readonly name: string;
}

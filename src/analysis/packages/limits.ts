/** The budgets of inference. Each is counted within one question, so no answer depends on what was asked before. */
export const PACKAGE_LIMITS = {
  /** A larger file is not parsed. */
  fileBytes: 2_000_000,
  /** Code that is read to follow one call, and to find one module's reach. */
  followedBytes: 2_500_000,
  reachBytes: 2_000_000,
  /** Code whose trees stay in memory, at some 35 times its size. */
  keptBytes: 4_000_000,
  /** Expressions that are evaluated to follow one call, loading included. */
  steps: 100_000,
  /** Those after which no further file is run, to find what importing a module does. */
  loadingSteps: 300_000,
  /** Those after which only likely paths are followed, and after twice as many none: in the call, and before it. */
  callSteps: 14_000,
  setUpSteps: 6000,
  /** Those that are left once the call is seen to do I/O, to find whether it writes too. */
  lastSteps: 1500,
  nesting: 400,
  /** How often one function is walked for one call, unless it is given something new to call. */
  walks: 3,
  /** The same for all closures of one function. */
  closureWalks: 12,
  /** Rounds of a loop that are walked one by one: while a module loads, and in a call. */
  loadingRounds: 600,
  rounds: 12,
  /** Values that are searched for a callback which a call has stored. */
  heldValues: 2000,
  /** Properties on the way to an argument that a call has kept. */
  keptDepth: 4,
  /** Different things that one value may be. */
  alternatives: 5,
  /** Steps from an import to a call, and levels of an argument that is written in place. */
  chain: 12,
  shapeDepth: 2,
} as const;

/** How likely a branch is taken to be where nothing decides it, after Ball and Larus's static branch prediction. */
export const ODDS = {
  even: 0.5,
  /** That a value equals some given one, or has some given type. */
  equal: 0.3,
  /** That a loop runs, an argument is present, or a field still holds what its constructor stored. */
  usual: 0.9,
  /** That an error is thrown or caught, or a variable of the environment is set. */
  rare: 0.02,
  /** That a listener is called by what the call itself sets off. */
  event: 0.1,
  /** Calls that are less likely than this are not followed. */
  negligible: 0.004,
} as const;

/** How likely a contact must be to count as what a call does. A command is a call that returns nothing. */
export const LIKELY = {
  io: 0.2,
  ioOfCommand: 0.01,
  other: 0.55,
  timerOfWait: 0.4,
  outputOfCommand: 0.15,
  /** A call that a runtime refuses while a module loads. */
  refusal: 0.75,
  /** A reading in a hook's first value. Most are behind a test for a browser, and more than one. */
  rendered: 0.1,
} as const;

/**
 * The budgets of the analysis. Each is counted within one function or one cycle of functions, so none depends on the
 * order of linting. A call that is not followed for lack of budget is unresolved, never pure.
 */
export const LIMITS = {
  /** Properties followed below a parameter or variable. */
  pathDepth: 5,
  /** Different things that one value may be. */
  alternatives: 12,
  /** The same, for module-level values and functions. */
  tableEntries: 64,
  /** Objects that a summary keeps: for a function, and for a module-level variable. */
  summaryObjects: 24,
  moduleObjects: 1000,
  /** How far below its result, or what it stores, a function's summary keeps objects. */
  summaryDepth: 3,
  /** Changes that a summary names for each parameter, the shallowest first. */
  summaryMutations: 16,
  /** Different pieces of module state that a summary names. One is enough for its verdict. */
  summaryStateChanges: 4,
  /** Different changes that are judged at one site. */
  siteChanges: 64,
  /** Parts of arguments and of state that one value in a summary may be, the shallowest first. */
  summaryPaths: 4,
  /** Expressions in one slice, and the calls that it goes down. */
  sliceLinks: 4000,
  sliceDepth: 6,
  /** Classes of error that a function is known to throw, with the supplied values that may. */
  summaryThrows: 48,
  summaryPendingCalls: 24,
  /** Tests of its parameters that a call's arguments may settle for a function. */
  variantTests: 24,
  /** Optional parameters whose values go on to its own callees. Each one multiplies the variants that it can have. */
  variantOptions: 3,
  /** Steps for following passed functions: what each written call earns, and how many can be saved up. */
  workPerCall: 60,
  savedWork: 1500,
  /** How deep passed functions are followed. */
  passedCallDepth: 24,
  /** Callbacks and effect values that are followed when one effect value is run. */
  suspendedParts: 64,
  /** How deep in the syntax functions that run later are tried out, and what each adds to that depth. */
  lookAheadDepth: 250,
  lookAheadCost: 10,
  /** How often the result of such a function, or of a port's implementation, is called in turn. */
  curriedLevels: 3,
  /** How often a nested function is walked in place before its summary serves instead, and how deep. */
  inlineRuns: 6,
  inlineDepth: 12,
  /** Loops nested deeper than this are walked once, not twice. */
  loopDepth: 3,
  expressionDepth: 400,
  /** Steps from an expression to the annotation that gives its type. The checker is asked beyond that. */
  annotationDepth: 100,
  /** Results of generic overloads that one expression may be. The checker is asked beyond that. */
  solvedAlternatives: 64,
  /** How often a function in a cycle passes on a changed summary. One that changes again has a gap. */
  cycleRounds: 10,
  /** In a cycle with more members than this, each change sets off so many walks that there are fewer rounds. */
  largeCycle: 50,
  largeCycleRounds: 3,
  /** Properties below a parameter at which calls and changes are named, once a large cycle has no room for a pending call. */
  largeCycleDepth: 1,
  /** Kinds only accumulate, so this is reached only if budgets make them flicker. */
  kindRounds: 1000,
} as const;

// Values that a framework keeps, and hands out on the understanding that nobody changes them.
import { each, table } from "./behaviours.ts";

/** What such a value is to its framework. */
export type Keeper =
  "prop" | "reactive-prop" | "state" | "context" | "memo" | "query" | "loader" | "store" | "input" | "original";

/** A function that is given a kept value as its first argument: an argument of a call, or an option in one. */
export interface Borrower {
  /** The call, where it is not just any of the framework's hooks. */
  readonly of?: string;
  readonly option?: string;
  readonly keeper: Keeper;
}

export type Methods = Readonly<Record<string, readonly Keeper[]>>;

export interface Framework {
  readonly packages: readonly string[];
  /** Functions that give a kept value. */
  readonly results?: Readonly<Record<string, Keeper>>;
  /** What its other hooks give, and those that it makes for a project (`useAppSelector`, `useGetPostsQuery`). */
  readonly hooks?: Keeper;
  /** Functions that make a class's field a getter of a kept value. */
  readonly signals?: Readonly<Record<string, Keeper>>;
  /** Decorators of a field that holds one, or of a setter that is given one. */
  readonly decorators?: Readonly<Record<string, Keeper>>;
  /** Inherited fields that hold one. */
  readonly fields?: Readonly<Record<string, Keeper>>;
  /** The parameters of the methods that it calls on a subclass. */
  readonly methods?: Methods;
  /** The same for a class that has a decorator, by the decorator's name. */
  readonly decorated?: Readonly<Record<string, Methods>>;
  readonly borrowers?: readonly Borrower[];
}

export const FRAMEWORKS: readonly Framework[] = [
  {
    packages: ["react", "preact"],
    results: table<Keeper>(
      each("useState useReducer useOptimistic useActionState", "state"),
      each("use useContext", "context"),
      { useMemo: "memo", useSyncExternalStore: "store" },
    ),
    fields: { props: "prop", state: "state", context: "context" },
    methods: each(
      "componentDidUpdate getDerivedStateFromProps getSnapshotBeforeUpdate shouldComponentUpdate componentWillReceiveProps",
      ["prop", "state"],
    ),
    borrowers: [{ of: "useActionState", keeper: "state" }],
  },
  { packages: ["react-dom"], results: { useFormState: "state" }, borrowers: [{ of: "useFormState", keeper: "state" }] },
  {
    packages: [
      ...["query-core", "react-query", "vue-query", "solid-query"].map((name) => `@tanstack/${name}`),
      ...["react-query", "swr", "@apollo/client", "urql", "@trpc/react-query"],
    ],
    hooks: "query",
    results: each("getQueryData ensureQueryData fetchQuery readQuery readFragment", "query"),
    borrowers: [
      { option: "select", keeper: "query" },
      { of: "setQueryData", keeper: "query" },
    ],
  },
  { packages: ["@reduxjs/toolkit"], hooks: "query", results: { getState: "store" } },
  {
    packages: ["redux", "redux-thunk", "react-redux", "zustand", "jotai", "recoil"],
    hooks: "store",
    results: each("get getState", "store"),
    borrowers: [{ keeper: "store" }, ...["set", "setState"].map((of) => ({ of, keeper: "store" as const }))],
  },
  { packages: ["@nanostores/react", "@xstate/react"], hooks: "store", borrowers: [{ keeper: "store" }] },
  {
    packages: ["react-router"],
    results: { ...each("useActionData useLoaderData useRouteLoaderData", "loader"), useOutletContext: "context" },
  },
  {
    packages: ["vue", "@vue/runtime-core"],
    results: each("defineProps withDefaults", "reactive-prop"),
    borrowers: [
      { of: "defineComponent", keeper: "reactive-prop" },
      { of: "defineComponent", option: "setup", keeper: "reactive-prop" },
    ],
  },
  {
    packages: ["@angular/core"],
    decorators: { Input: "input" },
    decorated: { Pipe: { transform: ["input"] } },
    signals: { ...each("input model required", "input"), computed: "memo" },
  },
  {
    packages: ["store", "component-store", "signals"].map((name) => `@ngrx/${name}`),
    signals: { selectSignal: "store" },
    // These updaters run once and at once, so they need not be pure.
    borrowers: ["patchState", "setState", "updater"].map((of) => ({ of, keeper: "store" })),
  },
];

/** The methods that Angular calls as it sets up and checks a component. */
export const LIFECYCLE_HOOK = /^ng(OnInit|OnChanges|DoCheck|After\w+)$/;

const namesIn = (part: "results" | "signals"): ReadonlySet<string> =>
  new Set(FRAMEWORKS.flatMap((framework) => Object.keys(framework[part] ?? {})));

/** By these, and by the names of hooks, a call is worth remembering before anything is known of its callee. */
export const KEEPING_FUNCTIONS = namesIn("results");
/** A store hands these to its own definition. As members they are a map's. */
export const HANDED_FUNCTIONS: ReadonlySet<string> = new Set(["get", "set"]);
export const SIGNAL_FUNCTIONS = namesIn("signals");
export const BORROWER_NAMES: ReadonlySet<string> = new Set(
  FRAMEWORKS.flatMap(({ borrowers = [] }) => borrowers.flatMap(({ of, option }) => option ?? of ?? [])),
);

export const frameworkOf = (packageName: string | undefined): Framework | undefined =>
  FRAMEWORKS.find(({ packages }) => packageName !== undefined && packages.includes(packageName));

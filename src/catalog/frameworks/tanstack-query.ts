import { each, table } from "../behaviours.ts";
import { spelt, where } from "../conditions.ts";
import { ANY, arg, args, member } from "../flows.ts";
import { handler } from "../packages/common.ts";
import type { Behaviour, Library } from "../types.ts";
import type { Framework } from "./types.ts";

const HANDLER_OPTIONS = ["queryFn", "mutationFn", "onMutate", "onSuccess", "onError", "onSettled", "initialData"];

/** Whatever takes options: hooks, `queryOptions`, observers, the client's methods. */
const TAKES_OPTIONS: Behaviour = {
  calls: [
    // A listener, a query function before version 5, or a function that gives the options in Solid and Angular.
    handler(args(0)),
    ...HANDLER_OPTIONS.map((key) => handler(member(args(0), key))),
    handler(member(member(member(arg(0), "queries"), ANY), "queryFn")),
  ],
  acts: true,
  assumed: true,
};

const FETCHES: Behaviour = { ...TAKES_OPTIONS, reads: ["network"] };
const SENDS: Behaviour = { ...TAKES_OPTIONS, writes: ["network"] };

/** `{ defaultOptions: { queries, mutations } }` */
const DEFAULT_OPTIONS = member(member(arg(0), "defaultOptions"), ANY);

export const TANSTACK_QUERY: Library = {
  packages: ["query-core", "react-query", "vue-query", "solid-query", "svelte-query", "angular-query-experimental"].map(
    (name) => `@tanstack/${name}`,
  ),
  otherFunctions: TAKES_OPTIONS,
  types: {
    QueryClient: {
      construct: { calls: HANDLER_OPTIONS.map((key) => handler(member(DEFAULT_OPTIONS, key))) },
      functions: table<Behaviour>(
        each("ensureInfiniteQueryData ensureQueryData fetchInfiniteQuery fetchQuery infiniteQuery query", FETCHES),
        each("prefetchInfiniteQuery prefetchQuery refetchQueries resetQueries resumePausedMutations", SENDS),
        each("setQueriesData setQueryData", { calls: [{ fn: arg(1), when: "now" }], acts: true, assumed: true }),
        {
          invalidateQueries: {
            ...SENDS,
            cases: [where(spelt(member(arg(0), "refetchType"), /^none$/), TAKES_OPTIONS)],
          },
        },
      ),
    },
    MutateFunction: { call: SENDS },
  },
  otherTypes: {
    // Of observers, of the results of hooks, and of queries and mutations themselves.
    patterns: [
      [/^(mutate|mutateAsync|execute|refetch|fetch(Next|Previous)Page)$/, SENDS],
      [/^fetch(Optimistic)?$/, FETCHES],
    ],
    otherFunctions: TAKES_OPTIONS,
    construct: TAKES_OPTIONS,
  },
};

/** Also the other libraries that keep the results of queries. */
export const QUERY_FRAMEWORK: Framework = {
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
  contract: { handlerMembers: "queryFn mutationFn" },
};

// React renders a component on the server, and again in the browser to hydrate it. Both must give the same markup.
import { each, table } from "../behaviours.ts";
import { Vocabulary } from "../conventions.ts";
import type { Kind } from "../kinds.ts";
import { namesIn } from "../names.ts";
import type { Place } from "./types.ts";

const names = (list: string): ReadonlySet<string> => new Set(namesIn(list));

const MARKUP = {
  sort: "hydration",
  where: "for markup that is hydrated",
  outcome: "The server and the browser get different values, so their markup will not match.",
  source: "https://react.dev/reference/react-dom/client/hydrateRoot",
} as const;

export const CLOCK_IN_MARKUP: Place = {
  ...MARKUP,
  deny: ["time"],
  wayOut: "Pass the time down from the server, or show it only after hydration.",
};

export const CHANCE_IN_MARKUP: Place = {
  ...MARKUP,
  deny: ["random"],
  wayOut: "Pass the value down from the server, draw it after hydration, or take an id from `useId`.",
};

export const BROWSER_IN_MARKUP: Place = {
  ...MARKUP,
  deny: ["dom", "storage"],
  outcome: "The server has no browser, so it throws or renders other markup.",
  wayOut: "Read it in an effect, or with `useSyncExternalStore` and a server snapshot.",
};

export const COUNT_IN_MARKUP: Place = {
  ...MARKUP,
  deny: ["state"],
  outcome: "The server has counted for other requests too, so its markup will not match the browser's.",
  wayOut: "Take an id from `useId`.",
};

export const LANGUAGE_IN_MARKUP: Place = {
  ...MARKUP,
  deny: ["process"],
  does: "formats a date in the local language",
  outcome: "A browser with another language than the server's renders other markup.",
  wayOut: "Name the locale and the `timeZone`, or show it only after hydration.",
};

export const ZONE_IN_MARKUP: Place = {
  ...LANGUAGE_IN_MARKUP,
  does: "formats a date in the local time zone",
  outcome: "A browser in another zone than the server's renders other markup.",
  wayOut: "Name the time zone, or show it only after hydration.",
};

/** A framework that renders React on the server. Paths are relative to its package, without an extension. */
export interface Renderer {
  readonly packages: readonly string[];
  /** With one of these, the package is a client-only application that has kept a dependency. */
  readonly rivals?: readonly string[];
  /** The files in which `ssr: false` turns it all off. */
  readonly configs?: readonly string[];
  readonly routes: readonly RouteFiles[];
  /** Its routes are React Router's modules, which nest and may wait for the browser's data. */
  readonly hasRouteModules?: true;
}

/** Files whose default export the framework renders. */
export interface RouteFiles {
  readonly path: RegExp;
  /** Otherwise it is a server component, up to a `"use client"`. */
  readonly isHydrated: boolean;
  /** The file, in its folder or one above, whose component is given it as a prop. */
  readonly wrapper?: { readonly file: string; readonly prop: string };
}

export const RENDERERS: readonly Renderer[] = [
  {
    packages: ["next"],
    rivals: ["react-router-dom", "react-scripts"],
    routes: [
      {
        path: /^(src\/)?pages\/(?!api\/|_document$)/,
        isHydrated: true,
        wrapper: { file: "_app", prop: "Component" },
      },
      {
        path: /^(src\/)?app\/(.*\/)?(page|layout|template|loading|not-found|default)$/,
        isHydrated: false,
        wrapper: { file: "layout", prop: "children" },
      },
    ],
  },
  {
    packages: ["@remix-run/react", "@react-router/dev"],
    configs: ["react-router.config", "vite.config"],
    routes: [{ path: /^(src\/)?app\/(root$|(.*\/)?routes\/)/, isHydrated: true }],
    hasRouteModules: true,
  },
  { packages: ["gatsby"], routes: [{ path: /^src\/(pages|templates)\//, isHydrated: true }] },
  { packages: ["@docusaurus/core"], routes: [{ path: /^src\/pages\/(?!(.*\/)?_)/, isHydrated: true }] },
];

/** The exports by which a route of Remix or React Router says where it is first rendered. */
export const ROUTE_EXPORTS = { server: "loader", client: "clientLoader", fallback: "HydrateFallback", shell: "Layout" };
/** The files of such routes, and the names by which one runs its client loader at first and shows the routes below it. */
export const ROUTE_MODULES = { root: "root", config: "routes", inFolder: "route", flag: "hydrate", outlet: "Outlet" };
/** On a static page of Next, this hook leaves all below the nearest boundary to the browser. */
export const BAILOUT = { package: "next", hook: "useSearchParams", boundary: "Suspense" };
export const CLIENT_DIRECTIVE = "use client";
export const SSR_OPTION = "ssr";
export const SUPPRESSION = "suppressHydrationWarning";

/** The argument that a hook of React gives back in the first render. */
export interface FirstValue {
  /** The first of these that is given. */
  readonly from: readonly { readonly index: number; readonly isCalled?: true }[];
  /** The part of the result that it is. */
  readonly key?: string;
}

export const FIRST_VALUES: Readonly<Partial<Record<string, FirstValue>>> = table<FirstValue>({
  useState: { from: [{ index: 0, isCalled: true }], key: "0" },
  useReducer: { from: [{ index: 2, isCalled: true }, { index: 1 }], key: "0" },
  useOptimistic: { from: [{ index: 0 }], key: "0" },
  useActionState: { from: [{ index: 1 }], key: "0" },
  useRef: { from: [{ index: 0 }], key: "current" },
  useMemo: { from: [{ index: 0, isCalled: true }] },
  useCallback: { from: [{ index: 0 }] },
  useDeferredValue: { from: [{ index: 1 }, { index: 0 }] },
  useSyncExternalStore: { from: [{ index: 2, isCalled: true }] },
});

/** Its hooks give both sides the first state, also of a store that is persisted. */
export const STORE_PACKAGE = "zustand";

/** The hooks that give an atom's value, and the part of their result that it is. */
export const ATOMS = { package: "jotai", maker: "atom", hooks: { useAtom: "0", useAtomValue: undefined } };

/** Their constants tell which browser loaded them. A server has none. */
export const SNIFFERS = names("react-device-detect");

export const CONTEXT_HOOKS = names("use useContext");

/** Hooks that have their value on the server. Any other library's hook is taken to have nothing yet. */
export const READY_HOOKS = names(
  `use useId useFormatter useIntl useLoaderData useLocale useLocation useMatches useOutletContext useParams usePathname
   usePreloadedQuery useRouteLoaderData useRouter useSearchParams useSuspenseQuery useTranslation useTranslations`,
);

/** Options that give a data hook its first value. */
export const SEEDS = names("fallbackData initialData placeholderData");
/** As such an option, it only keeps data that has come. */
export const NO_SEED = "keepPreviousData";

/** Flags and statuses that hold while data is awaited. */
export const WAITING = new Vocabulary("fetching loading pending");

/** React neither renders nor compares these, nor any handler. */
export const UNCOMPARED_ATTRIBUTES = names("key ref value defaultValue checked defaultChecked selected");

/** The props that a component without source is taken to put into its markup. */
export const SHOWN_PROPS = names(
  `children alt className cx cy d dateTime height href htmlFor id initial label placeholder points r src style title width
   x y`,
);

/** The props that keep such a component closed while they are false. */
export const OPENING_PROPS = names("in isOpen open opened show visible when");

/** Such components, if their children are not in the server's markup. */
export const HIDING = new Vocabulary(
  `avatar canvas chart client combobox content dialog drawer dropdown gate head helmet listbox menu modal only panel
   popover popup portal responsive script sheet signed ssr toast tooltip authenticated unauthenticated`,
);

export const PORTAL = "createPortal";
/** `use(browser())` leaves a component to the browser. */
export const BROWSER_ONLY = "browser";

/** The globals that the server lacks, or has with other values. */
export const BROWSER_GLOBALS: Readonly<Partial<Record<string, Kind>>> = table<Kind>(
  each("devicePixelRatio document innerHeight innerWidth location matchMedia navigator screen window", "dom"),
  each("localStorage sessionStorage", "storage"),
);

/** What stands in for the browser on the server, and is meant to say the same. */
export const STAND_INS = { names: names("env global"), text: /^https?:\/\// };

/** The year is the same on both sides on all but one night. */
export const YEAR = { calls: names("getFullYear getUTCFullYear getYear year"), format: /^y+$/i };

/** Calls that only place an instant before or after another, or take the clock for parts that are missing. */
export const COMPARISONS = names(
  `compareAsc compareDesc isAfter isBefore isBetween isFuture isPast isSame isSameDay isSameMonth isSameYear isThisMonth
   isThisWeek isThisYear isToday isTomorrow isWithinInterval isYesterday parse`,
);

/** An hour and a second, and how the day is cut from an instant's text. */
export const COARSE = { milliseconds: 3_600_000, second: 1000, text: "toISOString", cuts: names("10 T") };

/** Calls that give the time of day or of the week, which also differs by zone. */
export const LOCAL_TIME = names("day getDay getHours getMinutes getSeconds hour");

/** Calls that format a date by the machine's settings, unless they are given a locale and a zone. */
export const FORMATTERS = names("DateTimeFormat toLocaleDateString toLocaleString toLocaleTimeString");
/** Numbers have it too. Theirs is the same in most languages up to a thousand, and is left alone. */
export const ANY_FORMATTER = "toLocaleString";

/** With none of these options, a format of its own shows only what all zones mostly agree on. */
export const ZONED_OPTIONS = names("dateStyle day hour timeStyle timeZoneName weekday");

/** A library's format whose pattern shows the hour. What stands in quotes there is plain text. */
export const HOUR_FORMAT = { package: "date-fns", name: "format", pattern: /^(?:[^']|'[^']*')*?[Hhp]/ };

/** The same for `dayjs(at).format(…)`, where plain text stands in brackets. */
export const WRAPPED_HOUR_FORMAT = {
  packages: names("dayjs moment"),
  pattern: /^(?:[^[]|\[[^\]]*\])*?([Hhk]|LT|LLL|lll)/,
};

export const LOCAL_HOUR = "getHours";

// Libraries' hooks that read the browser or the clock in their first render. Each is from its package's code.
// Any other is followed into its code, which cannot see through a context or a provider's props.
import { each, table } from "../behaviours.ts";
import type { Kind } from "../kinds.ts";

export interface EagerHook {
  readonly kind: Kind;
  /** The parts of its result that hold what it read, if not all. */
  readonly parts?: readonly string[];
  /** What puts the reading off: an option, an argument, or a prop of a provider. */
  readonly unless?:
    | { readonly option: string; readonly is: boolean }
    | { readonly argument: number }
    | { readonly providers: Readonly<Record<string, string>>; readonly prop: string };
}

/** Nearly every browser answers as the server does. */
export const RARE_PREFERENCE = /ReducedMotion$/;

const STORED = { kind: "storage", parts: ["0"] } as const;
const LATER = { option: "initializeWithValue", is: false };

const INTL: Readonly<Record<string, EagerHook>> = {
  useNow: {
    kind: "time",
    unless: { providers: { "use-intl": "IntlProvider", "next-intl": "NextIntlClientProvider" }, prop: "now" },
  },
};

export const EAGER_HOOKS: Readonly<Partial<Record<string, Readonly<Partial<Record<string, EagerHook>>>>>> = {
  "usehooks-ts": table<EagerHook>(
    each("useLocalStorage useSessionStorage", { ...STORED, unless: LATER }),
    each("useMediaQuery useScreen useWindowSize", { kind: "dom", unless: LATER }),
    {
      useReadLocalStorage: { kind: "storage", unless: LATER },
      useDarkMode: { kind: "storage", parts: ["isDarkMode"], unless: LATER },
      useTernaryDarkMode: { kind: "storage", parts: ["isDarkMode", "ternaryDarkMode"], unless: LATER },
    },
  ),
  "react-use": table<EagerHook>(
    each("useCookie useLocalStorage useSessionStorage", STORED),
    each("useWindowScroll useWindowSize", { kind: "dom" }),
    { useMedia: { kind: "dom", unless: { argument: 1 } } },
  ),
  // These throw on the server.
  "@uidotdev/usehooks": table<EagerHook>(
    each("useLocalStorage useSessionStorage", STORED),
    each("useMediaQuery useNetworkState usePreferredLanguage useVisibilityChange", { kind: "dom" }),
  ),
  ahooks: table<EagerHook>(
    each("useLocalStorageState useSessionStorageState", {
      ...STORED,
      unless: { option: "getInitialValueInEffect", is: true },
    }),
    { useResponsive: { kind: "dom" } },
  ),
  "react-responsive": { useMediaQuery: { kind: "dom", unless: { argument: 1 } } },
  "next-themes": { useTheme: { kind: "storage", parts: ["resolvedTheme", "systemTheme", "theme"] } },
  "next-intl": INTL,
  "use-intl": INTL,
};

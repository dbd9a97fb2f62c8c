import { describe, expect, it } from "vitest";
import { expectReports, suggested } from "../../support/lint.ts";
import type { Files } from "../../support/project.ts";

const REACT = `import { Component, createContext, memo, use, useCallback, useContext, useEffect, useMemo, useReducer, useRef, useState, useSyncExternalStore, type ReactNode } from "react";`;
const NEXT = { "next.ts": `import "next";` };

const expectIn = (name: string, code: string, files: Files = NEXT) => {
  expectReports("no-forbidden-effect", code, { name, files });
};
const expectClient = (code: string, files: Files = {}) => {
  expectIn("main.tsx", `"use client";\n${REACT}\n${code}`, { ...NEXT, ...files });
};

describe("what reaches the markup", () => {
  it("reports the clock, chance and the browser", () => {
    expectClient(
      `export const A = () => <p>{Date.now()}</p>; // report: This reads the clock (time) for markup that is hydrated: Date.now
       export const B = () => <p style={{ left: Math.random(), top: Math.random() }} />; // report: useId
       export const C = () => <p>{window.innerWidth}</p>; // report: The server has no browser
       export const D = () => (typeof window === "undefined" ? <i /> : <b />); // report: window
       export const E = () => <p className={globalThis.localStorage?.getItem("theme") ?? ""} />; // report: storage
       export const F = () => <p key={Math.random()} onClick={() => alert(Date.now())} ref={() => void window.name} />;
       export const G = ({ location }: { location: string }) => <p>{location}</p>;
       export const Day = ({ at }: { at: string }) => <p>{new Date(at).toISOString()}</p>;
       export const Today = () => <p>{new Date().toISOString()}</p>; // report: new Date
       export const H = () => <input defaultValue={Date.now()} />;`,
    );
  });

  it("reports a format that rests on the machine's language or zone", () => {
    expectClient(
      `type At = { at: string; sum: number };
       const DAY = { month: "short", day: "numeric" } as const;
       export const A = ({ at }: At) => <p>{new Date(at).toLocaleDateString()}</p>; // report: This formats a date in the local language
       export const B = ({ at }: At) => <p>{new Date(at).toLocaleDateString("en", DAY)}</p>; // report: local time zone
       export const C = ({ at }: At) => <p>{new Intl.DateTimeFormat("en").format(new Date(at))}</p>; // report: zone
       export const D = ({ sum }: At) => <p>{sum.toLocaleString()}{new Intl.DateTimeFormat("en").format(new Date(sum, 1))}</p>;
       export const E = ({ at }: At) => <p>{new Date(at).toLocaleString("en", { hour: "numeric", timeZone: "UTC" })}</p>;
       export const F = ({ at }: At) => <p>{new Date(at).toLocaleDateString("en", { month: "long" })}</p>;
       export const G = ({ at, sum }: At) => <p>{new Date(at + "T00:00").toLocaleDateString("en")}{sum.toLocaleString("en")}</p>;
       export function Now() {
         const [now] = useState(new Date()); // report: clock
         return <p>{now.toLocaleTimeString()}</p>;
       }`,
    );
  });

  it("leaves a clock alone that is shown in whole hours, or as the day in UTC of a page that is rendered on request", () => {
    expectClient(
      `const DAY = 24 * 60 * 60 * 1000;
       function hours(at: number) { const all = Math.floor((Date.now() - at) / 3_600_000); return all < 24 ? all : all / 24; }
       function mixed(at: number) { const gone = Date.now() - at; return gone > DAY ? gone / DAY : gone / 60_000; }
       export const A = ({ at }: { at: number }) => <p>{hours(at)}{Math.floor((Date.now() - at) / DAY)}</p>;
       export const B = ({ at }: { at: number }) => <p>{mixed(at)}</p>; // report
       export const C = () => <p>{new Date().toISOString().slice(0, 10)}</p>; // report`,
    );
    expectIn(
      "app/routes/home.tsx",
      `import "@remix-run/react";
       export default function Home() {
         const day = new Date().toISOString().split("T")[0];
         const minute = new Date().toISOString().slice(0, 16); // report
         return <p>{day}{minute}</p>;
       }`,
      {},
    );
  });

  it("leaves a setting alone that each side has from a place of its own, behind a named test", () => {
    expectClient(
      `const isBrowser = typeof document !== "undefined"; declare const given: { env: { mail: string } };
       const setting = () => (isBrowser ? given.env.mail : process.env.MAIL);
       const side = () => (isBrowser ? "browser" : "server");
       export const A = () => <p>{setting()}</p>;
       export const B = () => <p>{side()}</p>; // report`,
    );
  });

  it("reports the hour of an instant in the machine's zone", () => {
    expectClient(
      `import dayjs from "dayjs"; type At = { at: string };
       export const A = ({ at }: At) => <p>{new Date(at).getHours()}</p>; // report: local time zone
       export const B = ({ at }: At) => <p>{new Date(at).getUTCHours()}{new Date(at + "T08:00").getHours()}</p>;
       export const C = ({ at }: At) => <p>{dayjs(at).format("HH:mm")}</p>; // report: local time zone
       export const D = ({ at }: At) => <p>{dayjs(at).utc().format("HH:mm")}{dayjs(at).format("[Hello] YYYY")}</p>;`,
      {
        "node_modules/dayjs/index.d.ts": `class Dayjs { format(as: string): string; utc(): Dayjs }
          export default function dayjs(at: string): Dayjs;`,
      },
    );
  });

  it("follows a getter and an atom, and knows the constants that tell a browser", () => {
    expectClient(
      `import { atom, useAtom, useAtomValue } from "jotai"; import { isMobile, getSelectorsByUserAgent } from "react-device-detect";
       class Session { get token() { return localStorage.getItem("a"); } get name() { return String(1); } }
       const session = new Session();
       export const A = () => <p>{session.token}</p>; // report: storage
       export const B = () => <p>{session.name}</p>;
       const width = atom(window.innerWidth); // report: window.innerWidth
       const height = atom(window.innerHeight);
       export const C = () => <p>{useAtomValue(width)}{String(useAtom(height)[1])}</p>;
       export const D = () => (isMobile ? <i /> : <b />); // report: isMobile
       export const E = ({ agent }: { agent: string }) => <p>{getSelectorsByUserAgent(agent).isMobile}</p>;`,
      {
        "node_modules/jotai/index.d.ts": `export function atom(first: number): object;
          export function useAtom(atom: object): [number, () => void]; export function useAtomValue(atom: object): number;`,
        "node_modules/react-device-detect/index.d.ts": `export const isMobile: boolean;
          export function getSelectorsByUserAgent(agent: string): { isMobile: boolean };`,
      },
    );
  });

  it("reports an id that a module counts, and no field beside one that is only asked for", () => {
    expectClient(
      `let made = 0;
       const FILES = [{ size: 1, at: Date.now() }];
       export const A = () => <p id={useState(() => String(++made))[0]} />; // report: counted for other requests
       export const B = () => <p key={++made}>{FILES.map((file) => "size" in file && file.size)}</p>;`,
    );
  });

  it("knows what libraries' hooks read at once, as in shipped pages that showed a stored name and an age", () => {
    const hooks = `import { useLocalStorage, useIsClient } from "usehooks-ts"; import { useMedia } from "react-use";
      import { useTheme } from "next-themes"; import { NextIntlClientProvider, useNow } from "next-intl";`;
    const age = `export const Age = ({ at }: { at: number }) => <p>{useNow().getTime() - at}</p>;`;
    expectClient(
      `${hooks}
       export const A = () => <p>{useLocalStorage("name", "guest")[0]}</p>; // report: This reads storage (storage)
       export const B = () => <p>{useLocalStorage("name", "guest", { initializeWithValue: false })[0]}</p>;
       export const C = () => <p onClick={useLocalStorage("name", "guest")[1]} />;
       export const D = () => useMedia("print") && <p />; // report: useMedia
       export const E = () => useMedia("print", false) && <p />;
       export function Switch() {
         const { theme, themes } = useTheme(); // report: useTheme
         const { resolvedTheme } = useTheme();
         return <p>{themes}{theme === "dark" && <i />}{useIsClient() && resolvedTheme}</p>;
       }
       ${age} // report: useNow`,
    );
    expectClient(
      `${hooks}\n${age}\nexport const Root = ({ at }: { at: Date }) => <NextIntlClientProvider now={at} />;`,
    );
  });

  it("takes `keepPreviousData` for no first value, and a chart for one that the browser draws", () => {
    expectClient(
      `import { keepPreviousData, useQuery } from "@tanstack/react-query"; import { Card, ResponsiveContainer } from "kit";
       export const A = () => useQuery({ placeholderData: [] }).data && <p>{Date.now()}</p>; // report
       export const B = () => useQuery({ placeholderData: keepPreviousData }).data && <p>{Date.now()}</p>;
       export const C = () => <Card><ResponsiveContainer>{Date.now()}</ResponsiveContainer></Card>;`,
    );
  });

  it("follows a store's first state, and the hour in a library's format", () => {
    expectClient(
      `import { create } from "zustand"; import { persist } from "zustand/middleware"; import { format } from "date-fns";
       const useShop = create()(persist(() => ({ user: globalThis.localStorage?.getItem("user"), isOpen: false }), {}));
       export const A = () => useShop((shop) => shop.user) && <p />; // report: storage
       export const B = () => <p>{useShop().isOpen && Date.now()}</p>;
       export const C = ({ at }: { at: Date }) => <p>{format(at, "d MMM, HH:mm")}</p>; // report: zone
       export const D = ({ at }: { at: Date }) => <p>{format(at, "'the year' yyyy G")}</p>;`,
    );
  });

  it("follows first values, and nothing that comes later", () => {
    expectClient(
      `export function Panel() {
         const [began] = useState(() => Date.now()); // report
         const [named] = useState(Math.random); // report
         const [unseen, setUnseen] = useState(Date.now());
         const seed = useMemo(() => Math.random(), []); // report
         const [count] = useReducer((n: number) => n + Math.random(), 0);
         const shown = useRef(Math.random()); // report
         const later = useRef(0);
         const width = useSyncExternalStore(() => () => {}, () => window.innerWidth, () => 0);
         const at = useSyncExternalStore(() => () => {}, () => 0, () => Date.now()); // report
         const label = useCallback(() => new Date().toISOString(), []); // report
         useEffect(() => { later.current = Date.now(); setUnseen(unseen + Date.now()); });
         return <p>{began}{named}{seed}{count}{shown.current}{later.current}{width}{at}{label()}</p>;
       }
       export class Old extends Component {
         state = { unseen: Math.random(), isReady: false,
           at: Date.now() }; // report
         render() { return <p>{this.state.at}{this.state.isReady && window.name}</p>; }
       }`,
    );
  });

  it("follows hooks, helpers, constants and contexts in other files, with one report for each cause", () => {
    expectClient(
      `import { LOADED, Theme, shuffled, useStored, useWidth } from "./shared";
       export function Panel({ names }: { names: string[] }) {
         const [name] = useStored("name"); // report: useStored (shared.tsx:3) → localStorage.getItem
         const [, setAge] = useStored("age");
         const { theme } = useContext(Theme); // report: matchMedia
         const order = shuffled(names); // report: random
         return <p className={theme} onClick={() => setAge("")}>{name}{useWidth()}{order.map((each) => <i>{each}</i>)}
           {LOADED} // report: LOADED (shared.tsx:2) → Date.now
           {LOADED}
         </p>;
       }
       export const Sized = () => <p>{use(Theme).size}</p>;`,
      {
        "shared.tsx": `${REACT}
          export const LOADED = Date.now();
          export function useStored(key: string) {
            const [value, setValue] = useState(() => {
              if (typeof window === "undefined") return "";
              return localStorage.getItem(key) ?? "";
            });
            return [value, setValue] as const;
          }
          export function useWidth() {
            const [width, setWidth] = useState(0);
            useEffect(() => setWidth(window.innerWidth), []);
            return width;
          }
          export function shuffled<Each>(all: Each[]) {
            const copy = [...all];
            for (let i = copy.length - 1; i > 0; i--) {
              const j = Math.floor(Math.random() * i);
              [copy[i], copy[j]] = [copy[j], copy[i]];
            }
            return copy;
          }
          export const Theme = createContext({ theme: "", size: 0 });
          export function Themed({ children }: { children: ReactNode }) {
            const [theme] = useState(typeof window !== "undefined" && matchMedia("print").matches ? "plain" : "rich");
            return <Theme.Provider value={{ theme, size: 1 }}>{children}</Theme.Provider>;
          }`,
      },
    );
  });

  it("keeps the fields of a list apart, and follows a prop as far as it is shown", () => {
    expectClient(
      `type Note = { id: number; text: string; at: number };
       const Row = memo(({ note }: { note: Note }) => <li>{note.text}{note.at}</li>);
       const Box = ({ since, ...rest }: { since: number; id: string }) => <div {...rest} onClick={() => alert(since)} />;
       export function Notes() {
         const id = Math.random();
         const at = Date.now(); // report
         const [notes] = useState([{ id, text: "Hello", at }]);
         return <ul>{notes.filter((note) => note.text).map((note) => <Row key={note.id} note={note} />)}{notes.length}</ul>;
       }
       export const Kept = () => <Box since={Date.now()} id="a" />;
       export const Shown = () => <Box since={0} id={crypto.randomUUID()} />; // report
       export const Mixed = ({ all }: { all: string[] }) => <p>{[...all].sort(() => Math.random() - 0.5).map((each) => each)}</p>; // report`,
    );
  });
});

describe("what is left alone", () => {
  it("knows code that a first value rules out", () => {
    expectClient(
      `import useSWR from "swr";
       import { browser, createPortal } from "react-dom";
       export function Deferred() { use(browser()); return <p>{window.name}</p>; }
       export const Layer = () => (typeof document === "undefined" ? null : createPortal(<p>{Date.now()}</p>, document.body));
       function useMounted() {
         const [isMounted, setMounted] = useState(false);
         useEffect(() => setMounted(true), []);
         return isMounted;
       }
       export function Late() {
         const at = Date.now();
         if (!useMounted()) return null;
         return <p>{at}</p>;
       }
       export function Tabs() {
         const [tab] = useState("first");
         const [rows] = useState<string[]>([]);
         const isWide = typeof window !== "undefined" && useMounted();
         return <p>{tab === "second" && Date.now()}{rows.map(() => Math.random())}{isWide && <i />}
           {tab === "first" && Date.now()} // report
         </p>;
       }
       export function Fetched() {
         const { data, isLoading } = useSWR("rows");
         if (isLoading) return <p>{Math.random()}</p>; // report
         return <p>{Date.now() - data.at}</p>;
       }
       export function Seeded() {
         const { data } = useSWR("rows", { fallbackData: { at: 0 } });
         return data && <p>{Date.now() - data.at}</p>; // report
       }`,
    );
  });

  it("knows what hardly ever differs, and what is meant to", () => {
    expectClient(
      `export const Footer = () => <p>{new Date().getFullYear()}</p>;
       export const Due = ({ at }: { at: number }) => <p>{Date.now() > at ? "late" : "open"}</p>;
       export const Night = () => <p>{new Date().getHours() > 20 ? "night" : "day"}</p>; // report
       export const Home = () => <a href={typeof window === "undefined" ? process.env.HOME : location.origin} />;
       export const Here = () => <a href={typeof window === "undefined" ? "" : location.origin} />; // report
       export const Stamp = () => <time suppressHydrationWarning>{Date.now()}</time>;
       export const Deep = () => <p suppressHydrationWarning><b>{Date.now()}</b></p>; // report`,
    );
  });

  it("knows a dialog that is closed at first", () => {
    expectClient(
      `import { Card, Popover, Slide } from "kit";
       const Modal = ({ isOpen, children }: { isOpen: boolean; children: ReactNode }) => (isOpen ? <div>{children}</div> : null);
       const Closed = () => <p>{Date.now()}</p>;
       const Opened = () => <p>{Date.now()}</p>; // report
       const Given = ({ at = Date.now() }) => <p>{at}</p>;
       const Omitted = ({ at = Date.now() }) => <p>{at}</p>; // report
       export function Page({ at }: { at: number }) {
         const [isOpen] = useState(false);
         return <>
           <Modal isOpen={isOpen}><Closed />{Math.random()}</Modal>
           <Modal isOpen={!isOpen}><Opened /><Given at={at} /><Omitted /></Modal>
           <Popover.Content>{Date.now()}</Popover.Content>
           <Slide show={isOpen}>{Date.now()}</Slide>
           <Card delay={Math.random()} />
           <Card>{Date.now()}</Card> // report
         </>;
       }`,
    );
  });
});

describe("what is hydrated", () => {
  const CLOCK = `export default function Clock() { return <p>{Date.now()}</p>; }`;
  const MARKED = `${CLOCK} // report`;
  const page = (head: string) => `${head}\nexport default function Page() { return <Clock />; }`;
  const IMPORT = `import Clock from "../clock";`;

  it("needs a framework that renders on the server", () => {
    expectIn("main.tsx", `"use client";\n${CLOCK}`, {});
    expectIn("pages/index.tsx", CLOCK, {});
    expectIn("pages/index.tsx", MARKED);
    expectIn("pages/_document.tsx", CLOCK);
  });

  it("tells server components from what a client component renders", () => {
    expectIn("app/page.tsx", CLOCK);
    expectIn("clock.tsx", CLOCK, { ...NEXT, "app/page.tsx": page(IMPORT) });
    expectIn("clock.tsx", MARKED, { ...NEXT, "app/page.tsx": page(`"use client";\n${IMPORT}`) });
  });

  it("leaves what no route renders at first", () => {
    const loading = (options: string) => ({
      ...NEXT,
      "pages/index.tsx": page(
        `import dynamic from "next/dynamic";\nconst Clock = dynamic(() => import("../clock"), ${options});`,
      ),
    });
    expectIn("clock.tsx", MARKED, loading("{}"));
    expectIn("clock.tsx", `"use client";\n${CLOCK}`, loading("{ ssr: false }"));
    const around = (first: boolean) => ({
      ...NEXT,
      "pages/_app.tsx": `${REACT}\nexport default function App({ Component }: { Component: () => null }) {
        const [isReady] = useState(${first});
        return isReady && <Component />;
      }`,
    });
    expectIn("pages/index.tsx", MARKED, around(true));
    expectIn("pages/index.tsx", CLOCK, around(false));
  });

  it("finds a component that is chosen from a table, and ends at providers that read their own context", () => {
    expectClient(
      `const Listed = () => <p>{Date.now()}</p>; // report
       const Unlisted = () => <p>{Date.now()}</p>;
       const VIEWS = { first: Listed };
       const Depth = createContext({ at: 0 });
       export const A = () => <Depth value={{ ...use(Depth) }}>{use(Depth).at > 0 && <i />}</Depth>;
       export const B = () => <Depth value={{ ...use(Depth) }} />;
       export function Page({ kind }: { kind: "first" }) {
         const View = VIEWS[kind];
         return <p onClick={() => alert(Unlisted)}><View /></p>;
       }`,
    );
  });

  it("knows the routes of Remix and React Router", () => {
    const files = { "app/routes.ts": `import "@react-router/dev/routes";` };
    expectIn("app/routes/home.tsx", MARKED, files);
    expectIn("app/routes/home.tsx", `export const clientLoader = () => null;\n${CLOCK}`, files);
    const both = `export const loader = () => null, clientLoader = () => null, HydrateFallback = () => null;`;
    expectIn("app/routes/home.tsx", `${both}\n${MARKED}`, files);
    expectIn("app/routes/home.tsx", `${both} clientLoader.hydrate = true;\n${CLOCK}`, files);
    expectIn("app/routes/home/route.tsx", MARKED, files);
    expectIn("app/routes/home/clock.tsx", CLOCK, { ...files, "app/routes/home/route.tsx": "export {};" });
  });

  it("leaves a route whose parent waits for the browser, or shows no outlet at first", () => {
    const shell = (first: boolean) =>
      `${REACT} import { Outlet } from "react-router";\nexport default () => useState(${first})[0] && <Outlet />;`;
    const config = `import { index, layout } from "@react-router/dev/routes";
      export default [layout("shell.tsx", [index("./shop/home.tsx")])];`;
    expectIn("app/shop/home.tsx", MARKED, { "app/routes.ts": config, "app/shell.tsx": shell(true) });
    expectIn("app/shop/home.tsx", CLOCK, { "app/routes.ts": config, "app/shell.tsx": shell(false) });
    const waiting = `import "@remix-run/react"; export const clientLoader = () => null;`;
    expectIn("app/routes/shop.cart.tsx", CLOCK, { "app/routes/shop.tsx": waiting });
    expectIn("app/routes/shop_.cart.tsx", MARKED, { "app/routes/shop.tsx": waiting });
  });

  it("leaves what a static page of Next renders only in the browser, for its search parameters", () => {
    expectIn(
      "app/page.tsx",
      `"use client";
       import { Suspense } from "react"; import { useSearchParams } from "next/navigation";
       const Left = () => <p>{Number(useSearchParams().get("until")) - Date.now()}</p>;
       const Now = () => <p>{Date.now()}</p>; // report
       export default () => <><Suspense><Left /></Suspense><Suspense><Now /></Suspense></>;`,
    );
  });
});

it("suggests `suppressHydrationWarning` only for the clock in an element's own text", () => {
  const after = (markup: string) =>
    suggested("no-forbidden-effect", `export default () => ${markup};`, { name: "pages/index.tsx", files: NEXT });
  expect(after(`<p id="at">{Date.now()}</p>`)).toEqual([
    `export default () => <p id="at" suppressHydrationWarning>{Date.now()}</p>;`,
  ]);
  expect(after(`<p>{Math.random()}</p>`)).toEqual([]);
  expect(after(`<p>{Date.now() % 2 ? <b /> : <i />}</p>`)).toEqual([]);
});

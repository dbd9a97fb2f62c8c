// A server has one copy of each module and singleton, for all the requests that it serves at once.
import { Vocabulary } from "../conventions.ts";
import type { Place } from "./types.ts";

export const REQUEST: Place = {
  sort: "requests",
  deny: ["state"],
  where: "to a request's data, though all requests share it",
  outcome: "Another request can read that as its own.",
  wayOut: "Pass the value along, or keep it on the request or in an `AsyncLocalStorage`.",
  source: "https://svelte.dev/docs/kit/state-management",
};

/** Each list is of names between spaces. */
export interface Server {
  /** One of these is imported where the server is in use. */
  readonly packages: string;
  /** Others that declare its types. */
  readonly typesFrom?: string;
  /** The types of what a handler is given for one request. */
  readonly types?: string;
  /** Functions that give a part of the request that is being served. */
  readonly getters?: string;
  /** Calls whose callbacks are handlers, which tells them where they have no types. */
  readonly routes?: string;
  /** Those whose callbacks run before some other handler. */
  readonly middleware?: string;
  /** Those whose callbacks are also given a part of the address, as a plain value. */
  readonly loaders?: string;
  /** Decorators of methods that are handlers. */
  readonly decorators?: string;
  /** The methods that it calls on a decorated class, before a handler. */
  readonly methods?: string;
  /** The methods of a default export whose first parameter is the request. */
  readonly members?: string;
  /** Its handlers may be used with no import, or are exports that `frameworks/` lists. */
  readonly isImplicit?: true;
}

const VERBS = "all delete get head options patch post put";

export const SERVERS: readonly Server[] = [
  {
    packages: "express",
    typesFrom: "express-serve-static-core",
    types: "Request Response",
    routes: VERBS,
    middleware: "param use",
    loaders: "param",
  },
  {
    packages: "koa @koa/router koa-router",
    types: "Context ExtendableContext ParameterizedContext RouterContext",
    routes: VERBS,
    middleware: "param use",
    loaders: "param",
  },
  { packages: "fastify", types: "FastifyReply FastifyRequest", routes: VERBS, middleware: "addHook" },
  { packages: "hono", types: "Context HonoRequest", routes: `${VERBS} on`, middleware: "createMiddleware use" },
  {
    packages: "@nestjs/common @nestjs/graphql",
    types: "ArgumentsHost ExecutionContext",
    decorators: "All Delete Get Head Mutation Options Patch Post Put Query ResolveField Sse",
    methods: "canActivate intercept use",
  },
  {
    packages: "next",
    types: "NextApiRequest NextApiResponse NextRequest",
    getters: "cookies headers",
    isImplicit: true,
  },
  { packages: "next-auth", getters: "auth getServerSession" },
  { packages: "@clerk/nextjs", getters: "auth currentUser" },
  { packages: "@tanstack/react-start", getters: "getCookie getCookies getRequest getRequestHeader getRequestHeaders" },
  { packages: "@sveltejs/kit", types: "RequestEvent", getters: "getRequestEvent", isImplicit: true },
  {
    packages: "h3 nitropack nuxt",
    types: "H3Event",
    getters: "useCookie useRequestEvent useRequestHeader useRequestHeaders",
    routes: "defineEventHandler eventHandler",
    isImplicit: true,
  },
  { packages: "@remix-run/react @react-router/dev", isImplicit: true },
  { packages: "astro", types: "APIContext", middleware: "defineMiddleware", isImplicit: true },
  { packages: "http node:http", loaders: "createServer" },
  { packages: "@cloudflare/workers-types cloudflare:workers wrangler", members: "fetch", isImplicit: true },
];

/** The decorators of a class of which a container makes one instance. */
export const SINGLETONS: Readonly<Record<string, string>> = {
  "@nestjs/common": "Catch Controller Injectable",
  "@nestjs/graphql": "Resolver",
  tsyringe: "singleton",
  typedi: "Service",
};

/** How handlers' parameters are named, which tells them where they have no server's type. */
export const CONVENTIONAL = {
  /** Also as a property: `context.req`. */
  request: "req",
  /** These need the name of a route before them, or one of `responses` after them. */
  requests: "c context ctx event req request",
  responses: "next reply res response",
};

/** The pages and layouts of Next's `app`, which are given the parts of the address. */
export const PAGES = { package: "next", file: /\/app\/(.*\/)?(page|layout)\.\w+$/, parts: "params searchParams" };

/** The exports that run before a handler, and those that run with no request. */
export const MIDDLEWARE_EXPORTS = "handle middleware proxy";
export const BUILD_EXPORTS =
  "clientAction clientLoader entries generateStaticParams getStaticPaths getStaticProps init register";

/** A handler that is given one of these goes on to another. */
export const CONTINUATIONS = "done next resolve";

/** The parts of a request's context that are the same for all requests. */
export const COMMON_PARTS = "app application cloudflare env executionCtx getClass getHandler platform runtime server";

export const APPLICATION = "app";

/** The parts that say what is asked for, and not who asks. A handler may keep those on purpose, as a setting. */
export const ADDRESSED_PARTS = `Args Body Param Query body formData getQuery getRouterParam json nextUrl param params parseBody
  query readBody searchParams text url valid`;

/** What a `load` of SvelteKit is given may be the same for all, or one user's. */
export const LOADED_PARTS = "data fetch parent";

/** The handlers that change nothing on purpose, by the names of their routes, decorators or exports. */
export const READING_HANDLERS = "GET Get Query generateMetadata get getServerSideProps load loader";

/** The name of a place for whoever is being served. */
export const WHO =
  /^_?((current|active|logged(in)?|auth|authenticated|signedin)_?(user|account|session|tenant)|user|tenant)_?(id|data|info)?$/i;

/** These methods of theirs replace the one value of a store. */
export const STORES = {
  packages: "@reduxjs/toolkit nanostores redux svelte zustand",
  methods: "dispatch set setState update",
};

/** Their `set` makes an entry in memory. Another library's may make one for the present request alone. */
export const TABLES = "lib:dom lib:es lru-cache node node-cache quick-lru undici-types";

/** Functions of these names that change their first argument copy the others into it. */
export const MERGERS = "assign assignIn defaults defaultsDeep extend merge mergeWith";

/** What says on whose behalf an object works. */
export const IDENTITIES = new Vocabulary(
  "auth authorization cookie credentials header headers jwt language locale session tenant token user apikey",
);

/** A library's `setAccessToken` or `setLocale` says on whose behalf its object works from now on. */
export const SETTERS = {
  verb: /^(change|set)[A-Z]/,
  other: "locale",
  /** What it adds to an HTTP client runs for all later requests. */
  interceptor: /\.interceptors\.request\.use$/,
};

/** A client that keeps the session which its server answers with. Following its code does not show that. */
export interface SignIn {
  readonly packages: string;
  readonly calls: RegExp;
  /** The members that act as whoever signed in last. A client that only checks passwords harms nobody. */
  readonly users: string;
  /** Otherwise the call is a method of the client, or of a part of it. */
  readonly takesClient?: true;
}

export const SIGN_INS: readonly SignIn[] = [
  {
    packages: "@supabase/auth-js @supabase/supabase-js",
    calls: /^(signInWith(Password|IdToken)|signUp|verifyOtp|exchangeCodeForSession|refreshSession)$/,
    users: "from functions getSession rpc storage updateUser",
  },
  { packages: "@firebase/auth firebase", calls: /^signInWith/, users: "currentUser", takesClient: true },
  { packages: "pocketbase", calls: /^authWith/, users: "authStore create getFullList getList getOne update" },
  {
    packages: "surrealdb surrealdb.js",
    calls: /^(authenticate|signin|signup)$/,
    users: "create info query select update",
  },
];

/** What is certain on a server, of the flags by which code tells where it runs. */
export const ON_SERVER: Readonly<Record<string, boolean | undefined>> = {
  browser: false,
  document: undefined,
  window: undefined,
  "globalThis.window": undefined,
  "import.meta.client": false,
  "import.meta.env.SSR": true,
  "import.meta.server": true,
  isServer: true,
  "process.browser": false,
  "process.client": false,
  "process.server": true,
};

/** The code that runs on both sides, unless `ssr` is turned off. */
export const UNIVERSAL = {
  browserOnly: /\.client\.\w+$/,
  svelteKit: { file: /\/\+(page|layout)\.[jt]s$/, layout: /\/\+layout(\.server)?\.[jt]s$/ },
  nuxt: { config: "nuxt.config", serverOnly: "/server/" },
};

/** What makes a NestJS provider one for each request, and with it all that inject it. */
export const REQUEST_SCOPES = "CONTEXT REQUEST";

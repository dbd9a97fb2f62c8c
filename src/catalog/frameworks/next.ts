import { each, PURE, reads, returns, table, writes } from "../behaviours.ts";
import { FRESH, RECEIVER } from "../flows.ts";
import { allMembers, WRAPS } from "../packages/common.ts";
import { ACTS } from "../platform/common.ts";
import type { Behaviour, Library } from "../types.ts";
import { REACTS } from "./reactivity.ts";
import type { Framework } from "./types.ts";

export const NEXT: Library = {
  packages: ["next"],
  functions: table<Behaviour>(
    // The request that is being served.
    each("connection cookies draftMode headers", reads("io")),
    each("refresh revalidatePath revalidateTag updateTag", writes("io")),
    // These throw, or tell the framework about the function that calls them.
    each(
      "cacheLife cacheTag forbidden notFound permanentRedirect redirect unauthorized unstable_noStore unstable_rethrow",
      ACTS,
    ),
    each("useParams usePathname useRouter useSearchParams useSelectedLayoutSegment useSelectedLayoutSegments", ACTS),
    each("after dynamic", REACTS),
    // A cache of what the world said is its purpose.
    { unstable_cache: WRAPS, userAgent: PURE },
  ),
  types: {
    AppRouterInstance: { functions: each("back forward prefetch push refresh replace", writes("dom")) },
    DraftMode: { functions: each("disable enable", writes("io")) },
    NextResponse: { ...allMembers(returns(FRESH)), construct: returns(FRESH) },
    ...each("RequestCookies ResponseCookies", {
      otherFunctions: PURE,
      functions: each("clear delete set", { mutates: [{ target: RECEIVER }] }),
    }),
  },
};

export const NEXT_FRAMEWORK: Framework = {
  packages: ["next"],
  entries: [
    // SvelteKit and Astro serve these too.
    { exports: "GET HEAD POST PUT PATCH DELETE OPTIONS" },
    {
      exports:
        "getServerSideProps getStaticProps getStaticPaths generateMetadata generateStaticParams generateViewport",
    },
    { file: /\/(middleware|proxy)\.\w+$/, exports: "middleware proxy" },
    { file: /\/instrumentation\.\w+$/, exports: "register onRequestError" },
    { file: /\/pages\/api\//, exports: "default" },
  ],
};

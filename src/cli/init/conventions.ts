export interface Convention {
  /** A package whose use shows that the project follows it. Without one, any project may. */
  readonly signs?: readonly string[];
  readonly why: string;
  readonly globs: readonly string[];
}

const inFolders = (list: string): string[] => list.split(" ").map((name) => `**/${name}/**`);
const withSuffixes = (list: string): string[] => list.split(" ").map((name) => `**/*.${name}.*`);
const withRoles = (list: string): string[] => list.split(" ").flatMap((name) => [`**/*.${name}.*`, `**/*-${name}.*`]);
const atTop = (list: string): string[] => list.split(" ").flatMap((name) => [name, `src/${name}`]);

/** Where projects keep the code that is meant to touch the world. Only globs that match a file are proposed. */
export const CONVENTIONS: readonly Convention[] = [
  {
    why: "tests, stories and their helpers",
    globs: [
      ...inFolders("test tests testing e2e cypress __mocks__ .storybook"),
      ...withSuffixes("stories e2e-spec cy mock"),
      ...["**/setupTests.*", "**/*.setup.*"],
    ],
  },
  { why: "scripts and migrations", globs: inFolders("scripts migrations seeds") },
  { why: "generated code", globs: [...inFolders("generated __generated__"), ...withSuffixes("gen generated")] },
  { why: "an entry point", globs: atTop("main.* server.* cli.*") },
  {
    signs: ["next"],
    why: "Next runs these for each request",
    globs: atTop("app/**/page.* app/**/layout.* app/**/route.* pages/api/** middleware.* proxy.* instrumentation.*"),
  },
  {
    signs: ["@sveltejs/kit"],
    why: "SvelteKit runs these for each request",
    globs: ["src/routes/**/+*.{ts,js}", "src/hooks.*", "src/lib/server/**"],
  },
  { signs: ["nuxt"], why: "Nuxt's server and plugins", globs: ["server/**", "plugins/**", "app/plugins/**"] },
  {
    signs: ["@nestjs/common"],
    why: "NestJS's transport, wiring and persistence",
    globs: withRoles("controller resolver gateway guard interceptor middleware filter module repository"),
  },
  {
    signs: ["express", "fastify", "koa", "hono"],
    why: "they answer HTTP requests",
    globs: [
      ...inFolders("controllers middleware middlewares"),
      ...withSuffixes("controller routes router"),
      "**/routes/*.*",
    ],
  },
  {
    signs: ["@angular/core"],
    why: "Angular's router and HTTP client run these",
    globs: withRoles("guard interceptor resolver"),
  },
];

/** Names that often hold a project's I/O. Each is proposed only where it does, and is at the edge of the project. */
export const USUAL_SHELLS: readonly string[] = [
  ...inFolders("api db database prisma repositories services infrastructure adapters shell config configs"),
  ...withSuffixes("service query-handler"),
  "**/env.*",
];

import { createRequire } from "node:module";

// By the package's own name, since the manifest is at a different depth from `src` and from `dist`.
const manifest = createRequire(import.meta.url)("eslint-plugin-purity/package.json") as {
  name: string;
  version: string;
};

export const meta = { name: manifest.name, version: manifest.version, namespace: "purity" };

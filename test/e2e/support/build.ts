import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));

const changedAt = (name: string) => fs.statSync(path.join(CHECKOUT, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** These tests run what users run, so `dist` must be as new as the source. */
export function setup() {
  const sources = ["src", "rules"].flatMap((folder) =>
    fs
      .readdirSync(path.join(CHECKOUT, folder), { recursive: true, encoding: "utf8" })
      .map((name) => `${folder}/${name}`),
  );
  const builtAt = changedAt("dist/src/index.js");
  if (sources.some((name) => changedAt(name) > builtAt))
    execSync("npm run -s build", { cwd: CHECKOUT, stdio: "inherit" });
}

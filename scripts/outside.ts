// Runs the tests that need packages from the registry. A topic with a package.json has its packages installed first,
// and then its prepare.ts run, if it has one.
// Usage: npm run test:outside -- [topic ...]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const checkout = fileURLToPath(new URL("..", import.meta.url));
const outside = path.join(checkout, "test/outside");

function run(command: string, args: readonly string[], cwd: string): void {
  const { status, error } = spawnSync(command, args, { cwd, stdio: "inherit" });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

const known = fs.readdirSync(outside, { withFileTypes: true }).flatMap((each) => (each.isDirectory() ? each.name : []));
const topics = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = topics.find((topic) => !known.includes(topic));
if (unknown !== undefined) {
  console.error(`There is no topic "${unknown}". The topics are ${known.join(", ")}.`);
  process.exit(2);
}

for (const topic of topics) {
  const folder = path.join(outside, topic);
  if (!fs.existsSync(path.join(folder, "package.json"))) continue;
  console.log(`Installing the packages of test/outside/${topic}`);
  run("npm", ["ci", "--ignore-scripts", "--legacy-peer-deps", "--prefer-offline", "--no-audit", "--no-fund"], folder);
  if (fs.existsSync(path.join(folder, "prepare.ts")))
    run(process.execPath, [path.join(checkout, "node_modules/jiti/lib/jiti-cli.mjs"), "prepare.ts"], folder);
}

const folders = topics.map((topic) => `test/outside/${topic}/`);
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", "--project", "outside", ...folders], checkout);

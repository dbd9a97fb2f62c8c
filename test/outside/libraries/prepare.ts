// Generates the Prisma clients, which several test files read at once.
import { execFileSync } from "node:child_process";

// Generating needs no engine. Naming one keeps the command from downloading it.
const env = { ...process.env, CHECKPOINT_DISABLE: "1", PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
execFileSync(process.execPath, ["node_modules/prisma/build/index.js", "generate", "--no-hints"], { env });

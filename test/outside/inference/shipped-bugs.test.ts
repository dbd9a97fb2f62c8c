import { fileURLToPath } from "node:url";
import { INFERENCE } from "../../shipped-bugs/outside/inference.ts";
import { testShippedBugs } from "../../shipped-bugs/support.ts";

testShippedBugs(INFERENCE, fileURLToPath(new URL(".", import.meta.url)));

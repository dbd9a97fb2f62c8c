import { fileURLToPath } from "node:url";
import { LIBRARIES } from "../../shipped-bugs/outside/libraries.ts";
import { testShippedBugs } from "../../shipped-bugs/support.ts";

testShippedBugs(LIBRARIES, fileURLToPath(new URL(".", import.meta.url)));

import { fileURLToPath } from "node:url";
import { KEPT_VALUES } from "../../shipped-bugs/outside/kept-values.ts";
import { testShippedBugs } from "../../shipped-bugs/support.ts";

testShippedBugs(KEPT_VALUES, fileURLToPath(new URL(".", import.meta.url)));

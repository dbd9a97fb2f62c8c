import { table } from "../../behaviours.ts";
import type { Library } from "../../types.ts";
import { handle, withFunctions } from "../common.ts";
import { WEB_VALUE_TYPES } from "../web/values.ts";
import { WEB_WORLD_TYPES } from "../web/world.ts";
import { DOCUMENT_TYPES, FOR_EACH } from "./document.ts";
import { DOM_VALUE_TYPES } from "./values.ts";
import { GLOBALS, WINDOW_TYPES } from "./window.ts";

export const DOM: Library = {
  packages: ["lib:dom"],
  ...GLOBALS,
  types: table(WEB_VALUE_TYPES, WEB_WORLD_TYPES, DOM_VALUE_TYPES, DOCUMENT_TYPES, WINDOW_TYPES),
  // Most other types are dictionaries, so their properties are plain. Anything that can be called is the browser.
  otherTypes: withFunctions(handle("dom"), { forEach: FOR_EACH }),
};

import { PURE, table } from "../../behaviours.ts";
import type { Behaviour, Library } from "../../types.ts";
import { allMembers, anyCallbacks, PIPE_METHOD } from "../common.ts";
import { DATA_MODULES } from "./data.ts";
import { EFFECT_MODULES } from "./effects.ts";

/** Schemas, services and the rest describe work for the runtime, and some of them validate or register. */
const DESCRIBES: Behaviour = { calls: anyCallbacks("deferred"), curried: true, acts: true };

/** Versions 3 and 4. Most names are in both; `unsafeX` became `xUnsafe`. */
export const EFFECT: Library = {
  packages: ["effect"],
  modules: table(EFFECT_MODULES, DATA_MODULES),
  otherFunctions: DESCRIBES,
  otherTypes: { ...allMembers(DESCRIBES), functions: { pipe: PIPE_METHOD }, construct: PURE },
  effectTypes: ["Channel", "Effect", "Layer", "Micro", "Sink", "STM", "Stream"],
  settledTypes: `Deferred Dequeue Either Exit Failure Fiber FiberRef Key Latch Left ManagedRuntime MicroExit None Option
    Pool RcRef ReadonlyMailbox ReadonlyTag Ref Reference Resource Right ScopedRef Some Success Tag`.split(/\s+/),
  resultTypes: ["Either", "Left", "Result", "Right"],
};

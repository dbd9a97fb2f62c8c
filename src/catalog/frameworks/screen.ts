// Packages whose calls only queue a change to the page, which a renderer makes later and out of inference's sight.
import { each } from "../behaviours.ts";
import { anyCallbacks, CALLS_OPTIONS } from "../packages/common.ts";
import type { Behaviour, Library } from "../types.ts";

const SHOWS: Behaviour = { writes: ["dom"], calls: anyCallbacks("handler") };

export const REACT_DOM: Library = {
  packages: ["react-dom"],
  functions: { ...each("createRoot hydrateRoot", SHOWS), flushSync: { ...CALLS_OPTIONS, writes: ["dom"] } },
  types: { Root: { functions: each("render unmount", SHOWS) } },
};

export const TOASTS: Library = {
  packages: ["sonner", "react-hot-toast", "react-toastify"],
  functions: { toast: SHOWS },
  types: {
    toast: {
      statics: {
        functions: each("custom dismiss error info loading message promise remove success update warn warning", SHOWS),
      },
    },
  },
};

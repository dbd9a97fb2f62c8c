import exhaustiveSwitch from "./exhaustive-switch.ts";

export const rules = {
  "exhaustive-switch": exhaustiveSwitch,
};

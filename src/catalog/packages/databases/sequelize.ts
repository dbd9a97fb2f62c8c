import { ANY, arg, member } from "../../flows.ts";
import type { Behaviour, Flow, Library } from "../../types.ts";

const defining = (attributes: Flow): Behaviour => ({
  acts: true,
  retains: [{ value: member(member(attributes, ANY), "defaultValue"), orFunction: true }],
});

export const SEQUELIZE: Library = {
  packages: ["sequelize"],
  types: {
    Sequelize: { functions: { define: defining(arg(1)) } },
    Model: { statics: { functions: { init: defining(arg(0)) } } },
  },
};

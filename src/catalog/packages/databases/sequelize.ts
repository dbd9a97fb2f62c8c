import { each, table } from "../../behaviours.ts";
import { ANY, arg, args, member } from "../../flows.ts";
import type { Behaviour, Flow, Library } from "../../types.ts";
import { READS, RUNS_SQL, transacting, WRITES } from "./queries.ts";

const keeping = (value: Flow): Behaviour => ({ acts: true, retains: [{ value, orFunction: true }] });
const defining = (attribute: Flow): Behaviour => keeping(member(attribute, "defaultValue"));

export const SEQUELIZE: Library = {
  packages: ["sequelize", "sequelize-typescript"],
  functions: { Column: defining(args(0)), Default: keeping(arg(0)) },
  types: {
    Sequelize: {
      functions: {
        define: defining(member(arg(1), ANY)),
        query: RUNS_SQL,
        transaction: transacting("atomic", arg(-1)),
      },
    },
    Model: {
      functions: { ...each("decrement destroy increment restore save update", WRITES), reload: READS },
      statics: {
        functions: table<Behaviour>(
          { init: defining(member(arg(0), ANY)) },
          each("count findAll findAndCountAll findByPk findOne max min sum", READS),
          each("bulkCreate create decrement destroy findOrCreate increment restore truncate update upsert", WRITES),
        ),
      },
    },
  },
};

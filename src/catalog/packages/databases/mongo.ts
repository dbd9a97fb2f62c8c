import { COMPUTES, each, PURE, returns, table } from "../../behaviours.ts";
import { extending, where } from "../../conditions.ts";
import { ANY, arg, elementOf, member, PRIMITIVE, RECEIVER, shallowCopyOf } from "../../flows.ts";
import type { Behaviour, Flow, Library, Retained } from "../../types.ts";
import { ACTS, TAKES_HANDLERS } from "../common.ts";
import {
  CONTINUES,
  MAKES_WRITING,
  READING_QUERY,
  READS,
  REFINES,
  SENDS,
  transacting,
  WRITES,
  WRITING_QUERY,
} from "./queries.ts";

export const MONGODB: Library = {
  packages: ["mongodb"],
  types: { ClientSession: { functions: { withTransaction: transacting("retried") } } },
};

const CHANGES = `deleteMany deleteOne findByIdAndDelete findByIdAndUpdate findOneAndDelete
  findOneAndUpdate replaceOne updateMany updateOne`;

const FIELD = member(arg(0), ANY);
const limitsOf = (field: Flow): Retained[] => [
  { value: member(field, "default"), orFunction: true },
  ...["min", "max"].map((key) => ({ value: member(field, key) })),
];
const DEFINES_FIELDS: Behaviour = { acts: true, retains: [FIELD, member(FIELD, ANY)].flatMap(limitsOf) };

/** Its callbacks run once the query is sent. */
const ADDS_OPTION: Behaviour = { ...REFINES, calls: [{ fn: arg(0), when: "later" }] };
const SENDERS = table<Behaviour>(each("cursor exec", SENDS), each("then catch finally", CONTINUES));

/** A subdocument inherits the declaration, and takes itself out of its parent at once. */
const DELETES_DOCUMENT: Behaviour = {
  returns: WRITING_QUERY,
  cases: [where(extending(RECEIVER, /^Subdocument$/), { mutates: [{ target: RECEIVER }], returns: PRIMITIVE })],
};

export const MONGOOSE: Library = {
  packages: ["mongoose"],
  functions: table<Behaviour>(
    each("connect createConnection disconnect", WRITES),
    each("isObjectIdOrHexString isValidObjectId", COMPUTES),
    { model: ACTS, startSession: READS },
  ),
  types: {
    Model: {
      functions: table<Behaviour>(
        each(
          "aggregate countDocuments distinct estimatedDocumentCount exists find findById findOne where",
          returns(READING_QUERY),
        ),
        each(`${CHANGES} findOneAndReplace`, returns(WRITING_QUERY)),
        each("bulkSave bulkWrite create createCollection insertMany insertOne", WRITES),
        each("populate watch", READS),
        each("castObject hydrate", ACTS),
      ),
    },
    Query: {
      otherFunctions: ADDS_OPTION,
      functions: table<Behaviour>(
        SENDERS,
        each(CHANGES, MAKES_WRITING),
        each("getFilter getOptions getPopulatedPaths getQuery getUpdate", PURE),
        { clone: returns(shallowCopyOf(RECEIVER)) },
      ),
    },
    Aggregate: { otherFunctions: ADDS_OPTION, functions: { ...SENDERS, explain: SENDS, pipeline: PURE } },
    Document: {
      functions: table<Behaviour>(
        { save: WRITES, deleteOne: DELETES_DOCUMENT, populate: { ...READS, mutates: [{ target: RECEIVER }] } },
        each("replaceOne updateOne", returns(WRITING_QUERY)),
        each("$inc $set markModified overwrite set", { mutates: [{ target: RECEIVER }], returns: RECEIVER }),
        each("equals get isModified modifiedPaths toJSON toObject", PURE),
        each("validate validateSync", ACTS),
      ),
    },
    // A document's lists. They inherit the rest from the built-in array.
    Array: {
      functions: table<Behaviour>(
        each("$pop $shift addToSet nonAtomicPush push shift unshift", { mutates: [{ target: RECEIVER }] }),
        each("pull remove set", { mutates: [{ target: RECEIVER }], returns: RECEIVER }),
        { toObject: PURE },
      ),
    },
    DocumentArray: {
      functions: { id: returns(elementOf(RECEIVER)), splice: { mutates: [{ target: RECEIVER }] } },
    },
    Connection: { functions: { transaction: transacting("retried"), model: ACTS } },
    Schema: { construct: DEFINES_FIELDS, functions: { add: DEFINES_FIELDS, ...each("post pre", TAKES_HANDLERS) } },
  },
  lazyTypes: ["Aggregate", "Query"],
  draftTypes: ["Aggregate", "Query"],
};

export const MONGOOSE_DECORATORS: Library = {
  packages: ["@nestjs/mongoose", "@typegoose/typegoose"],
  functions: each("Prop prop", { acts: true, retains: limitsOf(arg(0)) }),
};

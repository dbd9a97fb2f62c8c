import { each, PURE, reads, returns, table } from "../../behaviours.ts";
import { arg, args, DEEP_FRESH, RECEIVER } from "../../flows.ts";
import type { Behaviour, Library } from "../../types.ts";
import { ACTS, allMembers, handler } from "../common.ts";
import { QUERY, READS, transacting, WRITES } from "./queries.ts";

const LISTENS: Behaviour = { ...WRITES, calls: [handler(args(0))] };
/** A document that is given no id gets a random one. */
const namesDocument = (withoutId: number): Behaviour => ({ byArity: { [withoutId]: reads("random") } });

/** The server's classes, and the web's functions. */
export const FIRESTORE: Library = {
  packages: ["@google-cloud/firestore", "@firebase/firestore"],
  functions: table<Behaviour>(
    each(
      `and arrayRemove arrayUnion average collection collectionGroup count deleteField documentId endAt endBefore
       increment limit limitToLast or orderBy serverTimestamp startAfter startAt sum where writeBatch`,
      PURE,
    ),
    each("getAggregateFromServer getCountFromServer getDoc getDocFromServer getDocs getDocsFromServer", READS),
    each("addDoc deleteDoc setDoc updateDoc", WRITES),
    {
      doc: namesDocument(1),
      query: returns(QUERY),
      onSnapshot: LISTENS,
      runTransaction: transacting("retried", arg(1)),
      getFirestore: ACTS,
    },
  ),
  types: {
    Firestore: {
      construct: ACTS,
      functions: table<Behaviour>(
        each("batch bulkWriter collection collectionGroup doc", PURE),
        each("getAll listCollections", READS),
        each("recursiveDelete terminate", WRITES),
        { runTransaction: transacting("retried") },
      ),
    },
    Query: {
      otherFunctions: returns(QUERY),
      functions: table<Behaviour>(each("explain explainStream get stream", READS), {
        onSnapshot: LISTENS,
        isEqual: PURE,
      }),
    },
    AggregateQuery: { functions: each("explain get", READS) },
    CollectionGroup: { functions: { getPartitions: READS } },
    CollectionReference: { functions: { add: WRITES, doc: namesDocument(0), listDocuments: READS } },
    DocumentReference: {
      otherFunctions: PURE,
      functions: table<Behaviour>(each("get listCollections", READS), each("create delete set update", WRITES), {
        onSnapshot: LISTENS,
      }),
    },
    Transaction: { otherFunctions: WRITES, functions: each("get getAll", READS) },
    WriteBatch: {
      otherFunctions: { mutates: [{ target: RECEIVER }], returns: RECEIVER },
      functions: { commit: WRITES },
    },
    BulkWriter: { functions: each("close create delete flush set update", WRITES) },
    QuerySnapshot: {
      otherFunctions: PURE,
      functions: { forEach: { calls: [{ fn: arg(0), when: "now" }], acts: true } },
    },
    ...each("AggregateField AggregateQuerySnapshot DocumentSnapshot FieldPath FieldValue Filter", allMembers(PURE)),
    Timestamp: { otherFunctions: PURE, statics: { otherFunctions: PURE, functions: { now: reads("time") } } },
  },
  builderTypes: ["AggregateQuery", "Query"],
  draftTypes: ["WriteBatch"],
};

/** Its transaction has no handle: it computes a new value from the old one, as often as it takes. */
export const REALTIME_DATABASE: Library = {
  packages: ["@firebase/database"],
  functions: {
    runTransaction: { ...WRITES, calls: [{ fn: arg(1), when: "now", with: [DEEP_FRESH], demand: "transaction" }] },
  },
};

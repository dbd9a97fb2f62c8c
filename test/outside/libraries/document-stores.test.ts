import { describe, it } from "vitest";
import { expectWrites, rulesOn } from "./support.ts";

describe("Mongoose", () => {
  const prelude = `import mongoose, { Schema, type ClientSession, type Model } from "mongoose";
    declare const Book: Model<{ title: string }>;`;
  const { calls, callbacks, results } = rulesOn(prelude);

  it("sends a query where it is awaited or executed", () => {
    calls.expectBodies(
      "given: typeof Book",
      `return given.find().where("title").equals("").sort("title").lean();
       return mongoose.isValidObjectId("");
       return await given.findById(1).lean(); // report: (network)
       return Book.find().exec(); // report: (network)
       for await (const book of Book.find()) return book; // report: (network)
       return Book.aggregate().match({}).then((rows) => rows); // report: (network)
       return Book.create({ title: "" }); // report: (network)`,
    );
  });

  it("tells reads from writes", () => {
    expectWrites(
      prelude,
      `Book.findOne().exec()
       Book.updateOne({}, {}).lean() // report
       Book.find().deleteMany().exec() // report
       (await Book.findOne())?.save() // report`,
    );
  });

  it("reports a query that is let go", () => {
    results.expectBodies(
      "",
      `Book.updateOne({}, {}); // report: never runs
       Book.updateOne({}, {}).exec();
       const query = Book.find(); query.limit(1); await query;`,
    );
  });

  it("checks transactions and defaults", () => {
    callbacks.expectModule(`
      export const move = (session: ClientSession) => session.withTransaction(async () => {
        const options = { session };
        await Book.create([{ title: "" }], options);
        const book = await Book.findOne().session(session);
        await book?.save();
        for (const each of await Book.find({}, null, { session })) await each.save();
        await Book.deleteOne({ title: book?.title }); // report: happens again
      });
      export const ambient = () => mongoose.connection.transaction(async () => { await Book.deleteMany(); });
      export const loan = new Schema({
        at: { type: Date, default: Date.now() }, // report: Pass a function
        due: { type: Date, default: Date.now },
        renewal: { at: { type: Date, max: new Date() } }, // report: reads the clock
      });
    `);
  });
});

describe("Supabase", () => {
  const prelude = `import type { SupabaseClient } from "@supabase/supabase-js";
    declare const client: SupabaseClient;`;
  const { calls, results } = rulesOn(prelude);

  it("sends a query where it is awaited", () => {
    calls.expectBodies(
      "given: SupabaseClient",
      `return given.from("books").select().eq("id", 1).single();
       return client.storage.from("covers").getPublicUrl("1.png");
       const { data } = await given.from("books").select(); return data; // report: (network)
       return client.rpc("count").then(({ data }) => data); // report: (network)
       return client.auth.getUser(); // report: (network)`,
    );
  });

  it("tells reads from writes", () => {
    expectWrites(
      prelude,
      `client.from("books").select().match({ id: 1 })
       client.from("books").update({}).eq("id", 1).select().single() // report
       client.storage.from("covers").list()
       client.storage.from("covers").remove([]) // report`,
    );
  });

  it("reports a query that is let go", () => {
    results.expectBodies(
      "",
      `client.from("books").delete().eq("id", 1); // report: never runs
       client.from("books").delete().then(() => undefined);
       const query = client.from("books").select(); query.eq("id", 1); await query;`,
    );
  });
});

describe("Firestore", () => {
  const prelude = `import { FieldValue, Timestamp, type Firestore } from "@google-cloud/firestore";
    import * as web from "@firebase/firestore";
    declare const store: Firestore;
    declare const app: web.Firestore;`;
  const { calls, callbacks, results } = rulesOn(prelude);

  it("builds references and queries without touching the world", () => {
    calls.expectBodies(
      "",
      `return [store.collection("books").where("n", ">", 1).limit(1), store.doc("a/b"), FieldValue.serverTimestamp()];
       return web.query(web.collection(app, "books"), web.where("n", ">", 1));
       return [store.collection("books").doc("1"), web.doc(app, "books", "1")];
       return store.collection("books").doc(); // report: (random)
       return web.doc(web.collection(app, "books")); // report: (random)
       return Timestamp.now(); // report: (time)
       return store.collection("books").get(); // report: (network)
       return web.getDoc(web.doc(app, "a/b")); // report: (network)`,
    );
  });

  it("tells reads from writes", () => {
    expectWrites(
      prelude,
      `store.doc("a/b").get()
       store.doc("a/b").set({}) // report
       store.batch().delete(store.doc("a/b"))
       store.batch().delete(store.doc("a/b")).commit() // report`,
    );
  });

  it("reports a filter that is dropped", () => {
    results.expectBodies(
      "",
      `const query = store.collection("books").limit(1); query.where("n", ">", 1); await query.get(); // report: changes nothing
       const query = store.collection("books"); query.where("n", ">", 1); await query.get(); // report: drops it
       await store.collection("books").where("n", ">", 1); // report: never executed
       await store.listCollections();
       const batch = store.batch(); batch.delete(store.doc("a/b")); await batch.commit();`,
    );
  });

  it("reports what a retried transaction would repeat", () => {
    callbacks.expectModule(`
      const mail = (to: string) => fetch(to, { method: "POST" });
      const note = (tx: FirebaseFirestore.Transaction) => tx.set(store.doc("a/c"), {});
      export async function lend(ids: string[]) {
        const lent: string[] = [];
        const later: (() => unknown)[] = [];
        let seen: string[] = [];
        let [total, attempts, last] = [0, 0, ""];
        await store.runTransaction(async (tx) => {
          attempts++;
          seen = [];
          later.length = 0;
          const book = await tx.get(store.doc("a/b"));
          console.log(Date.now(), await store.doc("a/c").get());
          tx.update(book.ref, {});
          note(tx);
          ids.forEach((id) => tx.delete(store.doc(id)));
          later.push(() => mail(""));
          seen.push(book.id);
          last = book.id;
          await book.ref.update({}); // report: happens again
          await Promise.all(ids.map((id) => store.doc(id).delete())); // report: happens again
          await mail(book.id); // report: happens again
          lent.push(book.id); // report: adds again
          total += 1; // report: adds again
        });
        return [lent, seen, total, attempts, last];
      }
      export const onWeb = () => web.runTransaction(app, async (tx) => {
        tx.delete(web.doc(app, "a/b"));
        await web.deleteDoc(web.doc(app, "a/c")); // report: happens again
      });
    `);
  });
});

it("knows the retried transactions of Neo4j and of the Realtime Database", () => {
  rulesOn(`import { runTransaction, type DatabaseReference } from "@firebase/database";
    import type { Session } from "neo4j-driver-core";`).callbacks.expectBodies(
    "session: Session, likes: DatabaseReference",
    `await session.executeWrite(async (tx) => { await tx.run(""); await fetch("", { method: "PUT" }); }); // report
     await session.executeWrite((tx) => tx.run(""));
     await runTransaction(likes, (post: { n: number }) => { post.n++; return post; });
     await runTransaction(likes, (n: number) => { void fetch("", { method: "PUT" }); return n + 1; }); // report`,
  );
});

import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const files = {
  "classes.ts": `
    export class Query {
      private parts: string[] = [];
      where(part: string) { this.parts.push(part); return this; }
      also(part: string) { return this.clone().where(part); }
      clone() { const copy = new Query(); copy.parts = [...this.parts]; return copy; }
      get all() { return this.parts; }
      get listed() { return [...this.parts]; }
      set only(part: string) { this.parts = [part]; }
      static of(part: string) { return new Query().where(part); }
    }
    export class Paged extends Query { page(n: number) { return super.where("page " + n); } }
    export class Stack<T> {
      constructor(private items: T[] = []) {}
      push(item: T) { this.items.push(item); }
      pop() { return this.items.pop(); }
    }
    export class Heap<T> {
      #items: T[];
      constructor(items: T[]) { this.#items = [...items]; this.#items.sort(); }
      take() { return this.#items.shift(); }
    }
    export class Reader { at = 0; constructor(private words: string[]) {} next() { return this.words[this.at++]; } }
    export class Sorted { constructor(public values: number[]) { values.sort(); } }
    export class Bag extends Map<string, number> { bump(key: string) { this.set(key, 1); } }
    export class Frozen { constructor(private n = 0) {} push() { return new Frozen(this.n + 1); } }`,
};
const { expectBodies, expectModule } = casesFor("no-shared-mutation", `import * as c from "./classes";`, { files });

describe("a method that changes its receiver", () => {
  it("is reported at the caller that does not own it", () => {
    expectBodies(
      "query: c.Query, paged: c.Paged, bag: c.Bag, frozen: c.Frozen",
      `query.where("a"); // report: where
       return new c.Query().where("a").where("b");
       return c.Query.of("a").where("b");
       return query.clone().where("a");
       return query.also("a").where("b");
       query.all.pop(); // report
       query.listed.pop();
       query.only = "a"; // report
       paged.page(1); // report
       new c.Paged().page(1).where("a");
       bag.bump("a"); // report
       bag.clear(); // report
       new c.Bag(bag).bump("a");
       return frozen.push();`,
    );
  });

  it("changes what the constructor kept, and not what it copied", () => {
    expectBodies(
      "words: string[], values: number[], row: { n: number }",
      `new c.Stack(words).pop(); // report
       new c.Stack([...words]).pop();
       const stack = new c.Stack<object>(); stack.push(row); stack.pop();
       const stack = new c.Stack<{ n: number }>(); stack.push(row); stack.pop()!.n++; // report
       new c.Heap(words).take();
       const reader = new c.Reader(words); while (reader.next());
       return new c.Sorted(values); // report
       return new c.Sorted(values.slice());`,
    );
  });
});

describe("`allowThis`", () => {
  const members = (marker: string) => `
    export class Form {
      errors: string[] = [];
      query = new c.Query();
      constructor(public name: string) { this.name = name.trim(); this.errors.push(name); }
      rename(name: string) { this.name = name; } ${marker}
      fail() { const { errors } = this; errors.push(""); } ${marker}
      narrow() { this.query.where(""); } ${marker}
      failAll(all: string[]) { all.forEach((each) => this.errors.push(each)); } ${marker}
      clear = () => { this.errors = []; }; ${marker}
      set title(title: string) { this.name = title; } ${marker}
      sorted() { return [...this.errors].sort(); }
      renamed(name: string) { const copy = new Form(this.name); copy.name = name; return copy; }
      drain(other: Form) { other.errors.length = 0; } // report
    }
    export class Missing extends Error {
      constructor(key: string) { super(key); this.name = "Missing"; Object.setPrototypeOf(this, Missing.prototype); Error.captureStackTrace(this, Missing); }
    }
    export class Options { constructor(given: object) { Object.assign(this, given); Object.freeze(this); } }
    export const makeTally = () => ({ n: 0, add() { this.n++; } }); ${marker}`;

  it("lets a method change its receiver by default", () => {
    expectModule(members(""));
  });

  it("spares only an object under construction when it is off", () => {
    expectModule(members("// report"), { options: { allowThis: false } });
  });

  it("counts a private helper of the constructor as construction", () => {
    expectModule(
      `export class Index {
         private words = new Set<string>();
         constructor(text: string) { this.fill(text); }
         private fill(text: string) { for (const word of text.split(" ")) this.words.add(word); }
       }`,
      { options: { allowThis: false } },
    );
  });
});

it("does not let a constructor change the argument that it stored", () => {
  expectModule(`
    export class A { list: string[]; constructor(list: string[]) { this.list = list; this.list.sort(); } } // report
    export class B { constructor(private list: string[]) { this.list.sort(); } } // report
    export class D { constructor(private list: string[]) { this.list = [...list]; this.list.sort(); } }
    export class E { constructor(parent: { children: E[] }) { parent.children.push(this); } } // report`);
});

import { expect, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";
import { suggested } from "../../support/lint.ts";

const RULE = "no-impure-callbacks";

it("reports a setter or a callback inside an updater or a memo", () => {
  casesFor(
    RULE,
    `import { Component, useMemo, useReducer, useState } from "react";
     interface Props { onChange(n: number): void; onSave?: () => Promise<boolean>; format: (n: number) => string }
     declare function check(ok: boolean): asserts ok;
     declare function useForm(): { reset: () => void };`,
  ).expectModule(`
    export function useCount({ onChange, onSave, format }: Props) {
      const [n, setN] = useState(0);
      const [, setLabel] = useState("");
      const [, dispatch] = useReducer((all: number) => all + 1, 0);
      const { reset } = useForm();
      const relabel = () => setLabel("");
      const step = (old: number) => { relabel(); return old; };
      setN((old) => { setLabel(""); return old; }); // report: sets state
      setN((old) => { dispatch(); return old; }); // report: sets state
      setN(step); // report: sets state
      setN((old) => { onChange(old); return old; }); // report: calls back
      setN((old) => { onSave?.(); return old; }); // report: calls back
      setN((old) => { reset(); return old; }); // report: calls back
      setN((old) => { check(old > 0); return format(old).length; });
      useMemo(() => setLabel(format(n)), [n]); // report: sets state
      useMemo(() => onChange(n), [n]); // report: calls back
      return useMemo(() => ({ label: format(n), clear: () => { setN(0); onChange(0); } }), [n]);
    }
    export class Counter extends Component<Props, { n: number }> {
      step = () => this.setState(({ n }) => { this.props.onChange(n); return { n }; }); // report: calls back
      stepThenTell = () => this.setState(({ n }) => ({ n }), () => this.props.onChange(this.state.n));
    }
  `);
});

it("reports a memo that writes a variable which its component reads", () => {
  casesFor(RULE, `import { useMemo } from "react";`).expectBodies(
    "marks: readonly number[]",
    `let n = 0; return [useMemo(() => marks.map(() => n++), [marks]), n]; // report: reset at each render
     const low: number[] = []; return [useMemo(() => marks.filter((mark) => low.push(mark)), [marks]), low]; // report
     const sum = { n: 0 }; useMemo(() => { sum.n = marks.length; }, [marks]); return sum; // report
     const kept = useMemo((): number[] => [], []); useMemo(() => kept.push(marks.length), [marks]); return kept;
     const copy = [...marks]; return useMemo(() => copy.sort(), [copy]);
     return useMemo(() => { let n = 0; marks.forEach(() => n++); return n; }, [marks]);
     let n = 0; marks.forEach(() => n++); return useMemo(() => n * 2, [n]);`,
  );
});

it("reports a lasting memoizer whose key is new at each call", () => {
  const files = {
    "far.ts": `import { memoize } from "lodash"; export const far = memoize((list: string[]) => list.length);`,
  };
  casesFor(RULE, `import { memoize } from "lodash"; import { far } from "./far";`, { files }).expectModule(`
    const size = (list: readonly string[]) => list.length;
    const FIXED = ["a"];
    const byLiteral = memoize(size); // report: the call on line 12
    const byCopy = memoize(size); // report: only grows
    const byArgument = memoize(size);
    const byText = memoize(size, (list) => list.join());
    const cleared = memoize(size);
    const atImport = memoize(size);
    atImport(["a"]);
    export const a = (word: string) => byLiteral([word]);
    export function b(list: string[]) { const more = list.concat("a"); return byCopy(more); }
    export const c = (list: string[]) => [byArgument(list), byArgument(FIXED), byText([...list]), cleared([...list])];
    export const d = () => cleared.cache.clear?.();
    export const e = (word: string) => memoize(size)([word]);
    export const f = (word: string) => far([word]); // report: only grows
  `);
});

it("reports a schema that reads the clock or draws a value at import", () => {
  casesFor(RULE, `import { z } from "zod";`).expectModule(`
    const today = new Date();
    const startedAt = new Date();
    z.date().max(new Date()); // report: reads the clock
    z.date().min(today); // report: reads the clock
    z.string().default(crypto.randomUUID()); // report: draws a random value
    z.date().min(startedAt).max(new Date(0)).default(() => new Date());
    export const perRequest = () => z.date().max(new Date());
    export class Form { schema = z.date().max(new Date()); }
  `);
  expect(suggested(RULE, `import { z } from "zod"; z.date().default(new Date());`)).toEqual([
    `import { z } from "zod"; z.date().default(() => new Date());`,
  ]);
});

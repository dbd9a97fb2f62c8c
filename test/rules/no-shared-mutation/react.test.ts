import { it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const { expectBodies } = casesFor("no-shared-mutation", `import { useEffect, useReducer, useState } from "react";`);

it("reports a change to a component's state, but not to a copy of it or to an instance that has no setter", () => {
  expectBodies(
    "",
    `const [xs, set] = useState([1]); return [xs.sort(), set]; // report: the state of a component
     const [xs, set] = useState([1]); return () => { xs.push(1); set(xs); }; // report
     const [form, set] = useState({ tags: [""] }); return () => { const next = { ...form }; next.tags.pop(); set(next); }; // report
     const [form, send] = useReducer((last: { n: number }) => last, { n: 0 }); form.n++; return send; // report
     const [xs, set] = useState([1]); return [[...xs].sort(), xs.filter(Boolean).reverse(), set];
     const [form, set] = useState({ n: 0 }); return () => { const next = { ...form }; next.n++; set(next); };
     const [xs, set] = useState([1]); useEffect(() => { xs.push(1); }); return set;
     const [seen] = useState(() => new Set<number>()); seen.add(1);`,
  );
});

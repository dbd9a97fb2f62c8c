import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

const expectMarked = (code: string, files = {}) => {
  expectReports("no-accidental-mutation", code, { name: "main.tsx", files });
};

it("reports changes to props, and none to refs, models, nodes or copies among them", () => {
  expectMarked(
    `import { Component, forwardRef, memo, type RefObject } from "react";
     class Cart { lines: string[] = []; add() { this.lines.push(""); } }
     interface Props { tags: string[]; user: { name: string }; at: Date; box: RefObject<string[]>; cart: Cart; node: HTMLElement }
     export function List({ tags }: Props) { return <p>{tags.sort()}</p>; } // report: belongs to a prop
     export const Name = (props: Props) => <p onClick={() => { props.user.name = ""; }} />; // report
     export const Day = memo(({ at }: Props) => { at.setHours(0); return <p />; }); // report
     export const Last = forwardRef<HTMLElement, Props>(function Last(props, _ref) { return <p>{props.tags.pop()}</p>; }); // report
     export default function ({ tags }: Props) { tags.push(""); return <p />; } // report
     export function Live({ box, cart, node }: Props) { box.current = []; box.current.push(""); cart.add(); cart.lines.push(""); node.title = ""; return <p />; }
     export function Copies({ tags, user }: Props) { const own = { ...user }; own.name = ""; return <p>{[...tags].sort()}</p>; }
     export function Untyped({ rows, history }: any) { history.push("/"); rows.seen = true; return <p>{rows.reverse()}</p>; } // report: \`reverse\`
     export const Silent = memo(function Silent({ tags }: Props) { tags.length = 0; return null; }); // report
     const emptied = ({ cart }: { cart: Cart }) => { cart.add(); };
     export function Modelled({ cart, query }: Props & { query: URLSearchParams }) { emptied({ cart }); query.set("a", ""); return <p />; }
     const mutateUser = (user: Props["user"]) => { user.name = ""; };
     export function Announced({ user, sizeCache }: Props & { sizeCache: Map<string, number> }) { mutateUser(user); sizeCache.clear(); return <p />; }
     export function cell({ tags }: Props) { tags.push(""); return <p />; }
     export class Table extends Component<Props, { rows: number[] }> {
       state = { rows: [1] };
       private seen: number[] = [];
       add = () => { this.state.rows.push(1); }; // report: the component's state
       render() { return <p>{this.props.tags.reverse()}</p>; } // report: a prop
       componentDidUpdate(last: Props) { last.tags.sort(); } // report
       note() { this.seen.push(1); this.props.cart.lines.push(""); }
     }`,
  );
});

it("reports changes to state, contexts and memoized values, also by way of the project's hooks and helpers", () => {
  expectMarked(
    `import React, { useContext, useEffect, useMemo, useRef, useState } from "react";
     import { Shop, useBasket, useDraft, useOpenItems } from "./hooks";
     const tag = (all: string[]) => { all.push(""); };
     export function useAll(given: string[]) {
       const [form, setForm] = useState({ tags: [""] });
       useEffect(() => { form.tags.push(""); }); // report: the component's state
       const edit = () => { const next = { ...form }; next.tags[0] = ""; setForm(next); }; // report
       tag(form.tags); // report: \`tag\` (main.tsx:3)
       React.useContext(Shop).basket.pop(); // report: a context
       useBasket().sort(); // report: a context
       useDraft()[0].push(""); // report: the component's state
       const open = useMemo(() => given.filter(Boolean), [given]);
       open.reverse(); // report: a memoized value
       useOpenItems(given).items.shift(); // report: a memoized value
       const built = useMemo(() => { const all = [...given]; all.sort(); return all; }, [given]);
       const [seen] = useState(() => new Set<string>());
       const cache = useMemo(() => new Map<string, string>(), []);
       const offsets = useMemo(() => ({ rows: 0 }), []);
       offsets.rows++;
       (useContext(React.createContext<any>({})) as { names: string[] }).names.push("");
       const queue = useRef<string[]>([]);
       seen.add(""); cache.set("", ""); queue.current.push("");
       const { latest, model } = useContext(Shop);
       latest.current.push(""); model.names.push(""); model.clear();
       return [edit, [...built].reverse()];
     }`,
    {
      "hooks.ts": `import { createContext, useContext, useMemo, useState } from "react";
        class Model { names: string[] = []; clear() { this.names.length = 0; } }
        export const Shop = createContext({ basket: [""], latest: { current: [""] }, model: new Model() });
        export const useBasket = () => useContext(Shop).basket;
        export const useDraft = () => useState<string[]>([]);
        export const useOpenItems = (all: string[]) => useMemo(() => ({ items: all.filter(Boolean) }), [all]);`,
    },
  );
});

it("takes a record of nothing but functions for a service, and not for data", () => {
  expectReports(
    "no-accidental-mutation",
    `import { useState } from "react";
    const listen = (target: { heard?: unknown } & object) => { target.heard = []; };
    export function usePlayer(first: { play: () => void }, second: { play: () => void; title: string }) {
      const [player, setPlayer] = useState(first);
      const [track, setTrack] = useState(second);
      listen(player);
      listen(track); // report
      return [setPlayer, setTrack];
    }`,
  );
});

it("knows that lodash copies the way to a change where it is told to", () => {
  expectMarked(
    `import { clone, setWith, updateWith } from "lodash";
     export function Filters({ filters }: { filters: { group: { open: boolean } } }) {
       setWith(clone(filters), "group.open", true, clone);
       updateWith(clone(filters), "group.open", (open) => !open, clone);
       setWith(clone(filters), "group.open", true); // report
       setWith(filters, "group.open", true, clone); // report
       return null;
     }`,
  );
});

it("does not blame a call through a table for what one of its entries changes", () => {
  expectMarked(
    `import { albums, playlists } from "./api";
     export function List({ query }: { query: { smart?: boolean } }) {
       albums(query);
       playlists(query); // report
       return null;
     }`,
    {
      "api.ts": `type Query = { smart?: boolean };
        export const playlists = (query: Query) => { query.smart = undefined; };
        const ENDPOINTS: Record<string, (query: Query) => void> = { albums: () => undefined, playlists };
        const endpoint = (name: string) => ENDPOINTS[name];
        export const albums = (query: Query) => endpoint("albums")(query);`,
    },
  );
});

it("lets the first of three assignments or more into one value stand for all", () => {
  expectMarked(
    `interface Props { user: { name: string; age: number; city: string }; pet: { name: string; age: number } }
     export function Form({ user, pet }: Props) {
       const clear = () => {
         user.name = ""; // report: Change a copy, here and in the next 2 assignments to it.
         user.age = 0;
         pet.name = ""; // report: Change a copy.
         pet.age = 0; // report
         user.city = "";
       };
       return <p onClick={clear} onBlur={() => { user.age++; }} />; // report: Change a copy.
     }`,
  );
});

it("passes a change that a copy follows, only where harmless changes are allowed", () => {
  const code = `import { useState } from "react";
    export function Form({ tags, onChange }: { tags: string[]; onChange: (tags: string[]) => void }) {
      const [form, setForm] = useState({ name: "", pet: { name: "" } });
      const [seen, setSeen] = useState(new Set<string>());
      const rename = () => { form.name = "a"; setForm({ ...form }); }; // harmless
      const see = () => { seen.add("a"); setSeen(new Set(seen)); }; // harmless
      const tag = () => { tags.push("a"); onChange([...tags]); }; // harmless
      const below = () => { form.pet.name = "a"; setForm({ ...form }); }; // report
      const same = () => { form.name = "a"; setForm(form); }; // report
      const late = () => { setForm({ ...form }); form.name = "a"; }; // report
      const logged = () => { tags.push("a"); console.log([...tags]); }; // report
      return [rename, see, tag, below, same, late, logged].map((each) => <p onClick={each} />);
    }`;
  expectMarked(code.replaceAll("// harmless", "// report"));
  expectReports("no-accidental-mutation", code, { name: "main.tsx", options: { harmless: "allow" } });
});

it("leaves alone a tree that is cloned by its tags", () => {
  expectMarked(
    `type Item = { kind: "folder"; items: Item[] } | { kind: "file" };
     const cloneItems = (all: Item[]): Item[] =>
       all.map((item) => (item.kind === "folder" ? { kind: item.kind, items: cloneItems(item.items) } : { ...item }));
     const copyItems = (all: Item[]): Item[] => all.map((item) => ({ ...item }));
     export function Tree({ items }: { items: Item[] }) {
       for (const item of cloneItems(items)) if (item.kind === "folder") item.items.pop();
       for (const item of copyItems(items)) if (item.kind === "folder") item.items.pop(); // report
       return <p />;
     }`,
  );
});

it("lets a memo build its value in a callback that cannot be followed", () => {
  expectMarked(
    `import { useMemo } from "react";
     declare const useOptions: () => any;
     export function useScores() {
       const options = useOptions();
       const scores = useMemo(() => {
         const all: Record<string, number> = {};
         options.each((id: string) => { all[id] = 0; });
         return all;
       }, [options]);
       options.each((id: string) => { scores[id] = 1; }); // report: a memoized value
     }`,
  );
});

it("leaves alone the instance that a memo makes or finds, and a method that is wrapped", () => {
  expectMarked(
    `import { useMemo } from "react";
     const rooms = new Map<string, { guests: string[] }>();
     const newRoom = (name: string) => ({ guests: [name] });
     function roomOf(name: string) {
       let room = rooms.get(name);
       if (!room) { room = newRoom(name); rooms.set(name, room); }
       return room;
     }
     export function Room({ name, editor }: { name: string; editor: { text: string; type: () => void; onDone?: () => void } }) {
       useMemo(() => roomOf(name), [name]).guests.push("");
       useMemo(() => newRoom(name), [name]).guests.push(""); // report
       useMemo(() => ({ name, failed: new Set<string>() }), [name]).failed.add("");
       useMemo(() => ({ name, failed: new Set([name]) }), [name]).failed.add(""); // report
       editor.type = () => {};
       editor.onDone = () => {}; // report
       return <p />;
     }`,
  );
});

it("reports a date from a class component's props, with or without a fallback or types", () => {
  expectReports(
    "no-accidental-mutation",
    `import { Component } from "react";
     interface Model { day: Date; save(): void }
     interface Props { picked?: Date; model: Model; onPick(day: Date): void }
     export class Typed extends Component<Props> {
       open() { const day = this.props.picked ?? new Date(); day.setDate(1); } // report: belongs to a prop
       current() { return this.props.picked || new Date(); }
       next() { this.current().setMonth(1); } // report
       copy() { const day = new Date(this.props.picked ?? new Date()); day.setDate(1); }
       edit() { this.props.model.day.setDate(1); }
     }
     export class Untyped extends Component<any> {
       open() { const day = this.props.picked || new Date(); day.setHours(0); } // report: belongs to a prop
       first() { const day = this.props.picked ? this.props.picked : new Date(); day.setDate(1); } // report
       copy() { const day = this.props.picked ? new Date(this.props.picked) : new Date(); day.setDate(1); }
       read() { const day = this.props.picked || new Date(); return day.getDate(); }
       widget() { this.props.picker.setDate(1); }
     }`,
  );
});

// Changes to what React keeps.
import type { ShippedBug } from "./support.ts";

export const COMPONENTS: ShippedBug[] = [
  {
    bug: "props and state sorted to compare them",
    link: "https://github.com/pedaling/opensource/commit/150313ee3dff08dde7ff481282262355c4ddec19",
    rule: "no-accidental-mutation",
    files: {
      "main.tsx": `import { useState, type FC } from "react";
        declare function themed(view: FC<{ presets?: string[] }>): FC<{ presets?: string[] }>;
        export const Chips = themed(({ presets = [] }) => {
          const [chosen, setChosen] = useState<string[]>(["new"]);
          const [isEdited, setEdited] = useState(false);
          function compare() {
            const before = presets.sort().join(); // report
            setEdited(before !== chosen.sort().join()); // report
          }
          return <button disabled={isEdited} onBlur={compare} onClick={() => setChosen([])} />;
        });`,
    },
    fix: { "presets.sort": "[...presets].sort", "chosen.sort": "[...chosen].sort" },
  },
  {
    bug: "a prop sorted, in JavaScript",
    link: "https://github.com/ngerritsen/timiks/commit/867894bc3e6c840bb817cfd5ad43067acd593c04",
    rule: "no-accidental-mutation",
    files: {
      "main.jsx": `const latestBy = (key) => (a, b) => b[key] - a[key];
        export const Laps = ({ laps, isLatestFirst }) => {
          const shown = isLatestFirst ? laps.sort(latestBy("at")) : laps; // report
          return <p>{shown.map((lap) => lap.seconds)}</p>;
        };`,
    },
    fix: { "laps.sort": "[...laps].sort" },
  },
  {
    bug: "replies reversed in each render",
    link: "https://github.com/whtwnd/whitewind-blog/commit/777f603dfd427d2a40bd86b6eb96fc948ecab44b",
    rule: "no-accidental-mutation",
    files: {
      "main.tsx": `import type { FC } from "react";
        interface Note { text: string; answers?: Note[] }
        export const Outline: FC<{ first: Note }> = ({ first }) => {
          const lines: string[] = [];
          const stack = [{ note: first, depth: 0 }];
          while (stack.length > 0) {
            const top = stack.pop();
            if (!top?.note.answers) continue;
            lines.push(top.note.text);
            for (const note of top.note.answers.reverse()) stack.push({ note, depth: top.depth + 1 }); // report
          }
          return <p>{lines}</p>;
        };`,
    },
    fix: { "answers.reverse": "answers.toReversed" },
  },
  {
    bug: "a prop sorted",
    link: "https://github.com/GeneralTask/task-manager/commit/4225e2e0b175864d18a91152dcd459c444568a89",
    rule: "no-accidental-mutation",
    files: {
      "main.tsx": `interface Ticket { remarks: { at: string; text: string }[] }
        export const Remarks = ({ ticket }: { ticket: Ticket }) => {
          const { remarks } = ticket;
          return <p>{remarks.sort((a, b) => a.at.localeCompare(b.at)).map(({ text }) => text)}</p>; // report
        };`,
    },
    fix: { "remarks.sort": "remarks.slice().sort" },
  },
  {
    bug: "a prop reversed",
    link: "https://github.com/near/near-explorer/commit/31aeb469a97f9d88b7dbb2b00eee60ab26b368c6",
    rule: "no-accidental-mutation",
    files: {
      "main.tsx": `const Stops = ({ names }: { names: string[] }) => <li>{names}</li>;
        export default ({ trips }: { trips: { id: string; stops: string[] }[] }) => (
          <ul>
            {trips.map((trip) => <Stops key={trip.id} names={trip.stops.reverse()} />)} // report
          </ul>
        );`,
    },
    fix: { "stops.reverse": "stops.toReversed" },
  },
  {
    bug: "a form's history sorted, in JavaScript",
    link: "https://github.com/secvisogram/secvisogram/commit/615430b6adb42898a8bb02663f3228cb766f7207",
    rule: "no-accidental-mutation",
    files: {
      "main.jsx": `import React from "react";
        const edited = (state, draft) => ({ ...state, draft });
        export function Editor({ saved }) {
          const [state, edit] = React.useReducer(edited, { draft: saved });
          const draft = state.draft;
          const lastNote = () => {
            const log = draft.meta.log;
            return log?.entries.sort((a, b) => b.at - a.at)[0].note; // report
          };
          return <button onClick={() => edit({ ...draft, note: lastNote() })} />;
        }`,
    },
    fix: { "log?.entries.sort": "[...log.entries].sort" },
  },
  {
    bug: "state spliced by a helper",
    link: "https://github.com/tremorlabs/tremor-npm/commit/6e74b73a9b6286309c48589fc8d5f782f17d89ad",
    rule: "no-accidental-mutation",
    files: {
      "helpers.ts": `import { useState } from "react";
        export const without = (item: any, items: any[]): any[] => {
          const rest = items;
          if (rest.includes(item)) rest.splice(rest.indexOf(item), 1);
          return rest;
        };
        export function useOwnOrGiven<T>(first: T, given: T) {
          const [own, setOwn] = useState(first);
          return [given === undefined ? own : given, setOwn] as [T, (next: T) => void];
        }`,
      "main.tsx": `import { useOwnOrGiven, without } from "./helpers";
        export function Toppings({ value }: { value?: string[] }) {
          const [picked, setPicked] = useOwnOrGiven([], value);
          const drop = (topping: string) => {
            const next = [...without(topping, picked!)]; // report
            setPicked(next);
          };
          return <button onClick={() => drop("ham")} />;
        }`,
    },
    fix: { "rest = items": "rest = [...items]" },
  },
  {
    bug: "a prop sorted into the first state",
    rule: "no-accidental-mutation",
    files: {
      "main.tsx": `import { useState } from "react";
        export function Heats(props: { lanes: number[] }) {
          const [order] = useState(props.lanes.sort((a, b) => a - b)); // report
          return <p>{order}</p>;
        }`,
    },
    fix: { "props.lanes.sort": "props.lanes.toSorted" },
  },
  {
    bug: "a context's value changed by a reader",
    rule: "no-accidental-mutation",
    files: {
      "main.tsx": `import { createContext, useContext } from "react";
        const Crew = createContext({ names: ["mate"] });
        export function Roll() {
          const crew = useContext(Crew);
          return <p>{crew.names.sort()}</p>; // report
        }`,
    },
    fix: { "names.sort": "names.toSorted" },
  },
  {
    bug: "state added to in a handler, and set to itself",
    rule: "no-accidental-mutation",
    files: {
      "main.tsx": `import { useState } from "react";
        export function Dice() {
          const [throws, setThrows] = useState<number[]>([]);
          const roll = () => {
            const next = throws;
            next.push(6); // report
            setThrows(next);
          };
          return <button onClick={roll}>{throws}</button>;
        }`,
    },
    fix: { "next = throws": "next = [...throws]" },
  },
  {
    bug: "a date from a class component's props, changed after a fallback",
    rule: "no-accidental-mutation",
    files: {
      "main.tsx": `import { Component } from "react";
        export class Clock extends Component<{ time?: Date; onPick(time: Date): void }> {
          pick(hour: number) {
            const time = this.props.time || new Date();
            time.setHours(hour); // report
            this.props.onPick(time);
          }
          render() { return <button onClick={() => this.pick(9)} />; }
        }`,
    },
    fix: { "this.props.time || new Date()": "new Date(this.props.time || new Date())" },
  },
];

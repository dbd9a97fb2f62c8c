// Bugs that need the packages of test/outside/kept-values, and are tested there.
import type { ShippedBug } from "../support.ts";

export const KEPT_VALUES: ShippedBug[] = [
  {
    bug: "a Redux selection and props sorted",
    link: "https://github.com/opendatahub-io/odh-dashboard/commit/d6fc11f608611d54eec0fa6d4b58b7d02ff3152c",
    rule: "no-accidental-mutation",
    files: {
      "main.tsx": `import type { FC } from "react";
        import { useSelector } from "react-redux";
        export const Inbox: FC<{ labels: string[]; isSorted: boolean }> = ({ labels, isSorted }) => {
          const sizes = useSelector<{ sizes: number[] }, number[]>((state) => state.sizes).sort((a, b) => b - a); // report
          const shown = isSorted ? labels.sort() : labels; // report
          return <p>{sizes}{shown}</p>;
        };`,
    },
    fix: { ".sort(": ".toSorted(" },
  },
  {
    bug: "an untyped query result reversed",
    link: "https://github.com/labring/laf/commit/dc34c2a89d88e7d3b16ccdb89550967a8929bf5a",
    rule: "no-accidental-mutation",
    files: {
      "main.tsx": `import { useQuery } from "@tanstack/react-query";
        declare function fetchEvents(): Promise<any>;
        export function Events() {
          const events = useQuery({ queryKey: ["events"], queryFn: () => fetchEvents() });
          return <p>{events.data?.body?.rows?.reverse().map((row: any) => row.text)}</p>; // report
        }`,
    },
    fix: { "?.reverse": "?.slice().reverse" },
  },
  {
    bug: "a moment argument added to",
    link: "https://github.com/con2/konsti/commit/0a33634d91fbc114602686f5ffda00e48fbf48b5",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `import type { Moment } from "moment";
        export const getBoarding = ({ departure, now }: { departure: string; now: Moment }) => {
          const soon = now.add(30, "minutes"); // report
          return { isOpen: soon.isAfter(departure) };
        };`,
    },
    fix: { "now.add": "now.clone().add" },
  },
  {
    bug: "a moment in a field added to in a test",
    link: "https://github.com/Azure/azure-kusto-node/commit/1b3d70323f490ab5b1cf1cf9c1cf74404ff3a97f",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `import moment from "moment";
        export class Ticket {
          issuedAt: moment.Moment | null = null;
          renewIfOld() {
            const now = moment();
            if (!this.issuedAt || this.issuedAt.add(1, "hour") <= now) this.issuedAt = now; // report
          }
        }`,
    },
    fix: { "issuedAt.add": "issuedAt.clone().add" },
  },
  {
    bug: "a moment argument set and returned",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `import type { Moment } from "moment";
        export class Payroll {
          payday(worked: Moment): Moment { return worked.endOf("month"); } // report
        }`,
    },
    fix: { "worked.endOf": "worked.clone().endOf" },
  },
  {
    bug: "a `ref` of a shallow copy of defaults",
    link: "https://github.com/Braydenccc/SeatingChartEditor2/commit/7d28c41dbd5075071626ecd14598a93cdf485232",
    rule: "no-accidental-mutation",
    files: {
      "main.js": `import { ref } from "vue";
        const DEFAULT_POSTER = { title: "", badges: {} };
        const poster = ref({ ...DEFAULT_POSTER });
        export function usePoster() {
          const pin = (name, badge) => { poster.value.badges[name] = badge; }; // report
          const reset = () => { poster.value = { ...DEFAULT_POSTER }; };
          return { poster, pin, reset };
        }`,
    },
    fix: { "{ ...DEFAULT_POSTER }": "structuredClone(DEFAULT_POSTER)" },
  },
  {
    bug: "a `computed` reverses its source",
    rule: "no-impure-callbacks",
    files: {
      "main.ts": `import { computed, ref } from "vue";
        export function useMoves() {
          const moves = ref(["e4", "e5"]);
          return computed(() => moves.value.reverse()); // report
        }`,
    },
    fix: { "value.reverse": "value.toReversed" },
  },
  {
    bug: "an Angular input's entries scaled at each change",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `import { Component, Input } from "@angular/core";
        @Component({ template: "" })
        export class Bars {
          @Input() bars: Record<string, { height: number }> = {};
          ngOnChanges() {
            const bars = this.bars;
            for (const name of Object.keys(bars)) bars[name].height *= 10; // report
          }
        }`,
    },
    fix: { "bars = this.bars": "bars = structuredClone(this.bars)" },
  },
];

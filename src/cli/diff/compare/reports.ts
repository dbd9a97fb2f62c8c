// The reports of the rules that the base does not have. A line's number plays no part.
import type { FileNote } from "../../report/model.ts";
import type { ReportEntry } from "../model.ts";
import { likenessOf } from "../snapshot/fingerprint.ts";
import type { RuleReport, Snapshot, Unit } from "../snapshot/model.ts";
import { Pairing } from "./pairs.ts";
import type { Version, Versions } from "./versions.ts";

/** How alike the statements must be, for a report in an edited one to be the old report. */
const LEAST_LIKENESS = 0.5;

interface Placed extends RuleReport {
  readonly unit: Unit;
  /** Of its unit. */
  readonly identity: string;
  /** The other side has no such unit, or the unit is no function, so its code may have gone anywhere. */
  readonly isLoose: boolean;
}

const reportsOf = (version: Version): Placed[] =>
  version.units.flatMap((unit) => {
    const isLoose = !unit.isFunction || !version.partnerOf(unit);
    return unit.reports.map((report) => ({ ...report, unit, identity: version.identityOf(unit.key), isLoose }));
  });

const sortOf = ({ rule, messageId }: Placed): string => `${rule} ${messageId}`;
const wordsOf = ({ message }: Placed): string => message.replace(/ \([^()]*:\d+\)|\bline \d+/g, "");

/** To take a disable comment away brings a report out. */
const staysAsLoud = (old: Placed, current: Placed): boolean => !old.isDisabled || current.isDisabled;

export function newReports({ base, head, isJudgedAlike }: Versions): ReportEntry[] {
  const mayBeSame = (old: Placed, current: Placed): boolean =>
    staysAsLoud(old, current) && (old.identity === current.identity || old.isLoose || current.isLoose);
  const scoreOf = (old: Placed, current: Placed): number => {
    const isNear =
      old.identity === current.identity || old.unit.file === current.unit.file || wordsOf(old) === wordsOf(current);
    return old.rule === current.rule && isNear && mayBeSame(old, current)
      ? likenessOf(old.statement, current.statement)
      : 0;
  };
  const { leftNew } = new Pairing(reportsOf(base), reportsOf(head))
    .by((each) => `${each.identity} ${sortOf(each)} ${each.statement.exact} ${String(each.isDisabled)}`)
    .by((each) => `${each.identity} ${each.rule} ${each.statement.exact}`, staysAsLoud)
    .by((each) => `${each.identity} ${each.rule} ${wordsOf(each)}`, staysAsLoud)
    .by((each) => `${each.identity} ${sortOf(each)} ${each.statement.shape}`, staysAsLoud)
    .by((each) => `${each.rule} ${each.statement.exact}`, mayBeSame)
    .by(
      (each) => `${sortOf(each)} ${each.statement.shape}`,
      (old, current) => old.isLoose && current.isLoose && staysAsLoud(old, current),
    )
    .byScore(LEAST_LIKENESS, scoreOf);
  return leftNew.flatMap(({ unit, line, rule, message, isDisabled }): ReportEntry[] => {
    const old = head.partnerOf(unit);
    if (old && !isJudgedAlike(old)) return [];
    const status = isDisabled ? "disabled" : "forbidden";
    return [{ change: "report", fails: !isDisabled, status, file: unit.file, line, name: unit.name, rule, message }];
  });
}

/** A file that can no longer be checked would hide whatever is done to it. */
export function newlyUnchecked(base: Snapshot, head: Snapshot): ReportEntry[] {
  const hasMoved = (old: FileNote, current: FileNote): boolean =>
    !(old.file in head.files || current.file in base.files);
  return new Pairing(base.unchecked, head.unchecked)
    .by(({ file }) => file)
    .by(({ reason }) => reason, hasMoved)
    .leftNew.map(({ file, reason }) => {
      const message = `This file could not be checked: ${reason}`;
      return {
        change: "report",
        fails: true,
        status: "forbidden",
        file,
        line: 1,
        name: "(file)",
        rule: undefined,
        message,
      };
    });
}

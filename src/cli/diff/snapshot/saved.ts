// A JSON report as the base. Today's hold a snapshot, packed, since it is large and no part of the documented format.
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { meta } from "../../../host/meta.ts";
import { relative } from "../../../settings/paths.ts";
import { CommandError, messageOf } from "../../exit.ts";
import type { Covered } from "../../project/project.ts";
import type { Report } from "../../report/model.ts";
import { printable } from "../../terminal.ts";
import type { Snapshot } from "./model.ts";

/** Changes with the shape of a snapshot, and with how fingerprints are made. A report in another is read as one with none. */
const FORMAT = "1:";

export interface SavedSnapshot extends Snapshot {
  /** What the report was asked for. */
  readonly paths: readonly string[];
  readonly folder: string;
  /** The plugin's. */
  readonly version: string;
}

/** The fields that every release has written. */
export type SavedReport = Pick<Report, "functions" | "sources" | "unchecked" | "snapshot">;

/** The working directory, as the config's folder would name it. */
export const folderOf = ([first]: readonly Covered[]): string =>
  (first && relative(first.settings.root, process.cwd())) || ".";

export const packed = (snapshot: Omit<SavedSnapshot, "version">): string =>
  FORMAT + zlib.gzipSync(JSON.stringify({ ...snapshot, version: meta.version })).toString("base64");

const noReport = (file: string, why: string): CommandError =>
  new CommandError(
    `${file} is not a JSON report of purity: ${printable(why)}. Save one with \`purity report -o base.json\`.`,
  );

export function unpacked({ snapshot }: SavedReport, file: string): SavedSnapshot | undefined {
  if (typeof snapshot !== "string" || !snapshot.startsWith(FORMAT)) return undefined;
  try {
    return JSON.parse(
      zlib.gunzipSync(Buffer.from(snapshot.slice(FORMAT.length), "base64")).toString(),
    ) as SavedSnapshot;
  } catch {
    throw noReport(file, "its `snapshot` is damaged");
  }
}

function parse(file: string): unknown {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    const why = fs.existsSync(file) ? messageOf(error) : `${path.resolve(file)} does not exist`;
    throw new CommandError(`The report ${file} cannot be read: ${why}. Save one with \`purity report -o ${file}\`.`);
  }
  // Windows PowerShell's `>` writes UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw noReport(file, text.trim() === "" ? "it is empty" : `it is not JSON (${messageOf(error)})`);
  }
}

type Fields = Readonly<Record<string, unknown>>;

const isListOf = (value: unknown, test: (each: Fields) => boolean): boolean =>
  Array.isArray(value) && value.every((each) => test(Object(each) as Fields));

const isPlaced = ({ file, line, name }: Fields): boolean =>
  typeof file === "string" && typeof line === "number" && typeof name === "string";

export function readReport(file: string): SavedReport {
  const report = Object(parse(file)) as Fields;
  const { version, functions, sources, unchecked } = report;
  if (functions === undefined) throw noReport(file, "it lists no `functions`");
  if (version !== 1)
    throw noReport(
      file,
      `its \`version\` is ${version === undefined ? "missing" : JSON.stringify(version)}, and this release reads 1`,
    );
  const isSource = (each: Fields): boolean =>
    isPlaced(each) && typeof each.kind === "string" && isListOf(each.sites, isPlaced);
  if (!isListOf(sources, isSource)) throw noReport(file, "its `sources` are damaged");
  const isIndex = (index: unknown): boolean => typeof index === "number" && index in (sources as unknown[]);
  const isFunction = (each: Fields): boolean =>
    isPlaced(each) && Array.isArray(each.effects) && Array.isArray(each.sources) && each.sources.every(isIndex);
  if (!isListOf(functions, isFunction)) throw noReport(file, "its `functions` are damaged");
  if (!isListOf(unchecked, (each) => typeof each.file === "string"))
    throw noReport(file, "its `unchecked` are damaged");
  return report as unknown as SavedReport;
}

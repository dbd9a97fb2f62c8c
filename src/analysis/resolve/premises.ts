// What all answers about a program rest on. These are asked too often to be tracked one by one, and seldom change.
import ts from "typescript";
import { cached } from "../../cached.ts";
import type { Query } from "../../tracking.ts";
import { Inputs, snapshot } from "../packages/inputs.ts";

/** The disk, for what is no file of the program: manifests, configs, and the places where a module might be. */
export interface Disk extends ts.ModuleResolutionHost {
  readonly fileExists: (name: string) => boolean;
  readonly directoryExists: (name: string) => boolean;
  readonly readFile: (name: string) => string | undefined;
  readonly realpath: (name: string) => string;
}

export class Premises {
  /** Their subjects are words, which outlast an edit as nodes do not. */
  readonly queries = new Set<Query>();
  readonly inputs = new Inputs();
  readonly disk: Disk = {
    fileExists: (name) => this.inputs.look("kind", name) === "file",
    directoryExists: (name) => this.inputs.look("kind", name) === "folder",
    readFile: (name) => {
      this.inputs.look("text", name);
      return ts.sys.readFile(name);
    },
    realpath: (name) => this.inputs.realPath(name),
  };

  get hasDiskChanged(): boolean {
    return !this.inputs.list().every(snapshot());
  }
}

const byProgram = new WeakMap<ts.Program, Premises>();

export const premisesOf = (program: ts.Program): Premises => cached(byProgram, program, () => new Premises());

/** For a program that has stayed the same while the disk has not. What is cached on its premises goes with them. */
export function dropPremises(program: ts.Program): void {
  byProgram.delete(program);
}

export const diskOf = (program: ts.Program): Disk => premisesOf(program).disk;

/** @assumePure */
export function presume(program: ts.Program, query: Query): void {
  premisesOf(program).queries.add(query);
}

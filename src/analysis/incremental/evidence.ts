// What a result rests on, written down so that another process can see whether it still holds.
import type ts from "typescript";
import { cached } from "../../cached.ts";
import { absolute } from "../../settings/paths.ts";
import type { Query } from "../../tracking.ts";
import type { Aspect } from "../packages/inputs.ts";
import { premisesOf } from "../resolve/premises.ts";
import { folderOfProgram, portableName } from "../resolve/queries.ts";
import type { Answers } from "./answers.ts";

/** A query or a look at the disk, with what came of it, as JSON. Its paths are relative. */
export type Observation = string;

type Place = readonly [file: string, pos: number, end: number, kind: ts.SyntaxKind];
type Written =
  | readonly [kind: string, subject: string | Place, answer: string, keys?: Query["keys"]]
  | readonly [kind: typeof ON_DISK, subject: readonly [Aspect, path: string], state: string];

/** Gives the result of some work on a file, or an earlier one that still holds. */
export type Recall = <Value>(file: ts.SourceFile, question: unknown, work: () => Value) => Value;

const ON_DISK = 0;

function nodeIn(file: ts.SourceFile | undefined, [, pos, end, kind]: Place): ts.Node | undefined {
  const isAround = (node: ts.Node): ts.Node | undefined => (node.pos <= pos && end <= node.end ? node : undefined);
  let node: ts.Node | undefined = file;
  while (node && (node.pos !== pos || node.end !== end || node.kind !== kind)) node = node.forEachChild(isAround);
  return node;
}

export class Evidence {
  readonly #program: ts.Program;
  readonly #answers: Answers;
  readonly #recall: Recall;
  readonly #written = new Map<Query, Observation | undefined>();
  readonly #held = new Map<Observation, boolean>();
  #premisesGiven = { queries: 0, inputs: 0 };

  constructor(program: ts.Program, answers: Answers, recall: Recall) {
    this.#program = program;
    this.#answers = answers;
    this.#recall = recall;
  }

  /** Nothing, for a query that no later program can answer. */
  of(query: Query): Observation | undefined {
    return cached(this.#written, query, () => {
      const { kind, subject, keys } = query;
      const answer = this.#answerTo(query);
      const named = typeof subject === "string" ? subject : this.#placeOf(subject);
      if (answer === undefined) return undefined;
      return JSON.stringify((keys ? [kind, named, answer, keys] : [kind, named, answer]) satisfies Written);
    });
  }

  /** Of the program's premises, those that have come up since the last call. */
  newPremises(): Observation[] {
    const program = this.#program;
    const { queries, inputs } = premisesOf(program);
    const given = this.#premisesGiven;
    // To answer one may bring up more, on which no result rests yet.
    const asked = queries.size > given.queries ? [...queries].slice(given.queries) : [];
    const read = inputs.size > given.inputs ? inputs.list().slice(given.inputs) : [];
    this.#premisesGiven = { queries: queries.size, inputs: inputs.size };
    return [
      ...asked.flatMap((query) => this.of(query) ?? []),
      ...read.map(([aspect, name, state]) =>
        JSON.stringify([ON_DISK, [aspect, portableName(program, name)], state] satisfies Written),
      ),
    ];
  }

  holds(observation: Observation): boolean {
    return cached(this.#held, observation, () => {
      const [kind, named, answer, keys] = JSON.parse(observation) as Written;
      const pathOf = (name: string): string => absolute(folderOfProgram(this.#program), name);
      if (kind === ON_DISK) return premisesOf(this.#program).inputs.look(named[0], pathOf(named[1])) === answer;
      const subject = typeof named === "string" ? named : nodeIn(this.#program.getSourceFile(pathOf(named[0])), named);
      return subject !== undefined && this.#answerTo({ kind, subject, ...(keys && { keys }) }) === answer;
    });
  }

  #answerTo(query: Query): string | undefined {
    const { kind, subject, keys } = query;
    if (!keys || typeof subject === "string") return this.#answers.to(query);
    const question = [kind, this.#placeOf(subject), keys];
    // JSON has no `undefined`.
    return this.#recall(subject.getSourceFile(), question, () => this.#answers.workOut(query) ?? null) ?? undefined;
  }

  #placeOf(node: ts.Node): Place {
    return [portableName(this.#program, node.getSourceFile().fileName), node.pos, node.end, node.kind];
  }
}

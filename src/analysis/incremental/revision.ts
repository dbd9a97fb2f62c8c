import type { Query } from "../../tracking.ts";
import { premisesOf, type Premises } from "../resolve/premises.ts";
import type { Asked } from "../resolve/queries.ts";
import { Answers } from "./answers.ts";
import { Evidence, type Recall } from "./evidence.ts";
import { BY_TREE, byContent } from "./file-graph.ts";
import { GLOBALS } from "./globals.ts";

/** One state of a project, as far as it compares with another. */
export class Revision {
  readonly #asked: Asked;
  readonly #answers: Answers;
  readonly #premises: Premises;

  constructor(asked: Asked) {
    const { program } = asked;
    this.#asked = asked;
    this.#answers = new Answers(asked, BY_TREE);
    this.#premises = premisesOf(program);
    this.#premises.queries.add(GLOBALS);
  }

  /** For results that are kept from one run to the next. */
  evidenceFor(recall: Recall): Evidence {
    const { program } = this.#asked;
    return new Evidence(program, new Answers(this.#asked, byContent(program)), recall);
  }

  /** Takes on the premises of an earlier revision in this process, and tells what has changed. Nothing, if they have. */
  succeed(last: Revision): ((query: Query) => boolean) | undefined {
    const { queries, inputs } = last.#premises;
    this.#answers.inherit(last.#answers);
    const hasChanged = (query: Query): boolean => {
      const answer = this.#answers.to(query);
      return answer === undefined || answer !== last.#answers.to(query);
    };
    if (last.#asked.bindings.isBoundToChecker || [...queries].some(hasChanged) || last.#premises.hasDiskChanged)
      return undefined;
    for (const query of queries) this.#premises.queries.add(query);
    this.#premises.inputs.adopt(inputs.list());
    return hasChanged;
  }
}

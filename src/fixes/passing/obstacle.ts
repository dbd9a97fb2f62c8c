import type ts from "typescript";

/** Why a reading cannot be passed in. `why` is a sentence about the code at `at`. */
export interface Obstacle {
  readonly at: ts.Node;
  readonly why: string;
}

export const isObstacle = (value: object): value is Obstacle => "why" in value;

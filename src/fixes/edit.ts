/** Replaces the text between two offsets of a file. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

import { NOTHING, OPAQUE, union, unionOf, type Cell, type Value } from "../model/values.ts";

export interface Mark {
  readonly length: number;
  readonly time: number;
}

/** The cells that one path through the code has changed since a mark. */
export type Branch = ReadonlyMap<Cell, Value>;

const UNCHANGED: Branch = new Map();

/** Changes cells in place and keeps a trail, so that a branch can be undone and merged with its alternatives. */
export class Store {
  #clock = 1;
  readonly #trail: { readonly cell: Cell; readonly before: Value }[] = [];

  /** Emptied on a path that waits for a recursive call which is not yet known to return. */
  readonly #alive: Cell = { value: OPAQUE, born: 0, isField: false, readAt: 0, owner: undefined };

  get diverges(): boolean {
    return this.#alive.value.length === 0;
  }

  /** The walk goes on, but the state that it leaves counts only where no other path arrives. */
  diverge(): void {
    this.set(this.#alive, NOTHING);
  }

  get now(): number {
    return this.#clock;
  }

  /** Everything born from now on is at least as young as the returned time. */
  tick(): number {
    return ++this.#clock;
  }

  get(cell: Cell): Value {
    cell.readAt = this.#clock;
    return cell.value;
  }

  set(cell: Cell, value: Value): void {
    if (value === cell.value || value.length + cell.value.length === 0) return;
    this.#trail.push({ cell, before: cell.value });
    cell.value = value;
  }

  add(cell: Cell, value: Value): void {
    this.set(cell, union(cell.value, value));
  }

  mark(): Mark {
    return { length: this.#trail.length, time: this.tick() };
  }

  changesSince(mark: Mark): Branch {
    if (this.#trail.length === mark.length) return UNCHANGED;
    const changes = new Map<Cell, Value>();
    for (const { cell } of this.#trail.slice(mark.length)) changes.set(cell, cell.value);
    return changes;
  }

  rewind(mark: Mark): void {
    for (let change; this.#trail.length > mark.length && (change = this.#trail.pop());)
      change.cell.value = change.before;
  }

  /**
   * Goes back to a mark, and on to the state in which any of the branches may have been taken. With `mayBeSkipped`,
   * variables may also be unchanged. Fields are not: a loop that replaces a field of each element leaves no old one.
   */
  merge(mark: Mark, all: readonly Branch[], mayBeSkipped = false): void {
    this.rewind(mark);
    if (all.every((branch) => branch === UNCHANGED)) return;
    const returning = all.filter((branch) => branch.get(this.#alive)?.length !== 0);
    const branches = returning.length > 0 ? returning : all;
    const changes = new Map<Cell, Value[]>();
    for (const branch of branches) {
      for (const [cell, value] of branch) {
        const values = changes.get(cell);
        if (values) values.push(value);
        else changes.set(cell, [value]);
      }
    }
    for (const [cell, values] of changes) {
      const mayBeUnchanged = values.length < branches.length || (mayBeSkipped && !cell.isField);
      const before = mayBeUnchanged && cell.born < mark.time ? cell.value : NOTHING;
      this.set(
        cell,
        union(
          before,
          unionOf(values, (value) => value),
        ),
      );
    }
  }
}

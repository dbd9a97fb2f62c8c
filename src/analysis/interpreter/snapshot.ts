import ts from "typescript";
import { Obj, OPAQUE_REF, RECENT, Slot, unionOf, type Atom, type Cell, type Value } from "../model/values.ts";
import type { Variable } from "../syntax/variables.ts";
import { capturedCellsOf } from "./closures.ts";
import { selfIn } from "./variables.ts";

/** Copies the objects of a finished run for its summary, nearest first, up to a limit. The rest become unknown. */
export class Snapshot {
  readonly #limit: number;
  readonly #owner: Variable | undefined;
  readonly #copies = new Map<Obj, Obj>();
  readonly #cells = new Map<Cell, Cell>();

  /** With an `owner`, the objects are that module-level variable's: all callers share them. */
  constructor(limit: number, owner?: Variable) {
    this.#limit = limit;
    this.#owner = owner;
  }

  /** The objects in the result are empty until `finish`. */
  take(value: Value): Value {
    return value.some((atom) => atom instanceof Obj) ? unionOf(value, (atom) => [this.#copy(atom)]) : value;
  }

  finish(): void {
    for (const [original, copy] of this.#copies) {
      for (const [key, cell] of original.fields) {
        if (typeof key === "string" && !key.startsWith(RECENT)) copy.define(key, this.take(cell.value));
      }
      const { code } = original.shape;
      if (!code) continue;
      for (const [variable, cell] of capturedCellsOf(original, code)) copy.fields.set(variable, this.#cell(cell));
      const self = ts.isArrowFunction(code) && selfIn(original.scope);
      if (self && /\b(this|super)\b/.test(code.getText())) copy.define(Slot.receiver, this.take(self));
    }
  }

  #cell(original: Cell): Cell {
    let copy = original.owner ? original : this.#cells.get(original);
    if (!copy) {
      copy = { value: this.take(original.value), born: 0, isField: false, readAt: 0, owner: this.#owner };
      this.#cells.set(original, copy);
    }
    return copy;
  }

  #copy(atom: Atom): Atom {
    if (!(atom instanceof Obj) || atom.owner) return atom;
    let copy = this.#copies.get(atom);
    if (!copy) {
      if (this.#copies.size >= this.#limit) return OPAQUE_REF;
      copy = new Obj(atom.shape, 0);
      copy.length = atom.length;
      copy.owner = this.#owner;
      this.#copies.set(atom, copy);
    }
    return copy;
  }
}

import ts from "typescript";
import { cached } from "../../../cached.ts";
import type { Operand } from "../../facts/summary.ts";
import { carriedBy, type Throw } from "../../facts/throws.ts";
import { NOTHING, Obj, OPAQUE, Ref, Slot, sole, unionOf, type Cell, type Value } from "../../model/values.ts";
import { contains } from "../../syntax/expressions.ts";
import { thisContainerOf, type Code } from "../../syntax/functions.ts";
import { containerOf, type Variable } from "../../syntax/variables.ts";
import { capturedCellsOf } from "../closures.ts";
import { argumentAt, below, restOf, valueBelow } from "../operands.ts";
import type { Call, Run } from "../run.ts";
import { carrierOf } from "../throws/flight.ts";
import { substituted } from "../throws/summaries.ts";
import { capturedValue, findScope, selfIn, variableCell } from "../variables.ts";

/** Turns the values in a summary into the caller's own, for one call. */
export class Substitution {
  /** What is already known: the results of pending calls, and the defaults in force. */
  readonly settled = new Map<Ref, Operand>();
  readonly #run: Run;
  readonly #closure: Obj;
  readonly #code: Code;
  readonly #call: Call;
  readonly #copies = new Map<Obj, Obj>();
  #variables: Map<Cell, Cell> | undefined;

  constructor(run: Run, closure: Obj, code: Code, call: Call) {
    this.#run = run;
    this.#closure = closure;
    this.#code = code;
    this.#call = call;
  }

  value(value: Value): Value {
    return unionOf(value, (atom) =>
      atom instanceof Ref ? this.valueOf(atom) : (this.#carrier(atom) ?? [this.#copy(atom)]),
    );
  }

  valueOf(ref: Ref): Value {
    if (!ref.isSymbolic) return ref.value;
    const settled = this.settled.get(ref);
    if (settled) return settled.value;
    return ref.parent ? valueBelow(this.#run, this.valueOf(ref.parent), ref.key) : this.#root(ref).value;
  }

  /** An argument that is handed on unchanged keeps its expression. */
  operand({ value, spread, omitted }: Operand): Operand {
    const only = sole(value);
    if (!(only instanceof Ref)) return { value: this.value(value), spread, omitted };
    const operand = this.operandOf(only);
    return operand.spread === spread ? operand : { ...operand, spread };
  }

  operandOf(ref: Ref): Operand {
    if (!ref.isSymbolic) return { value: ref.value };
    return (
      this.settled.get(ref) ?? (ref.parent ? below(this.#run, this.operandOf(ref.parent), ref.key) : this.#root(ref))
    );
  }

  /** Makes an object of the summary stand for one that exists: the instance that a base class helps to build. */
  merge(from: Obj, into: Obj): void {
    this.#copies.set(from, into);
    this.#fill(from, into);
  }

  /** Where a variable that the callee captures is kept. */
  cellOf(variable: Variable): Cell | undefined {
    const closure = this.#closure;
    const own = closure.fields.get(variable);
    if (own) return own;
    const scope = findScope(closure.scope ?? this.#run.frame.scope, containerOf(variable));
    return scope && variableCell(this.#run, scope, variable);
  }

  /** Whether the caller captures the same variable itself. */
  isShared(variable: Variable): boolean {
    return contains(containerOf(variable), this.#run.unit);
  }

  throws(throws: readonly Throw[]): Throw[] {
    return substituted(this.#run, throws, this.#call, this.#code, (ref) => this.valueOf(ref));
  }

  #carrier(atom: Obj): Value | undefined {
    const carried = carriedBy(atom);
    return carried && carrierOf(this.#run, carried.by, this.throws(carried.throws));
  }

  #root(ref: Ref): Operand {
    const run = this.#run;
    const { root } = ref;
    const { args } = this.#call;
    if (root.kind === "parameter" && root.code === this.#code) {
      if (!root.rest) return argumentAt(run, args, root.index);
      return cached(this.settled, ref, () => ({ value: [restOf(run, args, root.index)] }));
    }
    if (root.kind === "receiver") return this.#receiver(ref, root.code);
    if (root.kind !== "captured") return { value: root.kind === "result" ? NOTHING : OPAQUE };
    const cell = this.cellOf(root.variable);
    if (cell) return { value: run.store.get(cell) };
    return { value: this.isShared(root.variable) ? capturedValue(run, root.variable) : OPAQUE };
  }

  #receiver(ref: Ref, container: ts.Node): Operand {
    const closure = this.#closure;
    const bound = closure.fields.get(Slot.receiver)?.value;
    if (container === this.#code)
      return bound && ts.isArrowFunction(container) ? { value: bound } : this.#call.receiver;
    const isSame = thisContainerOf(this.#call.site) === container;
    return { value: bound ?? selfIn(closure.scope) ?? (isSame ? (selfIn(this.#run.frame.scope) ?? [ref]) : OPAQUE) };
  }

  #copy(original: Obj): Obj {
    if (original.owner) return original;
    let copy = this.#copies.get(original);
    if (!copy) {
      copy = this.#run.make(original.shape);
      copy.length = original.length;
      this.#copies.set(original, copy);
      this.#fill(original, copy);
      this.#inherit(copy);
    }
    return copy;
  }

  #fill(original: Obj, copy: Obj): void {
    original.fields.forEach((cell, key) => {
      const isVariable = typeof key !== "string";
      // Two closures of one call share the variables that they both capture.
      const shared = cell.owner ? cell : isVariable ? this.#variables?.get(cell) : undefined;
      if (shared) copy.fields.set(key, shared);
      else {
        const made = copy.define(key, NOTHING);
        if (isVariable) (this.#variables ??= new Map()).set(cell, made);
        made.value = this.value(cell.value);
      }
    });
  }

  /** A closure made by a closure also captures what its maker did. */
  #inherit(copy: Obj): void {
    const { code } = copy.shape;
    const capturesNothing = !this.#closure.scope && this.#closure.fields.size === 0;
    if (!code || capturesNothing || !contains(this.#code, code)) return;
    for (const [variable, cell] of capturedCellsOf(this.#closure, code)) {
      if (!copy.fields.has(variable)) copy.fields.set(variable, cell);
    }
    const self = this.#closure.fields.get(Slot.receiver)?.value ?? selfIn(this.#closure.scope);
    if (self && ts.isArrowFunction(code) && !copy.fields.has(Slot.receiver)) copy.define(Slot.receiver, self);
  }
}

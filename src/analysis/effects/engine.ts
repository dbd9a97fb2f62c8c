import type ts from "typescript";
import type { Settings } from "../../settings/types.ts";
import { MemoCaches } from "../caches/memo-caches.ts";
import { Memoizers } from "../caches/memoizers.ts";
import { summarise } from "./units.ts";
import type { Ref, Value } from "../model/values.ts";
import { Solver } from "./solver.ts";
import { Bindings } from "../resolve/bindings.ts";
import { Callees } from "../resolve/callees.ts";
import { DeclaredTypes } from "../resolve/declared-types.ts";
import { ExpressionTypes } from "../resolve/expression-types.ts";
import { MemberNames } from "../resolve/member-names.ts";
import { Members } from "../resolve/members.ts";
import { References } from "../resolve/references.ts";
import { Roots } from "../model/roots.ts";
import { TypeRoles } from "../resolve/type-roles.ts";
import { Variants } from "./variants/variants.ts";

/** Everything that is known about one program under one set of settings. It all fills in on demand. */
export class Project {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly settings: Settings;
  readonly bindings: Bindings;
  readonly references: References;
  readonly memberNames: MemberNames;
  readonly members: Members;
  readonly callees: Callees;
  readonly declaredTypes: DeclaredTypes;
  readonly expressionTypes: ExpressionTypes;
  readonly typeRoles: TypeRoles;
  readonly caches: MemoCaches;
  readonly memoizers: Memoizers;
  readonly variants = new Variants(this);
  readonly roots = new Roots();
  /** What references to module-level variables were initialised with. */
  readonly statics = new Map<Ref, Value>();
  readonly solver = new Solver((unit) => summarise(this, unit));

  constructor(program: ts.Program, settings: Settings) {
    this.program = program;
    this.checker = program.getTypeChecker();
    this.settings = settings;
    this.bindings = new Bindings(this.checker);
    this.references = new References(this.checker, this.bindings);
    this.expressionTypes = new ExpressionTypes(this.checker, this.bindings);
    this.memberNames = new MemberNames(program);
    this.members = new Members(this.checker, this.bindings, this.expressionTypes, this.memberNames);
    this.callees = new Callees(this.checker, settings);
    this.declaredTypes = new DeclaredTypes(this.checker, this.expressionTypes);
    this.typeRoles = new TypeRoles(program, settings, this.callees);
    this.caches = new MemoCaches(this.bindings, this.references, this.members);
    this.memoizers = new Memoizers(this, this.caches);
  }
}

import type ts from "typescript";
import type { Settings } from "../../settings/types.ts";
import type { Roots } from "../model/roots.ts";
import { Bindings } from "./bindings.ts";
import { Callees } from "./callees.ts";
import { Calls } from "./calls.ts";
import { DeclaredTypes } from "./declared-types.ts";
import { ExpressionTypes } from "./expression-types.ts";
import { MemberNames } from "./member-names.ts";
import { Members } from "./members.ts";
import { PackageCalls } from "./package-calls/package-calls.ts";
import { Implementations } from "./ports/implementations.ts";
import { Ports } from "./ports/ports.ts";
import { References } from "./references.ts";
import { Stores } from "./stores.ts";
import { Guarantees } from "./throws/guarantees.ts";
import { TypeRoles } from "./type-roles.ts";

/** What the names and types of one program mean. A function `Pick`s the services that it uses. */
export interface Resolver {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly settings: Settings;
  readonly bindings: Bindings;
  readonly references: References;
  readonly memberNames: MemberNames;
  readonly members: Members;
  readonly callees: Callees;
  readonly calls: Calls;
  readonly packageCalls: PackageCalls;
  readonly declaredTypes: DeclaredTypes;
  readonly expressionTypes: ExpressionTypes;
  readonly typeRoles: TypeRoles;
  readonly stores: Stores;
  readonly guarantees: Guarantees;
  readonly ports: Ports;
  readonly implementations: Implementations;
}

export function createResolver(program: ts.Program, settings: Settings, roots: Roots): Resolver {
  const checker = program.getTypeChecker();
  const bindings = new Bindings(checker, roots);
  const expressionTypes = new ExpressionTypes(checker, bindings);
  const memberNames = new MemberNames(program);
  const callees = new Callees(program, settings);
  const members = new Members(checker, bindings, expressionTypes, memberNames);
  const services = {
    program,
    checker,
    settings,
    bindings,
    references: new References(program, bindings),
    memberNames,
    members,
    callees,
    calls: new Calls({ bindings, callees, checker, members }),
    packageCalls: new PackageCalls({ program, checker, bindings, expressionTypes }),
    declaredTypes: new DeclaredTypes(checker, expressionTypes),
    expressionTypes,
    typeRoles: new TypeRoles(program, settings, callees),
  };
  const ports = new Ports(services);
  return {
    ...services,
    stores: new Stores(services),
    guarantees: new Guarantees(services),
    ports,
    implementations: new Implementations({ ...services, ports }),
  };
}

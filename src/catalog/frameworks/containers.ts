// The names in the contracts of dependency containers, where the shape of a registration does not tell.

/** The property of a provider that has its key: `provide` in NestJS and Angular, and `token` in tsyringe. */
export const PROVIDER_KEYS: ReadonlySet<string> = new Set(["provide", "token"]);

/** awilix's method, which registers a value under the name of the parameter or property that will get it. */
export const REGISTERS_BY_NAME = "register";

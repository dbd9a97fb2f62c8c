/** Packages whose decorators only note something about a method, or wrap it in what has no effect of its own. */
const INERT = new Set(
  `class-transformer class-validator inversify lit lit-element mobx routing-controllers sequelize-typescript tsoa
   tsyringe type-graphql typedi typeorm vue-facing-decorator vue-property-decorator`.split(/\s+/),
);

const INERT_SCOPES = ["@angular/", "@lit/", "@mikro-orm/", "@nestjs/", "@ngxs/", "@stencil/", "@tsed/", "@tsoa/"];

export const hasInertDecorators = (packageName: string): boolean =>
  INERT.has(packageName) || INERT_SCOPES.some((scope) => packageName.startsWith(scope));

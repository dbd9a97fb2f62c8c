import purity from "eslint-plugin-purity";

export default [
  // `strict` has every rule that finds bugs. Most projects start with `recommended` or `incremental`.
  purity.configs.strict,
  { settings: { purity: { boundaries: ["src/shell/**"] } } },
];

import purity from "eslint-plugin-purity";

export default [
  // `strict` has all eight rules. Most projects start with `recommended` or `incremental`.
  purity.configs.strict,
  { settings: { purity: { boundaries: ["src/shell/**"] } } },
];

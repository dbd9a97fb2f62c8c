import purity from "eslint-plugin-purity";

export default [
  // `strict` has every rule that finds bugs. Most projects start with `recommended` or `incremental`.
  purity.configs.strict,
  {
    settings: {
      purity: {
        layers: [
          { name: "core", files: ["src/core/**"], allow: [] },
          { name: "application", files: ["src/application/**"], allow: ["time"], through: ["ports"] },
          { name: "shell", files: ["src/shell/**"], allow: ["io", "state", "mutation"] },
        ],
      },
    },
  },
];

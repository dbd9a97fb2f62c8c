import { rules } from "../rules/index.ts";

const plugin = { rules };

export default plugin;

import { plugin } from "./plugin.js";

/** The webpack plugin: `plugins: [overlit()]`. */
export default plugin.webpack;

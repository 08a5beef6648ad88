import { plugin } from "./plugin.js";

/** The Rollup plugin: `plugins: [overlit()]`. */
export default plugin.rollup;

import { plugin } from "./plugin.js";

/** The esbuild plugin: `plugins: [overlit()]`. */
export default plugin.esbuild;

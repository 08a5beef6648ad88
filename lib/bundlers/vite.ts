import { plugin } from "./plugin.js";

/** The Vite plugin: `plugins: [overlit()]`. */
export default plugin.vite;

// The public API without the checks on its arguments, and without guards.
export { getter, method } from "./extension.js";
export { operators } from "./operator-table.js";
export { perSite } from "./per-site.js";

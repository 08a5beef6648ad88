// All that a dialect may use, the built-in ones included.
export { getter, method, type Extension } from "./extension.js";
export { operators, type Handlers, type OperatorTable } from "./operator-table.js";
export { perSite, type Site } from "./per-site.js";

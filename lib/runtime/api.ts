// All that a dialect may use, the built-in ones included.
export { whenHot } from "./core/hot.js";
export { isLongNumber, longNumber } from "./core/match.js";
export { on } from "./core/on.js";
export { getter, method, staticMethod } from "./extensions/define.js";
export { indexing } from "./indexing/table.js";
export { perSite, type Site } from "./literals/per-site.js";
export type { Handlers } from "./operators/keys.js";
export { operators } from "./operators/table.js";
// The declarations of a user's table name `Instance` and `On`.
export type { Extension, IndexTable, Instance, OperatorTable } from "./types/carried.js";
export type { On } from "./types/on.js";

export { items } from "./indexing.js";
export { containers, dates } from "./operators.js";
// Declarations may name these.
export type { IfData, Mask } from "../collections/types.js";

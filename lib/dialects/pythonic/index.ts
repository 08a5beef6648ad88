export { items } from "./indexing.js";
export { containers, dates } from "./operators.js";

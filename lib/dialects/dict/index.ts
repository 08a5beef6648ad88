export { Dict, List } from "./classes.js";
export { dict, toNative } from "./convert.js";
export { len } from "./len.js";
export { array, object } from "./literals.js";
export { dicts } from "./operators.js";

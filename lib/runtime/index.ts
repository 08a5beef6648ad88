// What generated code imports. Built output outlives the release that wrote it, so these
// signatures and the shapes in unit.ts may gain optional parts but never change.
export { isNumber } from "./classes.js";
export { lenientOperator, operator } from "./dispatch.js";
export { formula } from "./formula.js";
export { IN_PLACE as inPlace, assignConstant } from "./in-place.js";
export { index } from "./index-site.js";
export { literal } from "./literal.js";
export { member } from "./member.js";
export { operation } from "./operation.js";
export { take } from "./take.js";

// What generated code imports. Built output outlives the release that wrote it, so these
// signatures and the shapes in core/unit.ts may gain optional parts but never change.
export { isNumber } from "./core/match.js";
export { take } from "./core/unit.js";
export { member } from "./extensions/dispatchers.js";
export { index } from "./indexing/dispatchers.js";
export { literal } from "./literals/call.js";
export {
  formula,
  hotPlainOperator,
  operation,
  operator,
  plainOperator,
} from "./operators/dispatchers.js";
export { IN_PLACE as inPlace, oldValue } from "./operators/handler-order.js";
export { assignConstant, condition } from "./operators/refusals.js";

// Only output that an earlier release built imports this name.
export { operator as lenientOperator } from "./operators/dispatchers.js";

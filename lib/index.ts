export { Dict, List, dict, toNative } from "./dialects/dict/index.js";
export {
  getter,
  indexing,
  isLongNumber,
  longNumber,
  method,
  on,
  operators,
  perSite,
  staticMethod,
  whenHot,
} from "./runtime/api.js";
export type {
  Extension,
  Handlers,
  IndexTable,
  Instance,
  On,
  OperatorTable,
  Site,
} from "./runtime/api.js";

import { perSite } from "../runtime/api.js";
import { isPrototypeOf } from "./collections/plain.js";

/** Takes the prototype off an object literal, unless it names one. */
export const object = /* @__PURE__ */ perSite(({ proto }) => <T extends object>(value: T): T => {
  const isPlain = !proto && isPrototypeOf(Object, Object.getPrototypeOf(value));
  return isPlain ? Object.setPrototypeOf(value, null) : value;
});

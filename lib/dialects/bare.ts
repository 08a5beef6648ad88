import { perSite } from "../runtime/api.js";

/** Takes the prototype off an object literal, unless it names one. */
export const object = /* @__PURE__ */ perSite(({ proto }) => <T extends object>(value: T): T => {
  const isPlain = !proto && Object.getPrototypeOf(value) === Object.prototype;
  return isPlain ? Object.setPrototypeOf(value, null) : value;
});

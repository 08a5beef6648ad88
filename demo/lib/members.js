import { getter, method } from "overlit";

export const isSorted = method(Array, (list) => list.every((x, i) => i === 0 || list[i - 1] <= x));
export const isPalindrome = method(
  String,
  (text) => text === Array.from(text).toReversed().join(""),
);
export const firstLast = getter(String, (text) => text.at(0) + text.at(-1));

// Lengths are kept in micrometres.
export const mm = getter(Number, (n) => Math.round(n * 1000));
export const inches = getter(Number, (n) => Math.round(n * 25_400));

/** `list.foreach.name(...args)` calls `name` on every item, and gives the results. */
export const foreach = getter(Array, (list) => {
  const broadcast = (name, ...args) => list.map((item) => item[name](...args));
  return new Proxy(
    /** @type {Record<string, Function>} */ ({}),
    { get: (_, name) => broadcast.bind(null, name) },
  );
});

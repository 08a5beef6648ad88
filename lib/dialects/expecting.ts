// In `const p: Point = { x: 1 }`, a generic factory stands between the literal and Point, so rename
// and go to definition would not connect the two. With these types a factory infers what the code
// around it expects, and makes that part of its parameter's type. Its result's type does not change.

/** Always `unknown`. It is only a place in the result from which to infer `Expected`. */
export type Expecting<Expected> = [Expected] extends [unknown] ? unknown : Expected;

/** `T | Expected`, with nothing inferred for `Expected`. NoInfer would hide its keys from rename. */
export type OrExpected<T, Expected> = T | [Expected][Expected extends unknown ? 0 : never];

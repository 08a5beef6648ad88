import fc from "fast-check";

export const MODES = [
  "ceil",
  "floor",
  "expand",
  "trunc",
  "halfCeil",
  "halfFloor",
  "halfExpand",
  "halfTrunc",
  "halfEven",
];

// The two paths meet at 15 to 17 digits, and runs of 9s and 0s make carries and ties.
const length = fc.oneof(
  fc.integer({ min: 1, max: 8 }),
  fc.integer({ min: 14, max: 18 }),
  fc.integer({ min: 15, max: 17 }),
  fc.integer({ min: 30, max: 36 }),
);
const digits = fc
  .tuple(length, fc.constantFrom("0123456789", "0123456789", "9", "05", "901"))
  .chain(([n, alphabet]) =>
    fc.string({ unit: fc.constantFrom(...alphabet.split("")), minLength: n, maxLength: n }),
  );
export const numeral = fc.oneof(
  {
    weight: 9,
    arbitrary: fc
      .tuple(
        fc.constantFrom("", "-"),
        digits,
        fc.oneof(fc.integer({ min: -3, max: 0 }), fc.integer({ min: -24, max: 6 })),
      )
      .map(([sign, text, exponent]) => `${sign}${BigInt(text)}e${exponent}`),
  },
  fc.integer({ min: -3, max: 3 }).map((step) => String(2n ** 53n + BigInt(step))),
);

// Dialects that rebind everything and change nothing.
import { indexing, method, on, operators } from "overlit";

export const same = (value) => value;

export function template(strings, ...values) {
  return values.reduce((text, value, i) => `${text}${value}${strings[i + 1]}`, strings[0]);
}

class Unused {
  unused = true;
}

export const declining = operators(Unused, { "+": () => 0, "===": () => false });
export const member = method(Unused, () => 0);

/** Takes every operator and does what JavaScript would. It leaves `(a, 1)`, which may be a `++`. */
export const imitating = operators(Object, {
  "+": (a, b) => (b === 1 ? undefined : a + b),
  "-": (a, b) => (b === 1 ? undefined : a - b),
  "*": (a, b) => a * b,
  "**": (a, b) => a ** b,
  "&": (a, b) => a & b,
  ">>": (a, b) => a >> b,
  "<": (a, b) => a < b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a == b,
  "===": (a, b) => a === b,
  "-x": (a) => -a,
  "~x": (a) => ~a,
});

export const idle = indexing(Unused, {
  get: on(Unused, Object, () => 0),
  has: on(Unused, Object, () => true),
});

/** Takes every read, write and `delete` of an object, by one key or two, and does what JavaScript would. */
class Unfrozen {
  static [Symbol.hasInstance] = (value) => typeof value === "object" && !Object.isFrozen(value);
}
export const mimicking = indexing(Unfrozen, {
  get: [on(Unfrozen, Object, (x, k) => x[k]), on(Unfrozen, Object, Object, (x, _, k) => x[k])],
  set: [
    on(Unfrozen, Object, Object, (x, k, v) => Reflect.set(x, k, v)),
    on(Unfrozen, Object, Object, Object, (x, _, k, v) => Reflect.set(x, k, v)),
  ],
  has: on(Unfrozen, Object, (x, k) => k in x),
  delete: [
    on(Unfrozen, Object, (x, k) => delete x[k]),
    on(Unfrozen, Object, Object, (x, _, k) => delete x[k]),
  ],
});

export const indexedBy = (table, from = "./identity.js") =>
  `use indexing { ${table} } from '${from}'`;

export function clauses(keyword, table, members, from = "./identity.js") {
  const kinds = ["object", "array", "string", "number", "bigint", "regexp"].map(
    (kind) => `same as ${kind}`,
  );
  return [
    `use literals { ${kinds.join(", ")}, template } from '${from}'`,
    `use ${keyword} { ${table} } from '${from}'`,
    `use extensions { ${members.map((name) => `member as ${name}`).join(", ")} } from '${from}'`,
  ];
}

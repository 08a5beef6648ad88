// Dialects that rebind everything and change nothing.
import { method, operators } from "overlit";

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

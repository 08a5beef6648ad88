// What a strict table makes of a mistake. An error's stack starts at the caller of `callee`.
import { isLongNumber, isObject } from "./classes.js";
import { blameCaller } from "./errors.js";
import type { Handler, TableParts } from "./operator-table.js";
import { isEquality, isUnary, type StrictRules } from "./plan.js";

/** The class to give `on` for a value. */
export function classNameOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (isLongNumber(value)) return "Number";
  return Object.getPrototypeOf(value)?.constructor?.name || "Object";
}

export function refuseUnhandled(what: string, wayOut: string, callee: Function): never {
  throw blameCaller(
    new TypeError(`No table takes ${what}. ${wayOut}`),
    callee,
    "OVERLIT_UNHANDLED",
  );
}

/** "*": on(Vector, Number, …) */
export function spellHandler(key: string, operands: unknown[]): string {
  const classes = operands.map((each) => (each == null ? "Object" : classNameOf(each)));
  return `${key}: on(${classes.join(", ")}, …)`;
}

/** Gives nothing where no table is strict. */
export function strictRules(
  tables: TableParts[],
  key: string,
  callee: Function,
): StrictRules | undefined {
  const strict = tables.filter((table) => table.strict);
  if (strict.length === 0) return undefined;
  const operandsOf = (left: unknown, right: unknown): unknown[] =>
    isUnary(key) ? [left] : [left, right];
  const spell = (operands: unknown[]): string =>
    isUnary(key) ? key[0] + classNameOf(operands[0]) : operands.map(classNameOf).join(` ${key} `);

  function refusingObjects(handle: Handler, refuse: (operands: unknown[]) => never): Handler {
    return (left, right) => {
      const result = handle(left, right);
      if (!isObject(result) || isLongNumber(result)) return result;
      const operands = operandsOf(left, right);
      return strict.some(({ covers }) => operands.some(covers)) ? refuse(operands) : result;
    };
  }

  return {
    asCondition: (handle) =>
      refusingObjects(handle, (operands) => {
        const message = `${spell(operands)} gives an object, which as a condition is always true. Combine such results with &, | and ~ in place of &&, || and !, or call a method that tests one.`;
        throw blameCaller(new TypeError(message), callee, "OVERLIT_NOT_A_CONDITION");
      }),
    toNegate: (handle) =>
      refusingObjects(handle, (operands) => {
        const wayOut = `Its "${key.replace("!", "=")}" gives an object, which cannot be negated, so add ${spellHandler(`"${key}"`, operands)}.`;
        return refuseUnhandled(spell(operands), wayOut, callee);
      }),
    unhandled(left, right) {
      if (key === "+" && (typeof left === "string" || typeof right === "string"))
        return `${left as string}${right as string}`;
      // These compare identities, and coerce nothing.
      if (key === "===" || key === "!==") return undefined;
      if (isEquality(key) && isObject(left) && isObject(right)) return undefined;
      const operands = operandsOf(left, right);
      const wayOut = `Correct the operands, or add ${spellHandler(`"${key}"`, operands)} to a table in scope.`;
      return refuseUnhandled(spell(operands), wayOut, callee);
    },
  };
}

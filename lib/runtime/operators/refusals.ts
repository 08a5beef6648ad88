// What an operator throws: the errors of `strict` and `guard`, and that of assigning a constant.
import { refuse, refuseUnhandled } from "../core/errors.js";
import { classNameOf, isLongNumber, isObject } from "../core/match.js";
import { spellHandler } from "../core/on.js";
import { isEquality, isIdentity, isUnary, type Handler } from "./keys.js";
import type { TableParts } from "./table.js";

export interface Refusals {
  /** For operands of this table's class that no handler took. It throws where JavaScript would coerce. */
  unhandled(table: TableParts): Handler;
  /** For `if (a < b)`: throws if the handler gives an object. */
  tested(handle: Handler): Handler;
  /** For `const c = a < b`: marks such an object, so that testing `c` throws. */
  stored(handle: Handler): Handler;
  /** For `a != b` by a `==` handler: throws if that gives an object. */
  negated(handle: Handler): Handler;
}

/** The objects that a `const` got from a comparison, each with the error for testing it. */
const untestable = /* @__PURE__ */ new WeakMap<object, string>();

/** An error's stack starts at the caller of `callee`. */
export function refusalsFor(tables: TableParts[], key: string, callee: Function): Refusals {
  const strict = tables.filter((table) => table.strict);
  const operandsOf = (left: unknown, right: unknown): unknown[] =>
    isUnary(key) ? [left] : [left, right];
  const spell = (operands: unknown[]): string =>
    isUnary(key) ? key[0] + classNameOf(operands[0]) : operands.map(classNameOf).join(` ${key} `);
  const notACondition = (operands: unknown[]): string =>
    `${spell(operands)} gives an object, which as a condition is always true. Combine such results with &, | and ~ in place of &&, || and !, or call a method that tests one.`;

  const onObject =
    (react: (operands: unknown[], result: object) => unknown) =>
    (handle: Handler): Handler => {
      if (strict.length === 0) return handle;
      return (left, right) => {
        const result = handle(left, right);
        if (!isObject(result) || isLongNumber(result)) return result;
        const operands = operandsOf(left, right);
        if (strict.some(({ covers }) => operands.some(covers))) react(operands, result);
        return result;
      };
    };

  return {
    unhandled: (table) => (left, right) => {
      if (key === "+" && (typeof left === "string" || typeof right === "string"))
        return `${left as string}${right as string}`;
      const comparesIdentity =
        isIdentity(key) || (isEquality(key) && isObject(left) && isObject(right));
      if (comparesIdentity) return undefined;
      const operands = operandsOf(left, right);
      const wayOut = `Correct the operands, or add ${spellHandler(`"${key}"`, operands)} to a table in scope.`;
      if (table.strict) return refuseUnhandled(spell(operands), wayOut, callee);
      const message = `${classNameOf(operands.find(table.covers))} has no "${key}" for these operands. ${wayOut}`;
      return refuse(message, callee, "OVERLIT_GUARD");
    },
    tested: onObject((operands) => refuseCondition(notACondition(operands), callee)),
    stored: onObject((operands, result) => untestable.set(result, notACondition(operands))),
    negated: onObject((operands) => {
      // There is no "!==" key to add.
      const remedy = isIdentity(key)
        ? "make it give a boolean"
        : `add ${spellHandler('"!="', operands)}`;
      const wayOut = `Its "${key.replace("!", "=")}" gives an object, which cannot be negated, so ${remedy}.`;
      refuseUnhandled(spell(operands), wayOut, callee);
    }),
  };
}

const refuseCondition = (message: string, callee: Function): never =>
  refuse(message, callee, "OVERLIT_NOT_A_CONDITION");

/** Goes around a `const` that holds a comparison's result, where it stands as a condition. */
export function condition<T>(value: T): T {
  const message = isObject(value) && untestable.get(value);
  return message ? refuseCondition(message, condition) : value;
}

/** Stands for an assignment to a `const` or an import, which a bundler would refuse to build. */
export function assignConstant(): never {
  return refuse("Assignment to constant variable.", assignConstant);
}

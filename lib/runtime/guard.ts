import { isObject, type Class } from "./classes.js";
import { blameCaller } from "./errors.js";

/** Makes instances throw where JavaScript would coerce them for arithmetic. Text still works. */
export function guard(type: Class): void {
  const inherited = type.prototype[Symbol.toPrimitive];
  function toPrimitive(this: { toString(): string }, hint: string): unknown {
    if (hint === "string") return inherited ? inherited.call(this, hint) : this.toString();
    const message = `${type.name} has operators only where a "use operators" directive names its table. Add one to this file or function.`;
    throw blameCaller(new TypeError(message), toPrimitive, "OVERLIT_GUARD");
  }
  Object.defineProperty(type.prototype, Symbol.toPrimitive, {
    value: toPrimitive,
    configurable: true,
    writable: true,
  });
}

/** What an operator in scope gives when it has a guarded operand and every handler declined. */
export function unhandled(
  key: string,
  operand: object,
  [left, right]: unknown[],
  callee: Function,
): string | undefined {
  if (key === "+" && (typeof left === "string" || typeof right === "string")) {
    return `${left as string}${right as string}`;
  }
  // These compare identities, and coerce nothing.
  if (key === "===" || key === "!==") return undefined;
  if ((key === "==" || key === "!=") && isObject(left) && isObject(right)) return undefined;
  const message = `${operand.constructor.name} has no "${key}" for these operands. Add it to the class's operators(...) table.`;
  throw blameCaller(new TypeError(message), callee, "OVERLIT_GUARD");
}

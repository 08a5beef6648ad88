// The order of dispatch, said once, as a list of attempts. `offer` runs such a list, and
// specialize.ts writes one out as code.
import { isObject, type Class, type Test } from "./classes.js";
import { NOT_A_TABLE, misuse } from "./errors.js";
import { TABLE, type Handler, type TableParts } from "./operator-table.js";
import { readBinding, type Unit } from "./unit.js";

/** That one operand is of some classes, or that it is not. */
export interface Check {
  isLeft: boolean;
  classes: Class[];
  covers: Test;
  expected: boolean;
}

export interface Attempt {
  /** Whether it is for such operands at all. This goes by their `typeof`, and by null. */
  admits: (left: unknown, right: unknown) => boolean;
  checks: Check[];
  /** Gives undefined to pass the operands on. */
  handle: Handler;
}

/** The tables of one scope, in the order to try. `primitives` are those that `use primitives` named. */
export interface TableScope {
  unit: Unit;
  tables: number[];
  primitives: number[];
}

export function tableAt(unit: Unit, index: number): TableParts {
  const parts: TableParts | undefined = Object(readBinding(unit, index))[TABLE];
  if (!parts) throw misuse(NOT_A_TABLE, unit, index);
  return parts;
}

export const isUnary = (key: string): boolean => key.endsWith("x");

/** How one operator is offered. An error's stack starts at the caller of `callee`. */
export function planFor(
  { unit, tables, primitives }: TableScope,
  key: string,
  callee: Function,
): Attempt[] {
  const isEquality = /^[=!]=/.test(key);
  const isIdentity = /^[=!]==/.test(key);
  const hasOne = isUnary(key);
  const turns: Attempt[][] = [[], [], [], [], []];

  (isIdentity ? primitives : tables).forEach((index) => {
    const { classes, covers, handlers, fallback, unhandled } = tableAt(unit, index);
    const takesPrimitives = primitives.includes(index);
    const admits = (left: unknown, right: unknown): boolean =>
      (takesPrimitives || isObject(left) || isObject(right)) &&
      !(isEquality && (left == null || right == null));
    const check = (isLeft: boolean, expected = true): Check => ({
      isLeft,
      classes,
      covers,
      expected,
    });

    // The left operand's tables, then the right one's. Then the same for the fallbacks.
    const add = (leftTurn: number, rightTurn: number, handle: Handler): void => {
      turns[leftTurn].push({
        admits,
        checks: [check(true)],
        handle: hasOne ? (x) => handle(x) : handle,
      });
      if (!hasOne)
        turns[rightTurn].push({ admits, checks: [check(false), check(true, false)], handle });
    };
    const handle = handlers[key] ?? negation(handlers[key.replace("!", "=")]);
    if (handle) add(fallback ? 2 : 0, fallback ? 3 : 1, handle);
    // A guard has the last word.
    if (unhandled)
      add(4, 4, (left, right) =>
        unhandled(key, covers(left) ? left! : right!, [left, right], callee),
      );
  });
  return turns.flat();
}

function negation(equals: Handler | undefined): Handler | undefined {
  if (!equals) return undefined;
  return (left, right) => {
    const result = equals(left, right);
    return result === undefined ? undefined : !result;
  };
}

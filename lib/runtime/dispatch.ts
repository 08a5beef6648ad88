import { isObject } from "./classes.js";
import { NOT_A_TABLE, misuse } from "./errors.js";
import { TABLE, type Handler, type TableParts } from "./operator-table.js";
import { readBinding, type Unit } from "./unit.js";

/** A table, with its handler for one operator. */
type Candidate = TableParts & { handle: Handler | undefined; takesPrimitives: boolean };

/** A table, tried on account of one operand. */
type Attempt = Candidate & { isForLeft: boolean };

/**
 * The dispatcher for one operator in one scope. `tables` are in the order to try, and `primitives`
 * are those of them that `use primitives` named. It returns undefined when every handler declines,
 * and the caller then runs the native operator in place, with its own errors and type feedback.
 */
export function operator(unit: Unit, key: string, tables: number[], primitives: number[]): Handler {
  const isUnary = key[1] === "x";
  const isEquality = /^[=!]/.test(key);
  let candidates: Candidate[] | undefined;
  let attempts: Attempt[] | undefined;

  function load(index: number): Candidate {
    const parts: TableParts | undefined = Object(readBinding(unit, index))[TABLE];
    if (!parts) throw misuse(NOT_A_TABLE, unit, index);
    const handle = parts.handlers[key] ?? negation(parts.handlers[key.replace("!", "=")]);
    return { ...parts, handle, takesPrimitives: primitives.includes(index) };
  }

  // Index loops: this runs amid user code, which may have replaced the array iterator.
  return function dispatch(left, right) {
    const hasObject = isObject(left) || isObject(right);
    if (!hasObject && primitives.length === 0) return undefined;
    if (isEquality && (left == null || right == null)) return undefined;
    candidates ??= tables.map(load);
    attempts ??= attemptsOf(candidates, isUnary);

    for (let i = 0; i < attempts.length; i++) {
      const { covers, handle, takesPrimitives, isForLeft } = attempts[i];
      if (!(hasObject || takesPrimitives)) continue;
      if (isForLeft ? !covers(left) : !covers(right) || covers(left)) continue;
      const result = isUnary ? handle!(left) : handle!(left, right);
      if (result !== undefined) return result;
    }
    for (let i = 0; i < candidates.length; i++) {
      const { covers, unhandled } = candidates[i];
      const operand = unhandled && (covers(left) ? left : covers(right) && right);
      if (operand) return unhandled(key, operand, [left, right], dispatch);
    }
    return undefined;
  };
}

/** The left operand's tables, then the right one's, and then the same for the fallbacks. */
function attemptsOf(candidates: Candidate[], isUnary: boolean): Attempt[] {
  return (isUnary ? [true] : [true, false])
    .flatMap((isForLeft) => candidates.map((each) => ({ ...each, isForLeft })))
    .filter(({ handle }) => handle)
    .sort((a, b) => Number(!!a.fallback) - Number(!!b.fallback));
}

function negation(equals: Handler | undefined): Handler | undefined {
  if (!equals) return undefined;
  return (left, right) => {
    const result = equals(left, right);
    return result === undefined ? undefined : !result;
  };
}

import { isObject } from "./classes.js";
import { NOT_A_TABLE, misuse } from "./errors.js";
import { TABLE, type Handler, type TableParts } from "./operator-table.js";
import { readBinding, type Unit } from "./unit.js";

/** A table, with its handler for one operator. */
type Candidate = TableParts & { handle: Handler | undefined; takesPrimitives: boolean };

/** A table, tried on account of one operand. */
export type Attempt = Candidate & { isForLeft: boolean };

/** How one operator is offered in one scope. */
export interface Plan {
  key: string;
  candidates: Candidate[];
  attempts: Attempt[];
  /** How many of the attempts have been needed so far. */
  reach: number;
}

/**
 * The dispatcher for one operator in one scope. `tables` are in the order to try, and `primitives`
 * are those of them that `use primitives` named. It returns undefined when every handler declines,
 * and the caller then runs the native operator in place, with its own errors and type feedback.
 */
export function operator(unit: Unit, key: string, tables: number[], primitives: number[]): Handler {
  let plan: Plan | undefined;
  // Small enough for V8 to inline, so that two strings pay for no call.
  return function dispatch(left, right) {
    if (!isObject(left) && !isObject(right) && primitives.length === 0) return undefined;
    return offer((plan ??= planFor(unit, key, tables, primitives)), left, right, dispatch);
  };
}

export function planFor(unit: Unit, key: string, tables: number[], primitives: number[]): Plan {
  const candidates = (key[2] === "=" ? primitives : tables).map((index) => {
    const parts: TableParts | undefined = Object(readBinding(unit, index))[TABLE];
    if (!parts) throw misuse(NOT_A_TABLE, unit, index);
    const handle = parts.handlers[key] ?? negation(parts.handlers[key.replace("!", "=")]);
    return { ...parts, handle, takesPrimitives: primitives.includes(index) };
  });
  // The left operand's tables, then the right one's, and then the same for the fallbacks.
  const attempts = (key[1] === "x" ? [true] : [true, false])
    .flatMap((isForLeft) => candidates.map((each) => ({ ...each, isForLeft })))
    .filter(({ handle }) => handle)
    .sort((a, b) => Number(!!a.fallback) - Number(!!b.fallback));
  return { key, candidates, attempts, reach: 0 };
}

// Index loops: this runs amid user code, which may have replaced the array iterator.
export function offer(
  plan: Plan,
  left: unknown,
  right: unknown,
  callee: Function,
  from = 0,
): unknown {
  const { key, candidates, attempts } = plan;
  if ((left == null || right == null) && (key[0] === "=" || key[0] === "!")) return undefined;
  const hasObject = isObject(left) || isObject(right);
  for (let i = from; i < attempts.length; i++) {
    const { covers, handle, takesPrimitives, isForLeft } = attempts[i];
    if (!(hasObject || takesPrimitives)) continue;
    if (i >= plan.reach) plan.reach = i + 1;
    if (isForLeft ? !covers(left) : !covers(right) || covers(left)) continue;
    const result = key[1] === "x" ? handle!(left) : handle!(left, right);
    if (result !== undefined) return result;
  }
  // A guard has the last word. Its error's stack starts at the caller of `callee`.
  for (let i = 0; i < candidates.length; i++) {
    const { covers, unhandled } = candidates[i];
    const operand = unhandled && (covers(left) ? left : covers(right) && right);
    if (operand) return unhandled(key, operand, [left, right], callee);
  }
  return undefined;
}

function negation(equals: Handler | undefined): Handler | undefined {
  if (!equals) return undefined;
  return (left, right) => {
    const result = equals(left, right);
    return result === undefined ? undefined : !result;
  };
}

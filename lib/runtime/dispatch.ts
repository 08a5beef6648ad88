import { isObject, type Test } from "./classes.js";
import { misuse } from "./errors.js";
import { unhandled } from "./guard.js";
import { TABLE, type Handler, type TableParts } from "./operator-table.js";
import { readBinding, type Unit } from "./unit.js";

interface Candidate {
  covers: Test;
  handle: Handler;
}

interface Tables {
  forObjects: Candidate[];
  forPrimitives: Candidate[];
  guards: Test[];
}

/**
 * The dispatcher for one operator in one scope. `tables` are in the order to try, and `primitives`
 * are those of them that `use primitives` named. It returns undefined when every handler declines,
 * and the caller then runs the native operator in place, with its own errors and type feedback.
 */
export function operator(unit: Unit, key: string, tables: number[], primitives: number[]): Handler {
  const isUnary = key[1] === "x";
  const isEquality = key[1] === "=" && (key[0] === "=" || key[0] === "!");
  let loaded: Tables | undefined;

  return function dispatch(left, right) {
    const hasObject = isObject(left) || isObject(right);
    if (!hasObject && primitives.length === 0) return undefined;
    if (isEquality && (left == null || right == null)) return undefined;
    loaded ??= load(unit, key, tables, primitives);

    const candidates = hasObject ? loaded.forObjects : loaded.forPrimitives;
    for (let i = 0; i < candidates.length; i++) {
      const { covers, handle } = candidates[i];
      if (!covers(left)) continue;
      const result = isUnary ? handle(left) : handle(left, right);
      if (result !== undefined) return result;
    }
    for (let i = 0; i < candidates.length && !isUnary; i++) {
      const { covers, handle } = candidates[i];
      if (!covers(right) || covers(left)) continue;
      const result = handle(left, right);
      if (result !== undefined) return result;
    }
    for (let i = 0; i < loaded.guards.length; i++) {
      const covers = loaded.guards[i];
      const operand = covers(left) ? left : covers(right) && right;
      if (operand) return unhandled(key, operand, [left, right], dispatch);
    }
    return undefined;
  };
}

// Index loops throughout: this runs amid user code, which may have replaced the array iterator.
function load(unit: Unit, key: string, tables: number[], primitives: number[]): Tables {
  const loaded: Tables = { forObjects: [], forPrimitives: [], guards: [] };
  for (let i = 0; i < tables.length; i++) {
    const parts: TableParts | undefined = Object(readBinding(unit, tables[i]))[TABLE];
    if (!parts) throw misuse("OVERLIT_NOT_A_TABLE", unit, tables[i]);
    const { covers, handlers, guarded } = parts;
    if (guarded) loaded.guards.push(covers);
    const handle =
      handlers[key] ?? (key[0] === "!" ? negation(handlers[`=${key.slice(1)}`]) : null);
    if (!handle) continue;
    loaded.forObjects.push({ covers, handle });
    if (primitives.includes(tables[i])) loaded.forPrimitives.push({ covers, handle });
  }
  return loaded;
}

function negation(equals: Handler | undefined): Handler | undefined {
  if (!equals) return undefined;
  return (left, right) => {
    const result = equals(left, right);
    return result === undefined ? undefined : !result;
  };
}

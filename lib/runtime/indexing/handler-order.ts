// Which handler takes an index. The classes alone decide, so no handler runs here.
// No `for…of`: the program may have replaced the array iterator.
import { isObject, type Match } from "../core/match.js";
import type { Case } from "../core/on.js";
import { operandCount, type Action, type IndexParts } from "./table.js";

/** Answers the questions about an index's operands. To write hot code, a probe also records them. */
export interface Probe {
  /** The receiver, the keys, and for `set` the value. */
  operands: unknown[];
  keyCount: number;
  isOf(match: Match, position: number): boolean;
  /** Whether the one key is a number that is not negative, or a string that is no slice, as "1:3" is. */
  hasPlainKey(): boolean;
}

export const isPlainKey = (key: unknown): boolean =>
  typeof key === "number" ? !(key < 0) : typeof key === "string" && !key.includes(":");

export const probeOf = (operands: unknown[], keyCount: number): Probe => ({
  operands,
  keyCount,
  isOf: ({ covers }, position) => covers(operands[position]),
  hasPlainKey: () => isPlainKey(operands[1]),
});

const isSequence = (value: unknown): boolean =>
  typeof value === "string" ||
  Array.isArray(value) ||
  (ArrayBuffer.isView(value) && !(value instanceof DataView));

/** A mistake, where JavaScript would quietly use a key's text, or the last key alone. */
export const UNHANDLED = "unhandled";

/** Gives nothing for an index that is native. */
export function choose(
  tables: IndexParts[],
  action: Action,
  probe: Probe,
): Case | typeof UNHANDLED | undefined {
  const { operands, keyCount } = probe;
  if (operands[0] === null || operands[0] === undefined) return undefined;
  for (let i = 1; i <= keyCount; i++) if (typeof operands[i] === "symbol") return undefined;

  const found = find(tables, action, probe);
  if (found) return found;
  if (keyCount > 1 || isObject(operands[1]))
    return tables.some((table) => probe.isOf(table, 0)) ? UNHANDLED : undefined;
  // A native write would set a property that `get` never reads.
  const isWrite = action === "set" || action === "delete";
  return isWrite && find(tables, "get", probe) ? UNHANDLED : undefined;
}

/** Whether some `set` takes the receiver and the keys, whatever it makes of the value. */
export const maySet = (tables: IndexParts[], probe: Probe): boolean =>
  Boolean(find(tables, "set", probe));

function find(tables: IndexParts[], action: Action, probe: Probe): Case | undefined {
  const { operands, keyCount } = probe;
  const count = operandCount(action, keyCount);
  const mayBeLeftNative = keyCount === 1 && (action === "get" || action === "set");
  for (let i = 0; i < tables.length; i++) {
    const { cases, conservative } = tables[i];
    if (conservative && mayBeLeftNative && isSequence(operands[0]) && probe.hasPlainKey()) continue;
    const list = cases[action];
    for (let j = 0; j < list.length; j++) {
      const classes = list[j].operands;
      // From the right: a key is mostly a primitive, which is quick to rule out.
      let position = Math.min(count, operands.length) - 1;
      if (classes.length !== count) continue;
      while (position >= 0 && probe.isOf(classes[position], position)) position--;
      if (position < 0 && probe.isOf(tables[i], 0)) return list[j];
    }
  }
  return undefined;
}

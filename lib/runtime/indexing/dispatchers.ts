// An index's dispatcher takes the receiver and the keys, and gives the function to call with them.
// If it gives nothing, the caller runs the native index, which so keeps its own errors.
import { MAX_KINDS, generate, warming, type Run } from "../core/hot.js";
import { hasOwnTest, ifAlike, ownTests, sameKind } from "../core/match.js";
import { readTable, type Unit } from "../core/unit.js";
import { isPlainKey, probeOf } from "./handler-order.js";
import { decisionFor, type Decide } from "./uses.js";
import { INDEXING, operandCount, type IndexParts } from "./table.js";

export function index(unit: Unit, site: number): Run {
  const { 0: at, 1: use, 2: keyCount } = unit.indexes![site];
  const { 0: bindings, 1: agree } = unit.indexScopes![at];
  const tables = bindings.map((each) => readTable<IndexParts>(unit, each, INDEXING, "indexing"));
  if (typeof agree === "function" && tables.every(leavesArraysAlone)) agree(Array);

  const decide = decisionFor(use, tables, keyCount);
  const cold: Run = (...operands) => decide(probeOf(operands, keyCount));
  function withRoomFor(kinds: number): Run {
    if (kinds === 0) return cold;
    return warming(operandCount(use, keyCount), cold, (...samples) =>
      hotIndex(decide, samples, keyCount, withRoomFor(kinds - 1)),
    );
  }
  return withRoomFor(MAX_KINDS);
}

/** Whether `array[i]` is native for a plain array, and a number that is not negative. */
const leavesArraysAlone = ({ conservative, classes }: IndexParts): boolean =>
  conservative ||
  classes.every(
    (type) => type !== Object && !hasOwnTest(type) && type.prototype.constructor !== Array,
  );

// Decides for the samples, and records each question that was asked of them. Operands that give the
// same answers get the same decision.
//
// (x0, x1) => <x0 is a Grid> && typeof x1 === "number" ? getRow : otherwise(x0, x1)
function hotIndex(decide: Decide, samples: unknown[], keyCount: number, otherwise: Run): Run {
  return generate((pass) => {
    const names = samples.map((_, i) => `x${i}`);
    // The value of a `set` is tested only if some handler asks for its class.
    const tests = new Set(
      names.slice(0, 1 + keyCount).map((x, i) => sameKind(x, samples[i], pass)),
    );
    const chosen = decide({
      operands: samples,
      keyCount,
      isOf(match, i) {
        if (match.classes.includes(Object)) return true;
        tests.add(sameKind(names[i], samples[i], pass));
        ownTests(match, names[i], samples[i], pass).forEach((test) => tests.add(test));
        return match.covers(samples[i]);
      },
      hasPlainKey() {
        const test = typeof samples[1] === "number" ? "!(x1 < 0)" : `${pass(isPlainKey)}(x1)`;
        const isPlain = isPlainKey(samples[1]);
        tests.add(isPlain ? test : `!${test}`);
        return isPlain;
      },
    });
    return ifAlike(names.join(), tests, `return ${pass(chosen)};`, pass(otherwise));
  });
}

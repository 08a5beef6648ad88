// An index's chooser takes the receiver and the keys. It gives the function to call with them, or
// nothing, and then the index runs in place, with its own errors and type feedback.
import { goesByPrototype } from "./classes.js";
import { NOT_AN_INDEX_TABLE, misuse } from "./errors.js";
import type { Run } from "./formula.js";
import { isPlainKey, probeOf } from "./index-choice.js";
import { decisionFor, type Decide } from "./index-uses.js";
import { INDEXING, type IndexParts } from "./indexing.js";
import { generate, ownTests, sameKind } from "./specialize.js";
import { readBinding, type Unit } from "./unit.js";
import { MAX_KINDS, WarmingSite } from "./warming.js";

export function index(unit: Unit, site: number): Run {
  const { 0: at, 1: use, 2: keyCount } = unit.indexes![site];
  const { 0: bindings, 1: agree } = unit.indexScopes![at];
  const tables = bindings.map((each): IndexParts => {
    const parts = Object(readBinding(unit, each))[INDEXING];
    if (!parts) throw misuse(NOT_AN_INDEX_TABLE, unit, each);
    return parts;
  });
  if (typeof agree === "function" && tables.every(leavesArraysAlone)) agree(Array);
  return chooser(decisionFor(use, tables, keyCount), keyCount, use === "set" ? 2 : 1, MAX_KINDS);
}

/** Whether an index by a number that is not negative is native, if the receiver's constructor is Array. */
const leavesArraysAlone = ({ conservative, classes }: IndexParts): boolean =>
  conservative ||
  classes.every(
    (type) => type !== Object && goesByPrototype(type) && type.prototype.constructor !== Array,
  );

// A hot chooser repeats the answer that its first operands got, for any that would answer alike.
//
// (x0, x1) => <x0 is a Grid> && typeof x1 === "number" ? getRow : otherwise(x0, x1)
function chooser(decide: Decide, keyCount: number, others: number, room: number): Run {
  const cold: Run = (...operands) => decide(probeOf(operands, keyCount));
  if (room === 0) return cold;
  const site = new WarmingSite(cold, (...operands) =>
    generate((pass) => {
      const names = operands.map((_, i) => `x${i}`);
      // A value counts only if some handler asks what it is.
      const tests = new Set(
        names.slice(0, 1 + keyCount).map((x, i) => sameKind(x, operands[i], pass)),
      );
      const chosen = decide({
        operands,
        keyCount,
        isOf(match, i) {
          if (match.classes.includes(Object)) return true;
          tests.add(sameKind(names[i], operands[i], pass));
          ownTests(match, names[i], operands[i], pass).forEach((test) => tests.add(test));
          return match.covers(operands[i]);
        },
        hasPlainKey() {
          const isPlain = isPlainKey(operands[1]);
          tests.add(
            `${isPlain ? "" : "!"}${typeof operands[1] === "number" ? "!(x1 < 0)" : `${pass(isPlainKey)}(x1)`}`,
          );
          return isPlain;
        },
      });
      const otherwise = `${pass(chooser(decide, keyCount, others, room - 1))}(${names.join()})`;
      return `(${names.join()}) => ${Array.from(tests).join(" && ")} ? ${pass(chosen)} : ${otherwise}`;
    }),
  );
  // V8 inlines a call with its arguments written out.
  if (keyCount + others === 2) return (a, b) => site.run(a, b);
  if (keyCount + others === 3) return (a, b, c) => site.run(a, b, c);
  if (keyCount + others === 4) return (a, b, c, d) => site.run(a, b, c, d);
  return (...operands) => Reflect.apply(site.run, site, operands);
}

// Which handler an operator runs. This is decided here alone, as a plan: a list of attempts.
//
//   1. For `a += b`, the "+=" handlers, which change `a` in place.
//   2. The operator's own handlers. For `a += b` those are the "+" ones.
//   3. For `a != b`, the "==" handlers, negated.
//   4. The errors of `strict` and `guard`.
//   5. All of those again, once a table's `toPrimitive` has converted the objects.
//
// In each step the left operand's tables come before the right's, and fallback tables after both.
import { isLongNumber, isObject, type Match } from "../core/match.js";
import { casesIn, type Case } from "../core/on.js";
import { readTable, type Role, type Unit } from "../core/unit.js";
import { NATIVES } from "./formulas.js";
import { isEquality, isIdentity, isUnary, type Handler } from "./keys.js";
import { refusalsFor } from "./refusals.js";
import { TABLE, type TableParts } from "./table.js";

/** What `a += b` gives when a handler has changed `a` itself, so that nothing is assigned. */
export const IN_PLACE: unique symbol = Symbol("in place");

/** That one operand is of some classes, or that it is not. */
export interface Check extends Match {
  isLeft: boolean;
  expected: boolean;
}

export interface Attempt {
  /** The part of the test that needs no class: which operands are primitives, null or undefined. */
  admits: (left: unknown, right: unknown) => boolean;
  checks: Check[];
  /** Gives undefined to pass the operands on. */
  handle: Handler;
  /** Whether `on` chose it for these classes, so that it seldom declines. */
  isLikely: boolean;
  /** Whether it is one for a key such as "+=". */
  isInPlace?: boolean;
  table?: TableParts;
}

/** The bindings of one scope's tables, in the order to try. `primitives` are those of `use primitives`. */
export interface TableScope {
  unit: Unit;
  tables: number[];
  primitives: number[];
}

export const tableAt = (unit: Unit, index: number): TableParts =>
  readTable(unit, index, TABLE, "operators");

/** One step of a plan: the attempts for some of each table's handlers, with `wrap` around each. */
type Step = (casesOf: (table: TableParts) => Case[], wrap: (run: Handler) => Handler) => Attempt[];

function stepsFor(key: string, tables: TableParts[], primitives: TableParts[]): Step {
  // `===` stays native, except under `use primitives`, where a long number must equal its twin.
  const asked = isIdentity(key) ? primitives : tables;
  return (casesOf, wrap) => {
    const turn = (isFallback: boolean, isLeft: boolean): Attempt[] =>
      asked
        .filter(({ fallback }) => Boolean(fallback) === isFallback && (isLeft || !isUnary(key)))
        .flatMap((table) =>
          casesOf(table).map(({ operands, run }) => ({
            admits: admitting(key, operands, primitives.includes(table)),
            checks: checksFor(operands, table, isLeft),
            handle: wrap(isUnary(key) ? (operand) => run(operand) : run),
            isLikely: operands.length > 0,
            isInPlace: wrap === inPlace,
            table,
          })),
        );
    return [turn(false, true), turn(false, false), turn(true, true), turn(true, false)].flat();
  };
}

const asItIs = (run: Handler): Handler => run;

/** Steps 2 and 3, which are the whole plan for tables with no options and no in-place keys. */
export function plainPlanFor(unit: Unit, key: string, indexes: number[]): Attempt[] {
  const step = stepsFor(
    key,
    indexes.map((index) => tableAt(unit, index)),
    [],
  );
  const own = step(({ handlers }) => casesIn(handlers[key]), asItIs);
  return own.concat(step((table) => casesToNegate(table, key), negation));
}

/** An error's stack starts at the caller of `callee`. */
export function planFor(scope: TableScope, key: string, callee: Function, role?: Role): Attempt[] {
  const tables = scope.tables.map((index) => tableAt(scope.unit, index));
  const primitives = scope.primitives.map((index) => tableAt(scope.unit, index));
  const step = stepsFor(key, tables, primitives);
  const refusals = refusalsFor(tables, key, callee);
  const forRole = role === "test" ? refusals.tested : role === "store" ? refusals.stored : asItIs;
  const refusalOf = (table: TableParts): Case[] =>
    table.strict || table.guard ? casesIn(refusals.unhandled(table)) : [];
  const plan = [
    role === "assign" ? step(({ handlers }) => casesIn(handlers[`${key}=`]), inPlace) : [],
    step(({ handlers }) => casesIn(handlers[key]), forRole),
    step(
      (table) => casesToNegate(table, key),
      (run) => negation(refusals.negated(run)),
    ),
    step(refusalOf, asItIs),
  ].flat();
  const isIncrement = role === "increment";
  const convert = primitives.find((table) => table.toPrimitive)?.toPrimitive;
  return plan.concat(
    isIncrement && key === "+" ? asNumber(plan) : [],
    convert && !isIdentity(key) ? asPrimitives(plan, key, isIncrement, convert) : [],
  );
}

function admitting(key: string, operands: Match[], takesPrimitives: boolean): Attempt["admits"] {
  // `a == b` is how code tests for a missing value, so only a handler that asks for one gets it.
  const leftMayMiss = !isEquality(key) || operands[0]?.takesMissing === true;
  const rightMayMiss = !isEquality(key) || operands[1]?.takesMissing === true;
  return (left, right) =>
    (takesPrimitives || isObject(left) || isObject(right)) &&
    (leftMayMiss || left != null) &&
    (rightMayMiss || right != null);
}

/** A table that covers both operands has its turn with the left one, and not again. */
function checksFor(operands: Match[], table: Match, isLeft: boolean): Check[] {
  const checks = operands.map((match, i) => check(match, i === 0)).concat(check(table, isLeft));
  return isLeft ? checks : checks.concat(check(table, true, false));
}

const check = ({ classes, covers }: Match, isLeft: boolean, expected = true): Check => ({
  classes,
  covers,
  isLeft,
  expected,
});

function inPlace(run: Handler): Handler {
  return (left, right) => {
    run(left, right);
    return IN_PLACE;
  };
}

/** A `!=` handler that `on` did not make has seen these operands and declined, so its table's `==` is not asked. */
function casesToNegate({ handlers }: TableParts, key: string): Case[] {
  const mayNegate =
    key[0] === "!" && casesIn(handlers[key]).every(({ operands }) => operands.length > 0);
  return mayNegate ? casesIn(handlers[key.replace("!", "=")]) : [];
}

function negation(equals: Handler): Handler {
  return (left, right) => {
    const result = equals(left, right);
    return result === undefined ? undefined : !result;
  };
}

/** `"5"++` adds, where `"5" + 1` joins. So text that no table takes is offered again, as a number. */
const asNumber = (plan: Attempt[]): Attempt => ({
  admits: (left) => typeof left === "string",
  checks: [],
  handle: (left, one) => offer(plan, +left!, one),
  isLikely: true,
});

const beforeIncrement = /* @__PURE__ */ new WeakMap<object, unknown>();

/** What `a++` gives. If `a` was converted, that is its number, as it is natively. */
export const oldValue = (a: unknown): unknown => beforeIncrement.get(a as object) ?? a;

/** Converting may have effects and must not happen twice, so this also runs the native operator. */
function asPrimitives(
  plan: Attempt[],
  key: string,
  isIncrement: boolean,
  convert: NonNullable<TableParts["toPrimitive"]>,
): Attempt {
  const hint = isEquality(key) || (key === "+" && !isIncrement) ? "default" : "number";
  const needsConverting = (x: unknown): boolean => isObject(x) && !isLongNumber(x);
  return {
    // `==` converts neither one of two objects, nor one beside null.
    admits: (left, right) =>
      isEquality(key)
        ? needsConverting(left) !== needsConverting(right) && left != null && right != null
        : needsConverting(left) || needsConverting(right),
    checks: [],
    handle(left, right) {
      let a = needsConverting(left) ? convert(left, hint) : left;
      let b = needsConverting(right) ? convert(right, hint) : right;
      if (a === left && b === right) return undefined;
      if (isIncrement && typeof a === "string") a = +a;
      if (isIncrement && typeof a === "bigint") b = 1n;
      if (isIncrement) beforeIncrement.set(left as object, a);
      return offer(plan, a, b) ?? NATIVES[key](a, b);
    },
    isLikely: true,
  };
}

export const passes = (
  { isLeft, covers, expected }: Check,
  left: unknown,
  right: unknown,
): boolean => covers(isLeft ? left : right) === expected;

/** Runs a plan. It gives undefined if every handler declines. */
export function offer(plan: Attempt[], left: unknown, right: unknown): unknown {
  // No `for…of`: the program may have replaced the array iterator.
  for (let i = 0; i < plan.length; i++) {
    const { admits, checks, handle } = plan[i];
    let applies = admits(left, right);
    for (let j = 0; applies && j < checks.length; j++) applies = passes(checks[j], left, right);
    const result = applies ? handle(left, right) : undefined;
    if (result !== undefined) return result;
  }
  return undefined;
}

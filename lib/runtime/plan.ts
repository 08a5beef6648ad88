// The order of dispatch, said once, as a list of attempts. `offer` runs such a list, and
// specialize.ts writes one out as code.
import { casesIn, type Case, type Match } from "./cases.js";
import { isObject } from "./classes.js";
import { NOT_A_TABLE, misuse } from "./errors.js";
import { IN_PLACE } from "./in-place.js";
import { TABLE, type Handler, type TableParts } from "./operator-table.js";
import { readBinding, type Role, type Unit } from "./unit.js";

/** That one operand is of some classes, or that it is not. */
export interface Check extends Match {
  isLeft: boolean;
  expected: boolean;
}

export interface Attempt {
  /** Whether it is for such operands at all. This goes by their `typeof`, and by null. */
  admits: (left: unknown, right: unknown) => boolean;
  checks: Check[];
  /** Gives undefined to pass the operands on. */
  handle: Handler;
  /** Whether `on` chose it for these classes, so that it seldom declines. */
  isLikely: boolean;
}

/** The tables of one scope, in the order to try. `primitives` are those that `use primitives` named. */
export interface TableScope {
  unit: Unit;
  tables: number[];
  primitives: number[];
  /** Left out where no table can be strict, which keeps those rules out of a bundle. */
  strictRules?: (tables: TableParts[], key: string, callee: Function) => StrictRules | undefined;
}

/** Each wraps a handler whose result must be no object, but for `unhandled`, which has the last word. */
export interface StrictRules {
  asCondition(handle: Handler): Handler;
  toNegate(handle: Handler): Handler;
  unhandled: Handler;
}

export function tableAt(unit: Unit, index: number): TableParts {
  const parts: TableParts | undefined = Object(readBinding(unit, index))[TABLE];
  if (!parts) throw misuse(NOT_A_TABLE, unit, index);
  return parts;
}

export const isUnary = (key: string): boolean => key.endsWith("x");

export const isEquality = (key: string): boolean => /^[=!]=/.test(key);

/** Each turn is for the left operand's tables, and the one after it for the right one's. */
const IN_PLACE_TURN = 0;
const PLAIN_TURN = 4;
const LAST_TURN = 8;
/** A fallback table comes so many turns later. */
const WAIT = 2;

/** How one operator is offered. An error's stack starts at the caller of `callee`. */
export function planFor(
  { unit, tables, primitives, strictRules }: TableScope,
  key: string,
  callee: Function,
  role?: Role,
): Attempt[] {
  const sparesNull = isEquality(key);
  const isIdentity = /^[=!]==/.test(key);
  const turns = Array.from({ length: LAST_TURN + 2 }, (): Attempt[] => []);
  const rules = strictRules?.(
    tables.map((index) => tableAt(unit, index)),
    key,
    callee,
  );

  (isIdentity ? primitives : tables).forEach((index) => {
    const table = tableAt(unit, index);
    const { handlers, fallback, unhandled } = table;
    const wait = fallback ? WAIT : 0;
    const takesPrimitives = primitives.includes(index);
    const admits = (left: unknown, right: unknown): boolean =>
      (takesPrimitives || isObject(left) || isObject(right)) &&
      !(sparesNull && (left == null || right == null));

    const add = (turn: number, operands: Match[], handle: Handler): void => {
      const own = operands.map((match, i) => check(match, i === 0));
      const attempt = { admits, handle, isLikely: own.length > 0 };
      turns[turn].push({ ...attempt, checks: own.concat(check(table, true)) });
      const forRight = own.concat(check(table, false), check(table, true, false));
      if (!isUnary(key)) turns[turn + 1].push({ ...attempt, checks: forRight });
    };

    casesIn(role === "assign" ? handlers[`${key}=`] : []).forEach(({ operands, run }) =>
      add(IN_PLACE_TURN + wait, operands, (left, right) => {
        run(left, right);
        return IN_PLACE;
      }),
    );
    const turn = PLAIN_TURN + wait;
    casesIn(handlers[key]).forEach(({ operands, run }) => {
      const handle: Handler = isUnary(key) ? (operand) => run(operand) : run;
      add(turn, operands, rules && role === "test" ? rules.asCondition(handle) : handle);
    });
    casesToNegate(handlers, key).forEach(({ operands, run }) =>
      add(turn, operands, negation(rules?.toNegate(run) ?? run)),
    );
    if (rules && table.strict) add(LAST_TURN, [], rules.unhandled);
    else if (unhandled)
      add(LAST_TURN, [], (left, right) =>
        unhandled(key, table.covers(left) ? left! : right!, [left, right], callee),
      );
  });
  const plan = turns.flat();
  if (role !== "increment") return plan;
  // `"5"++` adds, where `"5" + 1` joins. So text that no table takes is offered again, as a number.
  const admits = (left: unknown): boolean => typeof left === "string";
  return plan.concat({
    admits,
    checks: [],
    handle: (left, one) => offer(plan, +left!, one),
    isLikely: true,
  });
}

const check = ({ classes, covers }: Match, isLeft: boolean, expected = true): Check => ({
  classes,
  covers,
  isLeft,
  expected,
});

/** `==` stands in for `!=`, unless the table has a `!=` that is offered all operands. */
function casesToNegate(handlers: TableParts["handlers"], key: string): Case[] {
  const isMissing = key[0] === "!" && casesIn(handlers[key]).every(({ operands }) => operands[0]);
  return isMissing ? casesIn(handlers[key.replace("!", "=")]) : [];
}

function negation(equals: Handler): Handler {
  return (left, right) => {
    const result = equals(left, right);
    return result === undefined ? undefined : !result;
  };
}

export const passes = (
  { isLeft, covers, expected }: Check,
  left: unknown,
  right: unknown,
): boolean => covers(isLeft ? left : right) === expected;

// Index loops: this runs amid user code, which may have replaced the array iterator.
export function offer(plan: Attempt[], left: unknown, right: unknown): unknown {
  for (let i = 0; i < plan.length; i++) {
    const { admits, checks, handle } = plan[i];
    let applies = admits(left, right);
    for (let j = 0; applies && j < checks.length; j++) applies = passes(checks[j], left, right);
    const result = applies ? handle(left, right) : undefined;
    if (result !== undefined) return result;
  }
  return undefined;
}

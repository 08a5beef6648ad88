import type { On, OperandClasses, Taking } from "../types/on.js";
import { check, isClass } from "./errors.js";
import type { Run } from "./hot.js";
import { WRAPPERS, classNameOf, hasClassSyntax, matchOf, type Match } from "./match.js";

/** A handler, and the classes that it takes. */
export interface Case {
  /** One for each operand. A handler that `on` did not make has none. */
  operands: Match[];
  run: Run;
}

// Each such key is registered, so that another installed copy of overlit understands it too.
const CASE = Symbol.for("overlit.on");

/**
 * Makes a handler that takes only operands of these classes, one for each. A class may be a list,
 * and `null` takes null and undefined. Called by hand, the handler gives undefined for other operands.
 */
export function on<const A extends OperandClasses, F extends Taking<[A]>>(
  a: A,
  handler: F,
): On<F, [A]>;
export function on<
  const A extends OperandClasses,
  const B extends OperandClasses,
  F extends Taking<[A, B]>,
>(a: A, b: B, handler: F): On<F, [A, B]>;
export function on<
  const A extends OperandClasses,
  const B extends OperandClasses,
  const C extends OperandClasses,
  F extends Taking<[A, B, C]>,
>(a: A, b: B, c: C, handler: F): On<F, [A, B, C]>;
export function on<const C extends FourOrMore<OperandClasses>, R>(
  ...args: [...C, Taking<C, R>]
): On<Taking<C, R>, C>;
export function on(...args: any[]): Function {
  const form =
    "on takes a class for each operand, and then the handler: on(Vector, Number, (v, k) => ...)";
  const run: Run = args.pop();
  check(args.length > 0 && typeof run === "function" && !looksLikeClass(run), form, on);
  const operands = args.map((type, i) => {
    const listed = [type].flat();
    const areClasses = listed.length > 0 && listed.every((each) => each === null || isClass(each));
    check(areClasses, `Argument ${i + 1} is not a class, null, or a list of them. ${form}`, on);
    return matchOf(listed);
  });
  const handler: Run = (...values) =>
    operands.every(({ covers }, i) => covers(values[i])) ? run(...values) : undefined;
  return Object.defineProperty(handler, CASE, { value: { operands, run } });
}

type FourOrMore<T> = [T, T, T, T, ...T[]];

/** A class in the last place means that the handler was left out. */
const looksLikeClass = (last: Function): boolean =>
  hasClassSyntax(last) || WRAPPERS.includes(last) || last === Object || last === Array;

/** What a key of a table holds: a handler, a list of them, or nothing. */
export const casesIn = (held: Function | readonly Function[] = []): Case[] =>
  [held].flat().map((run) => Reflect.get(run, CASE) ?? { operands: [], run });

/** The entry of a table that would take these operands, for a message: `"*": on(Vector, Number, …)` */
export const spellHandler = (key: string, operands: unknown[]): string =>
  `${key}: on(${operands.map(classNameOf).join(", ")}, …)`;

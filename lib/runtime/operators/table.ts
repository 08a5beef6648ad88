import { check, checkClasses, checkOptions, isClass, refuse } from "../core/errors.js";
import { isBuiltIn, matchOf, type Class, type Classes, type Match } from "../core/match.js";
import { casesIn } from "../core/on.js";
import type { AnyHandlers, Instance, OnlyHandlers, OperatorTable } from "../types/carried.js";
import { IN_PLACE_KEYS, PLAIN_KEYS, isIdentity, isUnary } from "./keys.js";

interface TableOptions<IsStrict = boolean> {
  /** In scope, an operator that no table takes throws, as does a condition that gives an object. */
  strict?: IsStrict;
  /** The class's instances throw wherever JavaScript would coerce them for arithmetic. */
  guard?: boolean;
  /** The table is tried after every other one in scope. */
  fallback?: boolean;
  /** It promises the native result where floats round nothing, as on small integers, and so need not be asked. */
  conservative?: boolean;
  /** Under `use primitives`, converts an object that no table takes. The tables are then asked again. */
  toPrimitive?: (operand: any, hint: "default" | "number") => unknown;
  /** It promises that its `+ - * /` and `-x` on these classes go component by component. */
  components?: readonly Components[];
}

export interface Components {
  type: Class;
  /** The components, in the order that the constructor takes them. */
  keys: readonly string[];
  /** The methods that the handlers call. Where one is replaced, the handlers run. */
  methods?: readonly string[];
  /** Whether `v / k` multiplies by `1 / k`, which rounds differently. */
  reciprocal?: boolean;
}

export interface TableParts extends Match, TableOptions {
  handlers: Partial<Record<string, Function | readonly Function[]>>;
}

export const TABLE: unique symbol = Symbol.for("overlit.operators");

/** Gives operators to a class. Each key holds a handler, or a list of them to try in order. */
export function operators<
  const C extends Classes,
  H extends OnlyHandlers<H>,
  IsStrict extends boolean = false,
>(type: C, handlers: H, options?: TableOptions<IsStrict>): OperatorTable<H, Instance<C>, IsStrict>;
export function operators(
  type: Classes,
  handlers: AnyHandlers,
  options?: TableOptions,
): OperatorTable;
export function operators(
  type: Classes,
  given: AnyHandlers,
  options: TableOptions = {},
): OperatorTable {
  const classes = checkClasses(type, operators);
  const form = 'Give handlers, such as { "+": on(Vector, Number, (a, b) => ...) }';
  check(typeof given === "object" && given !== null, form, operators);
  const handlers: TableParts["handlers"] = {};
  for (const [key, held] of Object.entries(given)) {
    checkEntry(key, [held].flat());
    handlers[key] = Array.isArray(held) ? [...held] : held;
  }
  checkOptions(
    options,
    ["strict", "guard", "fallback", "conservative", "toPrimitive", "components"],
    operators,
  );
  const { toPrimitive = Object } = options;
  check(typeof toPrimitive === "function", '"toPrimitive" must be a function', operators);
  for (const each of [options.components ?? []].flat())
    check(isClass(each?.type) && each.keys?.[0], "components needs a type and keys", operators);
  if (options.guard) {
    const { name } = classes.find(isBuiltIn) ?? {};
    const message = `guard is for your own classes: on ${name} it would change everyone's code`;
    check(!name, message, operators);
    classes.forEach(guard);
  }
  return { [TABLE]: { ...matchOf(classes), ...options, handlers } };
}

function checkEntry(key: string, handlers: Function[]): void {
  const isInPlace = IN_PLACE_KEYS.split(" ").includes(key);
  const isKnown = isInPlace || PLAIN_KEYS.split(" ").includes(key);
  const wayOut = key.startsWith("[")
    ? "For brackets, use indexing(Class, { get, set })"
    : `The keys are ${PLAIN_KEYS} ${IN_PLACE_KEYS}`;
  check(isKnown, `Unknown operator "${key}". ${wayOut}`, operators);

  const form = isUnary(key) ? "on(Vector, (a) => ...)" : "on(Vector, Number, (a, b) => ...)";
  const must = (holds: boolean, fault: string): void =>
    check(holds, `The handler for "${key}" ${fault}. Write "${key}": ${form}`, operators);
  for (const handler of handlers) {
    must(typeof handler === "function", "is not a function");
    const [{ operands }] = casesIn(handler);
    if (operands.length === 0) must(!isInPlace, "must be made by on");
    else must(operands.length === (isUnary(key) ? 1 : 2), "needs one class for each operand");
    const isUnreachable = isIdentity(key) && operands.some((each) => each.takesMissing);
    check(!isUnreachable, '"===" is never asked about null or undefined. Use "=="', operators);
  }
}

/** Makes instances throw where JavaScript would coerce them for arithmetic. Text still works. */
function guard(type: Class): void {
  const inherited = type.prototype[Symbol.toPrimitive];
  function toPrimitive(this: { toString(): string }, hint: string): unknown {
    if (hint === "string") return inherited ? inherited.call(this, hint) : this.toString();
    const message = `${type.name} has operators only where a "use operators" directive names its table. Add one to this file or function.`;
    return refuse(message, toPrimitive, "OVERLIT_GUARD");
  }
  Object.defineProperty(type.prototype, Symbol.toPrimitive, {
    value: toPrimitive,
    configurable: true,
    writable: true,
  });
}

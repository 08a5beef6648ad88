import { check, checkClasses, checkOptions } from "./arguments.js";
import { casesIn } from "./cases.js";
import { isBuiltIn, type Classes } from "./classes.js";
import { guard, unhandled } from "./guard.js";
import { tableOf, type TableParts } from "./operator-table.js";
import { isUnary } from "./plan.js";
import type { AnyHandlers, Instance, OnlyHandlers, OperatorTable } from "./types/carried.js";

interface TableOptions<IsStrict = boolean> {
  /** In scope, an operator that no table takes throws, as does a condition that gives an object. */
  strict?: IsStrict;
  /** The class's instances throw wherever JavaScript would coerce them for arithmetic. */
  guard?: boolean;
  /** The table is tried after every other one in scope. */
  fallback?: boolean;
  /** It promises the native result where that is exact, as on small integers, and so need not be asked. */
  conservative?: boolean;
}

const PLAIN = "+ - * / % ** & | ^ << >> >>> < <= > >= == != === -x +x ~x";
const IN_PLACE = "+= -= *= /= %= **= &= |= ^= <<= >>= >>>=";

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
  check(
    typeof given === "object" && given !== null,
    'Give handlers, such as { "+": on(Vector, Number, (a, b) => ...) }',
    operators,
  );
  const handlers: TableParts["handlers"] = {};
  for (const [key, held] of Object.entries(given)) {
    checkKey(key, [held].flat());
    handlers[key] = Array.isArray(held) ? [...held] : held;
  }
  checkOptions(options, ["strict", "guard", "fallback", "conservative"], operators);

  if (!options.guard) return tableOf(classes, { ...options, handlers });
  for (const each of classes) {
    const message = `guard is for your own classes: on ${each.name} it would change everyone's code`;
    check(!isBuiltIn(each), message, operators);
  }
  classes.forEach(guard);
  return tableOf(classes, { ...options, handlers, unhandled });
}

function checkKey(key: string, handlers: Function[]): void {
  const isInPlace = IN_PLACE.split(" ").includes(key);
  const wayOut = key.startsWith("[")
    ? "For brackets, use indexing(Class, { get, set })"
    : `The keys are ${PLAIN} ${IN_PLACE}`;
  check(
    isInPlace || PLAIN.split(" ").includes(key),
    `Unknown operator "${key}". ${wayOut}`,
    operators,
  );

  const form = isUnary(key) ? "on(Vector, (a) => ...)" : "on(Vector, Number, (a, b) => ...)";
  const refusal = (fault: string): string =>
    `The handler for "${key}" ${fault}. Write "${key}": ${form}`;
  check(
    handlers.every((each) => typeof each === "function"),
    refusal("is not a function"),
    operators,
  );
  for (const { length } of casesIn(handlers).map(({ operands }) => operands)) {
    const fits = length === 0 ? !isInPlace : length === (isUnary(key) ? 1 : 2);
    check(
      fits,
      refusal(length ? "needs one class for each operand" : "must be made by on"),
      operators,
    );
  }
}

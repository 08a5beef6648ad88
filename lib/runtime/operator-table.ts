import { classTest, toClasses, type Class, type Test } from "./classes.js";
import { blameCaller } from "./errors.js";
import { guard } from "./guard.js";

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=" | "===";

const KEYS = "+ - * / % ** & | ^ << >> >>> < <= > >= == != === -x +x ~x";

/** A handler declines by returning undefined. */
export type Handlers = {
  [key in Arithmetic | Comparison]?: (left: any, right: any) => unknown;
} & { [key in "-x" | "+x" | "~x"]?: (operand: any) => unknown };

export type Handler = (left: unknown, right?: unknown) => unknown;

export interface TableParts {
  covers: Test;
  handlers: Partial<Record<string, Handler>>;
  guarded: boolean;
}

export const TABLE: unique symbol = Symbol.for("overlit.operators");

/** What `use operators` and `use primitives` name. */
export interface OperatorTable {
  readonly [TABLE]: TableParts;
}

/** Gives operators to a class. With `guard`, arithmetic that no handler takes throws. */
export function operators(
  type: Class | readonly Class[],
  handlers: Handlers,
  options: { guard?: boolean } = {},
): OperatorTable {
  const classes = toClasses(type, operators);
  const problem = findProblem(handlers, options);
  if (problem) throw blameCaller(new TypeError(problem), operators);
  if (options.guard) for (const each of classes) guard(each, operators);

  const covers = classes.map(classTest).reduce((a, b) => (value) => a(value) || b(value));
  const own = Object.assign(Object.create(null), handlers);
  return { [TABLE]: { covers, handlers: own, guarded: Boolean(options.guard) } };
}

function findProblem(handlers: Handlers, options: object): string | undefined {
  if (typeof handlers !== "object" || !handlers)
    return 'Give handlers, such as { "+": (a, b) => ... }';
  for (const [key, handler] of Object.entries(handlers)) {
    if (!KEYS.split(" ").includes(key)) return `Unknown operator "${key}". The keys are ${KEYS}`;
    if (typeof handler !== "function") return `The handler for "${key}" is not a function`;
  }
  const unknown = Object.keys(options).find((key) => key !== "guard");
  return unknown && `Unknown option "${unknown}". The only one is "guard"`;
}

// A dispatcher is what generated code calls with an operator's operands. If it gives undefined, the
// caller runs the native operator itself, which so keeps its own errors and V8's type feedback.
import { MAX_KINDS, warming, type Run } from "../core/hot.js";
import { isObject } from "../core/match.js";
import type { Application, Role, Term, Unit } from "../core/unit.js";
import { byComponents } from "./components.js";
import { evaluator, operandCountOf } from "./formulas.js";
import {
  offer,
  plainPlanFor,
  planFor,
  tableAt,
  type Attempt,
  type TableScope,
} from "./handler-order.js";
import { hotFormula, hotOperator } from "./hot-code.js";
import type { Handler } from "./keys.js";

/** A dispatcher that all the sites of one operator in one scope can share. It gets no hot code. */
export function operator(
  unit: Unit,
  key: string,
  tables: number[],
  primitives: number[],
  role?: Role,
): Handler {
  const scope = { unit, tables, primitives };
  const hasPrimitives = primitives.length > 0;
  let plan: Attempt[] | undefined;
  // Small enough for V8 to inline, so that two strings pay for no call.
  return function dispatch(left, right) {
    if (!isObject(left) && !isObject(right) && !hasPrimitives) return undefined;
    return offer((plan ??= planFor(scope, key, dispatch, role)), left, right);
  };
}

/** The same for a formula. */
export function formula(unit: Unit, term: Term, tables: number[], primitives: number[]): Run {
  const shared: Record<string, Handler> = Object.create(null);
  return evaluator(term, ({ 0: key }) => (shared[key] ??= operator(unit, key, tables, primitives)));
}

/** `operator` for tables with no options and no in-place keys. A bundle then needs no code for those. */
export function plainOperator(unit: Unit, key: string, tables: number[]): Handler {
  let plan: Attempt[] | undefined;
  return (left, right) =>
    isObject(left) || isObject(right)
      ? offer((plan ??= plainPlanFor(unit, key, tables)), left, right)
      : undefined;
}

/** The same for one site, which gets hot code. */
export const hotPlainOperator = (unit: Unit, key: string, tables: number[]): Handler =>
  warmingOperator(key, false, () => plainPlanFor(unit, key, tables));

/** The dispatcher of one site, which is an operator or a whole formula. It gets hot code. */
export function operation(unit: Unit, index: number): Run {
  const { 0: at, 1: term, 2: role } = unit.operations![index];
  const { 0: tables, 1: primitives, 2: agree } = unit.scopes![at];
  const scope = { unit, tables, primitives };
  if (agree && primitives.every((each) => tableAt(unit, each).conservative)) agree();
  return typeof term === "string" ? forOperator(scope, term, role) : forFormula(scope, term, role);
}

/** `outer` is the dispatcher of the formula that it is part of, where an error's stack is to start. */
function forOperator(scope: TableScope, key: string, role?: Role, outer?: Function): Handler {
  const makePlan = (): Attempt[] => planFor(scope, key, outer ?? dispatch, role);
  const dispatch = warmingOperator(key, scope.primitives.length > 0, makePlan);
  return dispatch;
}

function warmingOperator(key: string, hasPrimitives: boolean, makePlan: () => Attempt[]): Handler {
  let plan: Attempt[] | undefined;
  // Two primitives need no table, which in an import cycle may not be there yet.
  const planOf = (left: unknown, right: unknown): Attempt[] =>
    hasPrimitives || isObject(left) || isObject(right) ? (plan ??= makePlan()) : [];
  const cold: Handler = (left, right) => offer(planOf(left, right), left, right);

  // Hot code is for one kind of operand. It hands any other kind on, to get hot code in its turn.
  function withRoomFor(kinds: number): Handler {
    if (kinds === 0) return cold;
    return warming(2, cold, (left, right) =>
      hotOperator(key, planOf(left, right), left, right, withRoomFor(kinds - 1)),
    );
  }
  return withRoomFor(MAX_KINDS);
}

function forFormula(scope: TableScope, term: Term, role?: Role): Run {
  const dispatchers = new Map<Application, Handler>();
  const roleOf = (part: Application): Role | undefined => (part === term ? role : undefined);
  function dispatcherOf(part: Application): Handler {
    if (!dispatchers.has(part))
      dispatchers.set(part, forOperator(scope, part[0], roleOf(part), dispatch));
    return dispatchers.get(part)!;
  }
  const planOf = (part: Application): Attempt[] => planFor(scope, part[0], dispatch, roleOf(part));

  const count = operandCountOf(term);
  const dispatch: Run = warming(count, evaluator(term, dispatcherOf), (...samples) => {
    const byHandlers = hotFormula(term, count, dispatcherOf);
    if (!samples.some(isObject)) return byHandlers;
    const promises = scope.tables.flatMap((each) => tableAt(scope.unit, each).components ?? []);
    return byComponents(term, samples, promises, planOf, byHandlers) ?? byHandlers;
  });
  return dispatch;
}

// The dispatcher of one site, which is one operator or a whole formula. It starts on the shared code,
// and once it has proved hot it gets code of its own, for the kinds of operand that pass there.
import { isObject } from "./classes.js";
import { evaluator, type Run } from "./formula.js";
import type { Handler } from "./operator-table.js";
import { offer, planFor, tableAt, type Attempt, type TableScope } from "./plan.js";
import { specializeFormula, specializeOperator } from "./specialize.js";
import { strictRules } from "./strict.js";
import type { Application, Role, Term, Unit } from "./unit.js";
import { MAX_KINDS, WarmingSite } from "./warming.js";

/** The function to call with a site's operands. Undefined from it means that the native code should run. */
export function operation(unit: Unit, index: number): Run {
  const { 0: at, 1: term, 2: role } = unit.operations![index];
  const { 0: tables, 1: primitives, 2: agree } = unit.scopes![at];
  const scope = { unit, tables, primitives, strictRules };
  if (agree && primitives.every((each) => tableAt(unit, each).conservative)) agree();
  return typeof term === "string"
    ? operatorSite(scope, term, role)
    : formulaSite(scope, term, role);
}

/** An error's stack starts at the caller of `entry`, which is this dispatcher unless it is part of another. */
function operatorSite(scope: TableScope, key: string, role?: Role, entry?: Function): Handler {
  let plan: Attempt[] | undefined;
  // Two primitives need no table, which in an import cycle may not be there yet.
  const planOf = (left: unknown, right: unknown): Attempt[] =>
    scope.primitives.length > 0 || isObject(left) || isObject(right)
      ? (plan ??= planFor(scope, key, entry ?? dispatch, role))
      : [];
  const cold: Handler = (left, right) => offer(planOf(left, right), left, right);

  // The code for one kind of operand passes any other kind on, to a site like this one.
  function chain(room: number): Handler {
    if (room === 0) return cold;
    const site = new WarmingSite(cold, (left, right) =>
      specializeOperator(key, planOf(left, right), left, right, chain(room - 1)),
    );
    return (left, right) => site.run(left, right);
  }
  const dispatch = chain(MAX_KINDS);
  return dispatch;
}

function formulaSite(scope: TableScope, term: Term, role?: Role): Run {
  const dispatchers = new Map<Application, Handler>();
  function dispatcherOf(part: Application): Handler {
    if (!dispatchers.has(part))
      dispatchers.set(
        part,
        operatorSite(scope, part[0], part === term ? role : undefined, dispatch),
      );
    return dispatchers.get(part)!;
  }
  const site = new WarmingSite(evaluator(term, dispatcherOf), (...operands) =>
    specializeFormula(term, operands.length, dispatcherOf),
  );
  // No spread: this runs amid user code, which may have replaced the array iterator.
  const dispatch: Run = (...operands) => Reflect.apply(site.run, site, operands);
  return dispatch;
}

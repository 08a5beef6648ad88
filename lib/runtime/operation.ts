// The dispatcher of one site, which is one operator or a whole formula. It starts on the shared code,
// and once it has proved hot it gets code of its own, which V8 can fit to the classes that pass there.
import { isObject } from "./classes.js";
import { offer, planFor, type Plan } from "./dispatch.js";
import { NATIVES } from "./natives.js";
import { specialize } from "./specialize.js";
import type { Term, Unit } from "./unit.js";

export type Run = (...operands: unknown[]) => unknown;

const HOT_AFTER = 50;

/** The function to call with a site's operands. Undefined from it means that the native code should run. */
export function operation(unit: Unit, index: number): Run {
  const { 0: scope, 1: term } = unit.operations![index];
  const { 0: tables, 1: primitives, 2: agree } = unit.scopes![scope];
  const plans: Record<string, Plan> = Object.create(null);
  const planOf = (key: string): Plan => (plans[key] ??= planFor(unit, key, tables, primitives));
  if (agree && planOf("===").candidates.every(({ conservative }) => conservative)) agree();

  function evaluate(part: Term, operands: unknown[]): unknown {
    if (typeof part === "number") return operands[part];
    if (part.length === 1) return part[0];
    const left = evaluate(part[1], operands);
    const right = part[2] === undefined ? undefined : evaluate(part[2], operands);
    const result = offer(planOf(part[0]), left, right, dispatch);
    return result === undefined ? NATIVES[part[0]](left, right) : result;
  }

  const site = new WarmingSite(
    (operands) => {
      if (primitives.length === 0 && !operands.some(isObject)) return undefined;
      if (typeof term !== "string") return evaluate(term, operands);
      return offer(planOf(term), operands[0], operands[1], dispatch);
    },
    () => specialize(term, planOf, dispatch),
  );
  // No spread: this runs amid user code, which may have replaced the array iterator.
  const dispatch: Run = (...operands) => Reflect.apply(site.run, site, operands);
  return dispatch;
}

class WarmingSite {
  #runs = 0;
  readonly #cold: (operands: unknown[]) => unknown;
  readonly #specialize: () => Run | undefined;

  constructor(cold: (operands: unknown[]) => unknown, hot: () => Run | undefined) {
    this.#cold = cold;
    this.#specialize = hot;
  }

  run(...operands: unknown[]): unknown {
    if (++this.#runs === HOT_AFTER) {
      const hot = this.#specialize();
      // Shadowing the method writes a property once, and V8 inlines through such a constant.
      if (hot) this.run = hot;
    }
    return this.#cold(operands);
  }
}

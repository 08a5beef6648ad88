import type { Run } from "./formula.js";

const HOT_AFTER = 50;

/** A site that sees more kinds of operand than this leaves the rest to the shared code. */
export const MAX_KINDS = 6;

/** Runs shared code until it has proved hot, and then code of its own. */
export class WarmingSite {
  #runs = 0;
  readonly #cold: Run;
  readonly #specialize: (...operands: unknown[]) => Run | undefined;

  constructor(cold: Run, specialize: (...operands: unknown[]) => Run | undefined) {
    this.#cold = cold;
    this.#specialize = specialize;
  }

  run(...operands: unknown[]): unknown {
    if (++this.#runs === HOT_AFTER) {
      const hot = Reflect.apply(this.#specialize, undefined, operands);
      // Shadowing the method writes a property once, and V8 inlines through such a constant.
      if (hot) this.run = hot;
    }
    return Reflect.apply(this.#cold, undefined, operands);
  }
}

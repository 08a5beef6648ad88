// The function that an index calls. For `x[k]`, `x[k] = v` and `k in x` it is the handler itself.
// `x?.[k]`, `x[k]()`, `delete x[k]` and `[x[k]] = …` must stay member expressions. So there it gives a
// stand-in for `x`, whose property `value` the generated code then uses.
import { refuseUnhandled } from "../core/errors.js";
import type { Run } from "../core/hot.js";
import { classNameOf, isObject } from "../core/match.js";
import { spellHandler } from "../core/on.js";
import type { IndexUse } from "../core/unit.js";
import { UNHANDLED, choose, maySet, probeOf, type Probe } from "./handler-order.js";
import type { Action, IndexParts } from "./table.js";

/** Gives nothing for an index that is native. */
export type Decide = (probe: Probe) => Run | undefined;

export function decisionFor(use: IndexUse, tables: IndexParts[], keyCount: number): Decide {
  function handlerOf(action: Action, probe: Probe): Run | undefined {
    const found = choose(tables, action, probe);
    return found === UNHANDLED ? refusal(action, keyCount) : found?.run;
  }

  const standingIn =
    (action: Action, give: (result: unknown, receiver: unknown) => unknown): Decide =>
    (probe) => {
      const run = handlerOf(action, probe);
      return (
        run &&
        ((...operands) => ({
          value: give(Reflect.apply(run, undefined, operands), operands[0]),
        }))
      );
    };

  /** A stand-in that can be read and written. */
  const reference: Run = (...operands) => {
    const [receiver, key] = [operands[0] as any, operands[keyCount] as PropertyKey];
    return {
      get value() {
        const run = handlerOf("get", probeOf(operands, keyCount));
        return run ? Reflect.apply(run, undefined, operands) : receiver[key];
      },
      set value(value: unknown) {
        const all = operands.concat([value]);
        const run = handlerOf("set", probeOf(all, keyCount));
        if (run) Reflect.apply(run, undefined, all);
        else if (use === "write") receiver[key] = value;
        else if (isObject(receiver)) Reflect.set(receiver, key, value);
      },
    };
  };

  switch (use) {
    case "get":
    case "set":
    case "has":
      return (probe) => handlerOf(use, probe);
    case "optional":
      return standingIn("get", (element) => element);
    case "call":
      return standingIn("get", (element, receiver) =>
        typeof element === "function"
          ? (...args: unknown[]) => Reflect.apply(element, receiver, args)
          : element,
      );
    case "delete":
      return standingIn("delete", () => undefined);
    default:
      return (probe) => (handlerOf("get", probe) || maySet(tables, probe) ? reference : undefined);
  }
}

function refusal(action: Action, keyCount: number): Run {
  return function refuse(...operands) {
    const [receiver, ...rest] = operands.map(classNameOf);
    const keys = rest.slice(0, keyCount).join(", ");
    const spelled = `${receiver}[${keys}]`;
    const what = {
      get: spelled,
      set: `${spelled} = ${rest[keyCount]}`,
      has: `${keyCount > 1 ? `(${keys})` : keys} in ${receiver}`,
      delete: `delete ${spelled}`,
    }[action];
    const wayOut = `Correct the index, or add ${spellHandler(action, operands)} to a table in scope.`;
    return refuseUnhandled(what, wayOut, refuse);
  };
}

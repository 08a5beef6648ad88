// The function that an index calls, for each use that code can make of it.
import { isObject } from "./classes.js";
import type { Run } from "./formula.js";
import { UNHANDLED, choose, maySet, probeOf, type Probe } from "./index-choice.js";
import type { Action, IndexParts } from "./indexing.js";
import { classNameOf, refuseUnhandled, spellHandler } from "./strict.js";
import type { IndexUse } from "./unit.js";

/** Gives nothing for an index that is native. */
export type Decide = (probe: Probe) => Run | undefined;

/** The key under which a stand-in has the element. */
const ELEMENT = "value";

export function decisionFor(use: IndexUse, tables: IndexParts[], keyCount: number): Decide {
  function handlerOf(action: Action, probe: Probe): Run | undefined {
    const found = choose(tables, action, probe);
    return found === UNHANDLED ? refusal(action, keyCount) : found?.run;
  }

  // The rest stay members, of a stand-in that reads, writes or has deleted the element.
  const standingIn =
    (action: Action, give: (result: unknown, receiver: unknown) => unknown): Decide =>
    (probe) => {
      const run = handlerOf(action, probe);
      return (
        run &&
        ((...operands) => ({
          [ELEMENT]: give(Reflect.apply(run, undefined, operands), operands[0]),
        }))
      );
    };

  const reference: Run = (...operands) => {
    const [receiver, key] = [operands[0] as any, operands[keyCount] as PropertyKey];
    return {
      get [ELEMENT]() {
        const run = handlerOf("get", probeOf(operands, keyCount));
        return run ? Reflect.apply(run, undefined, operands) : receiver[key];
      },
      set [ELEMENT](value: unknown) {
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
    const spelled = `${receiver}[${rest.slice(0, keyCount).join(", ")}]`;
    const what = {
      get: spelled,
      set: `${spelled} = ${rest[keyCount]}`,
      has: `${rest[0]} in ${receiver}`,
      delete: `delete ${spelled}`,
    }[action];
    const wayOut = `Correct the index, or add ${spellHandler(action, operands)} to a table in scope.`;
    return refuseUnhandled(what, wayOut, refuse);
  };
}

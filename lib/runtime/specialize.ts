// Writes out a hot site's work as a function of its own. V8 then fits it to what passes there, inlines
// the handlers, and often allocates no intermediate result. It inlines by size, so the code is short.
import { goesByPrototype, isObject } from "./classes.js";
import { passes } from "./dispatch.js";
import { fold, type Run } from "./formula.js";
import { NATIVES } from "./natives.js";
import type { Handler } from "./operator-table.js";
import { isUnary, type Attempt, type Check } from "./plan.js";
import type { Application, Term } from "./unit.js";

/** Gives a value a name in the generated text, which so holds only operators and made-up names. */
type Pass = (value: unknown) => string;

let functions = 0;

/** Gives nothing where code cannot be generated, as under a content security policy. */
function generate(write: (pass: Pass) => string): Run | undefined {
  const values: unknown[] = [];
  try {
    const code = write((value) => `k${values.push(value) - 1}`);
    const constants = values.map((_, i) => `const k${i} = k[${i}];`).join("");
    // The number keeps V8 from sharing one function, and so its feedback, between sites.
    // oxlint-disable-next-line no-implied-eval -- see Pass
    return new Function("k", `"use strict"; ${constants} return ${code}; // ${functions++}`)(
      values,
    );
  } catch {
    return undefined;
  }
}

// The plan, for operands of the same kinds as these two. Their types and prototypes settle most
// checks, so only the handlers that they leave in play are written. Other operands go to `otherwise`.
//
// (a, b) => { if (!(<a is a Vector> && typeof b === "number")) return otherwise(a, b); return times(a, b); }
export function specializeOperator(
  plan: Attempt[],
  left: unknown,
  right: unknown,
  otherwise: Handler,
): Run | undefined {
  const isSettled = ({ isLeft, classes }: Check): boolean =>
    !isObject(isLeft ? left : right) || classes.every(goesByPrototype);
  const isInPlay = ({ admits, checks }: Attempt): boolean =>
    admits(left, right) && checks.every((each) => !isSettled(each) || passes(each, left, right));

  return generate((pass) => {
    const steps = plan.filter(isInPlay).map(({ checks, handle }) => {
      const tests = checks
        .filter((each) => !isSettled(each))
        .map(
          ({ isLeft, covers, expected }) =>
            `${expected ? "" : "!"}${pass(covers)}(${isLeft ? "a" : "b"}) && `,
        );
      return `if (${tests.join("")}(r = ${pass(handle)}(a, b)) !== undefined) return r;`;
    });
    const isSame = `${sameKind("a", left, pass)} && ${sameKind("b", right, pass)}`;
    // A proxy may throw.
    return `(a, b) => { let r; try { r = ${isSame}; } catch {} if (!r) return ${pass(otherwise)}(a, b); ${steps.join(" ")} }`;
  });
}

function sameKind(x: string, sample: unknown, pass: Pass): string {
  if (sample === null) return `${x} === null`;
  const isOfType = `typeof ${x} === "${typeof sample}"`;
  if (!isObject(sample)) return isOfType;
  // `in` records the object's hidden class, from which V8 knows its prototype ahead.
  const prototype = `("~overlit" in ${x}, ${pass(Object.getPrototypeOf)}(${x}))`;
  return `${isOfType} && ${x} !== null && ${prototype} === ${pass(Object.getPrototypeOf(sample))}`;
}

// (x0, x1) => { if (<either is an object>) { let v0 = multiply(x0, x1); if (v0 === undefined) v0 = x0 * x1; … } }
export function specializeFormula(
  term: Term,
  count: number,
  dispatcherOf: (part: Application) => Handler,
): Run | undefined {
  return generate((pass) => {
    const names = Array.from({ length: count }, (_, i) => `x${i}`);
    const steps: string[] = [];
    const result = fold(term, names, {
      constant: pass,
      apply(part, a, b) {
        const key = part[0];
        if (!Object.hasOwn(NATIVES, key)) throw new TypeError(`Unknown operator ${key}`);
        const v = `v${steps.length}`;
        const native = isUnary(key) ? key[0] + a : `${a} ${key} ${b}`;
        steps.push(
          `let ${v} = ${pass(dispatcherOf(part))}(${a}, ${b}); if (${v} === undefined) ${v} = ${native};`,
        );
        return v;
      },
    });
    const hasObject = names.map((x) => `${pass(isObject)}(${x})`).join(" || ");
    return `(${names.join()}) => { if (${hasObject}) { ${steps.join(" ")} return ${result}; } }`;
  });
}

// Writes out a hot site's work as a function of its own. V8 then fits it to what passes there, inlines
// the handlers, and often allocates no intermediate result. It inlines by size, so the code is short.
import type { Match } from "./cases.js";
import { classTest, goesByPrototype, isObject } from "./classes.js";
import { fold, type Run } from "./formula.js";
import { NATIVES } from "./natives.js";
import type { Handler } from "./operator-table.js";
import { isEquality, isUnary, offer, passes, type Attempt, type Check } from "./plan.js";
import type { Application, Term } from "./unit.js";

/** Gives a value a name in the generated text, which so holds only operators and made-up names. */
type Pass = (value: unknown) => string;

let functions = 0;

/** Gives nothing where code cannot be generated, as under a content security policy. */
export function generate(write: (pass: Pass) => string): Run | undefined {
  const values: unknown[] = [];
  try {
    const code = write((value) => {
      if (!values.some((each) => Object.is(each, value))) values.push(value);
      return `k${values.findIndex((each) => Object.is(each, value))}`;
    });
    const names = values.map((_, i) => `k${i}`).join();
    // The number keeps V8 from sharing one function, and so its feedback, between sites.
    // oxlint-disable-next-line no-implied-eval -- see Pass
    const make = new Function(names, `"use strict"; return ${code}; // ${functions++}`);
    return Reflect.apply(make, undefined, values);
  } catch {
    return undefined;
  }
}

// The plan, for operands of the same kinds as these two. One test at the top settles which handlers
// apply, and any other operands go to `otherwise`. What follows the handler of an `on` is out of line.
//
// (a, b) => <a is a Vector> && typeof b === "number" ? times(a, b) : otherwise(a, b)
export function specializeOperator(
  key: string,
  plan: Attempt[],
  left: unknown,
  right: unknown,
  otherwise: Handler,
): Run | undefined {
  return generate((pass) => {
    const tests = new Set(
      [left, right].map((each, i) => sameKind("ab"[i], each, pass, !isEquality(key))),
    );
    const testsOf = (check: Check): string[] =>
      check.isLeft ? ownTests(check, "a", left, pass) : ownTests(check, "b", right, pass);
    const handlers: Handler[] = [];
    const rest = plan.filter(({ admits }) => admits(left, right));
    while (rest.length > 0) {
      const { checks, handle, isLikely } = rest.shift()!;
      // It takes one check to rule an attempt out, and all of them to rule it in.
      const failing = checks.filter((each) => !passes(each, left, right)).map(testsOf);
      const needed = failing.sort((x, y) => x.length - y.length)[0] ?? checks.flatMap(testsOf);
      needed.forEach((test) => tests.add(test));
      if (failing.length === 0 && handlers.push(handle) && isLikely) break;
    }
    if (rest.length > 0) handlers.push((a, b) => offer(rest, a, b));

    const calls = handlers.map((handle) => `${pass(handle)}(a, b)`);
    const steps = calls.map((call, i) =>
      i + 1 < calls.length ? `if ((r = ${call}) !== undefined) return r;` : `return ${call};`,
    );
    const isSame = Array.from(tests).join(" && ");
    // A revoked proxy throws when it is looked at, and yet JavaScript can compare it.
    const opening = isEquality(key) ? `try { r = ${isSame}; } catch {} if (r)` : `if (${isSame})`;
    return `(a, b) => { var r; ${opening} { ${steps.join(" ")} } else return ${pass(otherwise)}(a, b); }`;
  });
}

/** A prototype settles a check, but for the classes that have a test of their own. */
export function ownTests(
  { classes, covers }: Match,
  x: string,
  sample: unknown,
  pass: Pass,
): string[] {
  const asked = isObject(sample) ? classes.filter((type) => !goesByPrototype(type)) : [];
  if (!covers(sample)) return asked.map((type) => `!(${x} instanceof ${pass(type)})`);
  const matching = asked.find((type) => classTest(type)(sample));
  return matching ? [`${x} instanceof ${pass(matching)}`] : [];
}

const WRAPPERS: unknown[] = [Number, String, Boolean, BigInt, Symbol].map((each) => each.prototype);

// A look at an object records its hidden class, from which V8 knows its prototype ahead. `in` is the
// look that a Proxy minds least. But it needs a `typeof`, which makes V8 allocate the object. So
// arithmetic, where JavaScript itself would read from the operand, reads `constructor`.
export function sameKind(x: string, sample: unknown, pass: Pass, mayRead = false): string {
  if (sample === null) return `${x} === null`;
  const isOfType = `typeof ${x} === "${typeof sample}"`;
  if (!isObject(sample)) return isOfType;
  const prototype = Object.getPrototypeOf(sample);
  // A primitive has a wrapper's prototype, and would pass with no `typeof`.
  const [isThere, look] =
    mayRead && !WRAPPERS.includes(prototype)
      ? [`${x} !== undefined`, `${x}.constructor`]
      : [isOfType, `"constructor" in ${x}`];
  return `${x} !== null && ${isThere} && (${look}, ${pass(Object.getPrototypeOf)}(${x})) === ${pass(prototype)}`;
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

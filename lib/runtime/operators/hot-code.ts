// Writes a hot site's plan out as a function. V8 then inlines the handlers, and often allocates no
// intermediate result. It inlines only so many bytes, so the generated code is kept short.
import { generate, type Run } from "../core/hot.js";
import { ifAlike, isObject, ownTests, sameKind } from "../core/match.js";
import type { Application, Term } from "../core/unit.js";
import { NATIVES, fold } from "./formulas.js";
import { offer, passes, type Attempt, type Check } from "./handler-order.js";
import { isEquality, isUnary, type Handler } from "./keys.js";

// For operands of the same kinds as these two, one test settles which handlers apply.
//
// (a, b) => <a is a Vector> && typeof b === "number" ? times(a, b) : otherwise(a, b)
export function hotOperator(
  key: string,
  plan: Attempt[],
  left: unknown,
  right: unknown,
  otherwise: Handler,
): Run {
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
      if (failing.length > 0) continue;
      handlers.push(handle);
      if (isLikely) break;
    }
    // What comes after a handler that seldom declines is left to the shared code.
    if (rest.length > 0) handlers.push((a, b) => offer(rest, a, b));

    const calls = handlers.map((handle) => `${pass(handle)}(a, b)`);
    const last = calls.pop() ?? "";
    const steps = calls.map((call) => `if ((r = ${call}) !== undefined) return r;`);
    return ifAlike("a, b", tests, `var r; ${steps.join(" ")} return ${last};`, pass(otherwise));
  });
}

// (x0, x1) => { if (<either is an object>) { let v0 = multiply(x0, x1); if (v0 === undefined) v0 = x0 * x1; … } }
export function hotFormula(
  term: Term,
  count: number,
  dispatcherOf: (part: Application) => Handler,
): Run {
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

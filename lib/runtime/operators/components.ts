// A table may promise that its arithmetic on a class goes component by component. A hot formula then
// calls no handler: it tests its operands once, and makes one object, or none if it works in place.
//
// (x0, x1, x2) => <x0 and x1 are Vectors, and x2 a number> ? new Vector(x0.x + x1.x * x2, …) : otherwise(…)
import { generate, type Pass, type Run } from "../core/hot.js";
import { classTest, ifAlike, isObject, ownTests, sameKind, sourceOf } from "../core/match.js";
import type { Application, Term } from "../core/unit.js";
import { fold } from "./formulas.js";
import { IN_PLACE, passes, type Attempt } from "./handler-order.js";
import { isUnary } from "./keys.js";
import type { Components } from "./table.js";

/** Part of a formula, which is a number or an instance. */
interface Value {
  /** A value of its kind, to choose handlers by. */
  sample: unknown;
  /** The code for one of its components. A number stands for itself in each. */
  at(index: number): string;
  /** Whether the last operator changes its left operand. */
  isInPlace?: boolean;
}

/** Hot code for operands like these, if a promise covers every operator that meets an instance. */
export function byComponents(
  term: Term,
  samples: unknown[],
  promises: readonly Components[],
  planOf: (part: Application) => Attempt[],
  otherwise: Run,
): Run | undefined {
  const instance = samples.find(isObject);
  const promise = instance && promises.find(({ type }) => classTest(type)(instance));
  if (!promise) return undefined;
  const prototype = Object.getPrototypeOf(instance);
  const isCovered = (sample: unknown): boolean =>
    isObject(sample) ? Object.getPrototypeOf(sample) === prototype : typeof sample === "number";
  if (!samples.every(isCovered) || !isAsWritten(prototype, promise)) return undefined;

  const names = samples.map((_, i) => `x${i}`);
  const operands = names.map((x, i): Value => ({
    sample: samples[i],
    at: (index) => (isObject(samples[i]) ? `${x}_${index}` : x),
  }));
  const result = fold<Value | undefined>(term, operands, {
    constant: (k) => (typeof k === "number" ? { sample: k, at: () => spell(k) } : undefined),
    apply(part, a, b) {
      const right = isUnary(part[0]) ? NONE : b;
      return a && right && applied(part[0], a, right, planOf(part), promise);
    },
  });
  if (!result) return undefined;

  return generate((pass) => {
    const members = promise.keys.map((key) => `[${pass(key)}]`);
    const instances = names.filter((_, i) => isObject(samples[i]));
    const tests = new Set([
      ...names.map((x, i) => sameKind(x, samples[i], pass, true)),
      ...instances.flatMap((x) => sameMethods(x, prototype, promise, pass)),
    ]);
    const reads = instances.flatMap((x) => members.map((at, i) => `${x}_${i} = ${x}${at}`));
    const areNumbers = instances.flatMap((x) =>
      members.map((_, i) => `typeof ${x}_${i} === "number"`),
    );
    const ending = result.isInPlace
      ? `${members.map((at, i) => `x0${at} = ${result.at(i)};`).join(" ")} return ${pass(IN_PLACE)};`
      : `return new ${pass(prototype.constructor)}(${members.map((_, i) => result.at(i)).join()});`;
    const body = `const ${reads.join()}; if (${areNumbers.join(" && ")}) { ${ending} }`;
    return ifAlike(names.join(), tests, body, pass(otherwise));
  });
}

/** The right operand of `-x`. */
const NONE: Value = { sample: undefined, at: () => "" };

const spell = (k: number): string => (Object.is(k, -0) ? "(-0)" : `(${k})`);

function applied(
  key: string,
  a: Value,
  b: Value,
  plan: Attempt[],
  promise: Components,
): Value | undefined {
  if (!/^([-+*/]|-x)$/.test(key)) return undefined;
  const instance = [a.sample, b.sample].find(isObject);
  const attempt = instance && attemptFor(plan, a.sample, b.sample, promise);
  if (instance && !attempt) return undefined;
  if (attempt?.isInPlace && !isObject(a.sample)) return undefined;
  const byReciprocal = key === "/" && promise.reciprocal && instance && !isObject(b.sample);
  function at(i: number): string {
    if (isUnary(key)) return `(-${a.at(i)})`;
    return byReciprocal ? `(${a.at(i)} * (1 / ${b.at(i)}))` : `(${a.at(i)} ${key} ${b.at(i)})`;
  }
  return { sample: instance ?? 0, at, isInPlace: attempt?.isInPlace };
}

/** The attempt that takes all operands of these kinds, if it is one that the promise covers. */
function attemptFor(
  plan: Attempt[],
  a: unknown,
  b: unknown,
  promise: Components,
): Attempt | undefined {
  for (const attempt of plan.filter(({ admits }) => admits(a, b))) {
    const failing = attempt.checks.filter((check) => !passes(check, a, b));
    const isPromised = attempt.table?.components?.includes(promise);
    if (failing.length === 0) return isPromised && attempt.isLikely ? attempt : undefined;
    // A class with a test of its own might let another table take the next instance.
    const goesByKind = failing.some(
      (check) => ownTests(check, "", check.isLeft ? a : b, () => "").length === 0,
    );
    if (!isPromised && !goesByKind) return undefined;
  }
  return undefined;
}

/** Whether this is the class's prototype, and no subclass's, with the methods that its text gave it. */
function isAsWritten(prototype: any, { type, methods = [] }: Components): boolean {
  const isOfClass = (parent: object | null): boolean => classTest(type)(Object.create(parent));
  if (!isOfClass(prototype) || isOfClass(Object.getPrototypeOf(prototype))) return false;
  const { constructor } = prototype;
  const isOriginal = (name: string): boolean =>
    prototype[name]?.name === name && sourceOf(constructor).includes(sourceOf(prototype[name]));
  return constructor.prototype === prototype && methods.every(isOriginal);
}

/** V8 settles these tests when it optimizes, and starts over if a method is replaced. */
const sameMethods = (
  x: string,
  prototype: any,
  { methods = [] }: Components,
  pass: Pass,
): string[] =>
  ["constructor", ...methods].map((name) => `${x}[${pass(name)}] === ${pass(prototype[name])}`);

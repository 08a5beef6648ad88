// Writes out what `offer` has been doing at one site, with each class test and handler in its place.
// V8 then keeps only the branches that run there, inlines the handlers, and often allocates no
// intermediate result. It inlines by size, so the attempts that were never needed are left to `offer`.
import { isObject, primitiveTest, type Class } from "./classes.js";
import { offer, type Attempt, type Plan } from "./dispatch.js";
import { NATIVES } from "./natives.js";
import type { Term } from "./unit.js";

type Run = (...operands: unknown[]) => unknown;

let sites = 0;

/** The text of one function. It holds only operators and made-up names: every value is passed in. */
class Writer {
  readonly values: unknown[] = [];
  body = "";
  arity = 0;
  readonly #planOf: (key: string) => Plan;
  readonly #callee: Function;
  #results = 0;

  constructor(planOf: (key: string) => Plan, callee: Function) {
    this.#planOf = planOf;
    this.#callee = callee;
  }

  pass(value: unknown): string {
    const index = this.values.findIndex((known) => Object.is(known, value));
    return `k${index < 0 ? this.values.push(value) - 1 : index}`;
  }

  /** Adds the statements that work out part of a formula, and gives the name of its value. */
  part(part: Term | undefined): string {
    if (part === undefined) return "undefined";
    if (typeof part === "number") {
      this.arity = Math.max(this.arity, part + 1);
      return `x${part}`;
    }
    if (part.length === 1) return this.pass(part[0]);
    const key = part[0];
    const a = this.part(part[1]);
    const b = this.part(part[2]);
    if (!Object.hasOwn(NATIVES, key)) throw new TypeError(`Unknown operator ${key}`);
    this.operator(key, a, b, `r = ${key[1] === "x" ? key[0] + a : `${a} ${key} ${b}`}`);
    this.body += `const v${this.#results} = r;\n`;
    return `v${this.#results++}`;
  }

  /** Adds a block that leaves a handler's result in `r`, or else runs `otherwise`. */
  operator(key: string, a: string, b: string, otherwise: string): void {
    const plan = this.#planOf(key);
    const { attempts, candidates, reach } = plan;
    const hasObject = `(${this.pass(isObject)}(${a}) || ${this.pass(isObject)}(${b}))`;
    const takes = (call: string): string => `(r = ${call}) !== undefined) break d;\n`;
    const flags = new Set<string>();
    const covers = ({ classes, covers: test }: Attempt, x: string): string => {
      if (classes.includes(Object)) return "true";
      const flag = x + this.pass(classes);
      // A proxy may throw.
      const statement = `try { ${flag} = ${this.#test(classes, x)} } catch { ${flag} = ${this.pass(test)}(${x}) }`;
      if (!flags.has(flag)) this.body += `let ${flag}; ${statement}\n`;
      flags.add(flag);
      return flag;
    };

    this.body += /^[=!]/.test(key) ? `d: { if (${a} != null && ${b} != null) {\n` : "d: { {\n";
    for (let i = 0; i < reach; i++) {
      const { classes, handle, isForLeft, takesPrimitives } = attempts[i];
      const tests = isForLeft
        ? [covers(attempts[i], a)]
        : [`!${covers(attempts[i], a)}`, covers(attempts[i], b)];
      if (!takesPrimitives && classes.some((type) => type === Object || primitiveTest(type)))
        tests.push(hasObject);
      this.body += `if (${tests.join(" && ")} && ${takes(`${this.pass(handle)}(${key[1] === "x" ? a : `${a}, ${b}`})`)}`;
    }
    if (reach < attempts.length || candidates.some(({ unhandled }) => unhandled)) {
      const rest = (left: unknown, right: unknown): unknown =>
        offer(plan, left, right, this.#callee, reach);
      const isOffered = attempts.some(({ takesPrimitives }) => takesPrimitives) || hasObject;
      this.body += `if (${isOffered} && ${takes(`${this.pass(rest)}(${a}, ${b})`)}`;
    }
    this.body += `} ${otherwise}; }\n`;
  }

  #test(classes: Class[], x: string): string {
    const primitives = classes
      .filter(primitiveTest)
      .map(({ name }) => `typeof ${x} === "${name.toLowerCase()}"`);
    const instances = classes.map((type) => `${x} instanceof ${this.pass(type)}`).join(" || ");
    // `in` records the object's hidden class, which `instanceof` does not. V8 then knows the answer ahead.
    return primitives
      .concat(`${this.pass(isObject)}(${x}) && ("~overlit" in ${x}, ${instances})`)
      .join(" || ");
  }
}

/** Gives nothing where code cannot be generated, as under a content security policy. */
export function specialize(
  term: string | Term,
  planOf: (key: string) => Plan,
  callee: Function,
): Run | undefined {
  try {
    const writer = new Writer(planOf, callee);
    if (typeof term === "string") writer.operator(term, "x0", "x1", "return");
    else writer.part(term);
    const operands = Array.from({ length: writer.arity || 2 }, (_, i) => `x${i}`);
    // A formula of primitives is left to the code as written.
    const hasObject =
      !writer.arity || operands.map((x) => `${writer.pass(isObject)}(${x})`).join(" || ");
    // The number keeps V8 from sharing one function, and so its feedback, between sites.
    const source = `"use strict"; return (${operands.join()}) => { let r; if (${hasObject}) { ${writer.body} } return r; }; // ${sites++}`;
    // oxlint-disable-next-line no-implied-eval -- see Writer
    return new Function(writer.values.map((_, i) => `k${i}`).join(), source).apply(
      undefined,
      writer.values,
    );
  } catch {
    return undefined;
  }
}

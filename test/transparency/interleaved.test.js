// Tasks and generators take turns, and the code around them changes their variables in between.
// Each operand, receiver and key must still be read just when JavaScript reads it.
import assert from "node:assert";
import { compileFunction } from "node:vm";
import fc from "fast-check";
import t from "tap";
import * as identity from "../helpers/identity.js";
import { run } from "../helpers/run.js";
import { fill, holds, pick } from "../helpers/seeded.js";

const number = pick("a", "a", "b", "own");
const object = pick("o", "o", "p");
const gap = pick(" ", " ", " ", "\n");

/** `pause` is `await` or `yield`. Without `writes`, only the variables' own function changes them. */
const expressions = (pause, writes) =>
  fc.letrec((tie) => {
    const e = tie("expression");
    const key = pick('"n"', `${pause} "n"`, `(${pause} 0, "n")`, '(poke(), "n")');
    const written = writes ? number : pick("own");
    return {
      expression: fc.oneof(
        { maxDepth: 3, depthSize: "small" },
        fc.oneof(number, pick(`(${pause} 2)`, `(${pause} 3)`, "poke()")),
        fill`${number} ${pick("+", "*", "-", "<", "==")}${gap}(${pause} ${e})`,
        fill`${number} ${pick("+", "*")}${gap}(${e})`,
        fill`(${e}) + ${number} * (${e})`,
        fill`(${object}[${key}] ${pick("+=", "*=")}${gap}${e})`,
        fill`(${object}.n += ${e})`,
        fill`${object}[${key}]++`,
        fill`${object}?.self().f(${e})`,
        fill`(${written} ${pick("=", "+=")} ${e})`,
        fill`([${written}] = [${e}])[0]`,
        fill`${written}++`,
        fill`${number} + (class { static [(${e})] = 1 }).length`,
        writes ? fill`(${object} = box(${e})).n` : e,
      ),
    };
  }).expression;

const task = (writes) =>
  fc.oneof(
    fill`(async () => { let own = 1; log(${expressions("await", writes)}); })();`,
    fill`drive(function* () { let own = 1; log(${expressions("yield", writes)}); }());`,
    fill`drive(async function* () { let own = 1; log(${expressions("yield", writes)}); }());`,
  );

const change = pick("a++;", "b = a * 2;", "o = box(a);", "[o, p] = [p, o];", "for (a of [7, 9]);");

/** The variables belong to an async function, or to a generator that `poke` resumes. */
const program = fc.tuple(fc.boolean(), fc.boolean()).chain(([isGenerator, writes]) => {
  const step = fc.oneof(task(writes), change, pick(isGenerator ? "yield;" : "await 0; poke();"));
  return fc.array(step, { minLength: 3, maxLength: 8 }).map((steps) => {
    const body = `let a = 2, b = 3, o = box(5), p = box(7);\n${steps.join("\n")}\na = 100; o = box(200);`;
    return isGenerator ? `drive(function* () { ${body} }());` : `(async () => { ${body} })();`;
  });
});

async function observe(start) {
  const seen = [];
  const boxes = [];
  const waiting = [];
  // A generator that is running is not in the list, so none is resumed from inside itself.
  const poke = () => {
    if (waiting.length > 0) drive(...waiting.shift());
    return 1;
  };
  function drive(steps, value) {
    const park = (step) => step.done || waiting.push([steps, step.value]);
    const step = steps.next(value);
    if (step.then) step.then(park);
    else park(step);
  }
  const methods = {
    self() {
      return this;
    },
    f(n) {
      return this.n + n;
    },
  };
  const box = (n) => boxes[boxes.push({ n, ...methods }) - 1];
  start({ log: (value) => seen.push(value), box, drive, poke });
  for (let turn = 0; turn < 300; turn++) await Promise.resolve(poke());
  return [seen, boxes.map(({ n }) => n)];
}

const DIALECTS = [
  ["use operators { declining } from './identity.js'"],
  identity.clauses("operators", "declining", ["self", "f"]),
  identity.clauses("primitives", "imitating", ["self", "f"]),
  [...identity.clauses("operators", "declining", ["f"]), identity.indexedBy("mimicking")],
];

t.test("interleaved programs do what native ones do", (t) =>
  holds(
    t,
    400,
    fc.asyncProperty(program, async (source) => {
      const expected = await observe((scope) =>
        compileFunction(source, Object.keys(scope))(...Object.values(scope)),
      );
      for (const directives of DIALECTS) {
        const seen = await observe((scope) =>
          run(source, { directives, exports: identity, scope }),
        );
        assert.deepStrictEqual(seen, expected, directives.join("\n"));
      }
    }),
  ),
);

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { matrix } from "./helpers/long.js";
import { ROOT, node, prints } from "./helpers/process.js";

t.jobs = 2;

const OUTPUT = {
  "allocations.js": ["line 9: 4950 × array", "line 8: 100 × object", "line 6: 1 × array"],
  "assert.js": [
    "assertion failed:",
    "  cart.items.length * 2 <= cart.limit is false",
    "  cart.limit is 3",
    "  cart.items.length * 2 is 4",
    "  cart.items.length is 2",
  ],
  "brackets.js": ["hello world", "one and one is 2"],
  "builtins.js": ["[ 0, 1, 2, 3 ]", "undefined"],
  "collections.js": ["{ host: 'localhost', port: 8080 } [ 'web', 'test' ]", "true true"],
  "default-dict.js": ["2 0 [ 'to', 'be', 'or' ]"],
  "dict-operators.jsx2": [
    "Dict { apples: 3, pears: 4, plums: 1 }",
    "Dict { pears: 0 }",
    "Dict { apples: true, pears: true, plums: false }",
    "3 0 true",
  ],
  "dict.jsx2": [
    "true true",
    "Dict { a: 5, b: 8 }",
    "Dict { a: 5 }",
    "Dict { a: 5, b: 8, c: 1 }",
    "{ a: 5, b: 8 }",
  ],
  "extensions.js": ["true true ho", "true", "[ 'ADA', 'GRACE' ]", "false"],
  "html.js": ["<ul><li>Tom &#38; Jerry</li><li>&#60;script&#62;</li></ul>"],
  "immutable.js": ['{"user":{"tags":["new"]}} {"user":{"tags":["new","admin"]}}', "true"],
  "invoice.js": [
    '{"net":140.23,"vat":26.64,"total":166.87}',
    "a third each: 55.62333333333333333333333333333333, or 55.62",
  ],
  "lists.js": [
    "c a",
    "limited: RangeError",
    "readOnly: TypeError",
    "item 1 is now milk",
    "item 0 is now coffee",
  ],
  "matrix.js": ["[ 1, 0 ] [ 2, 0 ]"],
  "rainfall.js": [
    "wet: [ 'Tue', 'Fri', 'Sat' ] the last: Sat",
    "dry at the weekend: Set(1) { 'Sun' } false",
  ],
  "records.js": ["knight", "2"],
  "show.js": ["prices.length = 3", "Math.max(...prices) + 1 = 6", "total = 18"],
  "strings.js": ["The Quick Brown Fox 3", "ababab 2", "NaN"],
  "subscription.js": [
    "14 of 28 days cost 10.00, and 9.99 goes back",
    "33.33 + 33.34 + 33.33 = 100",
  ],
  "temporal.js": ["due on 2025-02-28", "4 days late"],
  "three.js": ["2 3.75 0", "-4 -7.5 1"],
  "tsl.js": ["true", "OVERLIT_NOT_A_CONDITION"],
  "tuples.js": ["(3, (4, 5)) true", "[ 3, [ 4, 5 ] ]"],
  "vectors.js": [
    "now at (6, 9), going back by (-3, -4)",
    'Vector has operators only where a "use operators" directive names its table. Add one to this file or function.',
  ],
};

const index = readFileSync(join(ROOT, "demo/README.md"), "utf8");

const DEMOS = readdirSync(join(ROOT, "demo")).filter((each) => /\.js(x2)?$/.test(each));

for (const name of matrix(DEMOS, ["dict.jsx2", "invoice.js", "vectors.js", "assert.js"])) {
  t.test(name, async (t) => {
    prints(
      t,
      await node(ROOT, ["--import", "./loader", `demo/${name}`]),
      OUTPUT[name].join("\n"),
      "its output",
    );
    t.match(index, `[${name}](${name})`, "it is listed");
  });
}

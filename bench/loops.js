import { importCopy } from "./copies.js";
import { compare, race, report } from "./measure.js";
import * as calls from "./workloads/calls.js";
import * as invoice from "./workloads/invoice.js";
import * as native from "./workloads/loops.js";

const loopsAs = (name, directives) => importCopy("loops.js", name, directives);

const dict = await loopsAs("loops.jsx2");
compare("Dict literals in a .jsx2 loop", dict.objects, "native", native.objects, 1.3);
compare("List literals in a .jsx2 loop", dict.arrays, "native", native.arrays, 1.3);
compare("float arithmetic in a .jsx2 file", dict.mandelbrot, "native", native.mandelbrot, 1.2);
compare("integer arithmetic in a .jsx2 file", dict.integers, "native", native.integers, 1.2);
compare("calls of a function of 14 operators", dict.smallCalls, "native", native.smallCalls, 1.3);
compare("an extension method of Array", calls.arrayMethod, "a direct call", calls.arrayFunction, 3);
compare(
  "an extension method of Number",
  calls.numberMethod,
  "a direct call",
  calls.numberFunction,
  3,
);
compare("an invoice sum in decimal", invoice.inDialect, "decimal.js by hand", invoice.byHand, 0.5);

const table = new URL("../demo/lib/text.js", import.meta.url);
const primitives = await loopsAs("primitives.mjs", `"use primitives { strings } from '${table}'";`);
const decimal = await loopsAs("decimal.mjs", '"use dialect decimal";');
compare("an integer loop under use primitives", primitives.integers, "native", native.integers);
compare("an integer loop in decimal", decimal.integers, "native", native.integers);
compare("map and filter on a List", dict.mapAndFilter, "an Array", native.mapAndFilter);
for (const length of [100, 1000, 5000, 10_000]) {
  const [ours, theirs] = [dict, native].map(
    ({ drain }) =>
      () =>
        drain(length),
  );
  compare(
    `draining a List of ${length} with shift`,
    ours,
    "an Array",
    theirs,
    length === 5000 ? 20 : undefined,
    10_000 / length,
  );
}

// Each run takes a new copy of the function, so that V8 has to optimize it in the middle of its loop.
async function firstCalls(extension) {
  const copies = await Promise.all(
    Array.from({ length: 9 }, (_, i) => loopsAs(`copy${i}${extension}`)),
  );
  return () => copies.pop().longSum();
}
const first = race({ ours: await firstCalls(".jsx2"), theirs: await firstCalls(".mjs") }, 9);
report("a float sum in one long loop, run once", "native", first.ours / first.theirs, 1.3);

import { compare } from "./measure.js";
import { fallByMethods, fallByOn, fallByOperators } from "./workloads/bodies.js";
import { byClones, byOperators, inPlace, particles } from "./workloads/particles.js";
import { multiplyByIndex, multiplyByMethods } from "./workloads/matrices.js";
import * as physics from "./workloads/physics.js";

const { moveByOperators, moveByMethods, orbitByOperators, orbitByMethods } = physics;
compare(
  "vector arithmetic, with two tables in scope",
  moveByOperators,
  "method calls",
  moveByMethods,
  3,
);
compare(
  "complex arithmetic, with two tables in scope",
  orbitByOperators,
  "method calls",
  orbitByMethods,
  3,
);
compare("p + v * 0.01 - 0.5 * g, by on", fallByOn, "method calls", fallByMethods, 3, 1000);
compare("the same by plain handlers", fallByOperators, "method calls", fallByMethods, 3, 1000);

const stepping =
  (step, all = particles()) =>
  () =>
    step(all);
compare("particles in three", stepping(byOperators), "clone() chains", stepping(byClones), 3);
compare("the same", stepping(byOperators), "in-place methods", stepping(inPlace), 3);
compare("grid[i, j] in a matrix product", multiplyByIndex, "at(i, j)", multiplyByMethods, 2);

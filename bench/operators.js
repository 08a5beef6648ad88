import { compare } from "./measure.js";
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

// A longer expression, on members and outer variables.
import { Vector } from "./algebra.js";

const gravity = new Vector(0.5, -9.8, 0.5);
const bodies = Array.from({ length: 256 }, (_, i) => ({
  p: new Vector(i + 0.5, 0.5, 0.5),
  v: new Vector(0.25, i + 0.5, 1.5),
}));

export function fallByOperators() {
  "use operators { vectors, complexes } from './algebra.js'";
  let sum = 0;
  for (const b of bodies) sum += (b.p + b.v * 0.01 - 0.5 * gravity).y;
  return sum;
}

export function fallByOn() {
  "use operators { strictVectors, complexes } from './algebra.js'";
  let sum = 0;
  for (const b of bodies) sum += (b.p + b.v * 0.01 - 0.5 * gravity).y;
  return sum;
}

export function fallByMethods() {
  let sum = 0;
  for (const b of bodies) sum += b.p.plus(b.v.times(0.01)).minus(gravity.times(0.5)).y;
  return sum;
}

// Each computation twice: with operators, under both tables, and with method calls.
import { Complex, Vector } from "./algebra.js";

const velocities = Array.from({ length: 256 }, (_, i) => new Vector(i + 0.5, 0.25 - i, 1.5));
const points = Array.from({ length: 64 }, (_, i) => new Complex(i / 256 - 0.3, 0.2 - i / 512));

export function moveByOperators() {
  "use operators { vectors, complexes } from './algebra.js'";
  let position = new Vector(0.5, 0.5, 0.5);
  for (let i = 0; i < 2000; i++) position = position + velocities[i & 255] * 0.01;
  return position.x;
}

export function moveByMethods() {
  let position = new Vector(0.5, 0.5, 0.5);
  for (let i = 0; i < 2000; i++) position = position.plus(velocities[i & 255].times(0.01));
  return position.x;
}

export function orbitByOperators() {
  "use operators { vectors, complexes } from './algebra.js'";
  let total = 0;
  for (const c of points) {
    let z = c;
    for (let i = 0; i < 30; i++) z = z * z + c;
    total += z.re;
  }
  return total;
}

export function orbitByMethods() {
  let total = 0;
  for (const c of points) {
    let z = c;
    for (let i = 0; i < 30; i++) z = z.times(z).plus(c);
    total += z.re;
  }
  return total;
}

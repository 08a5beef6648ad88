// Operators for a class, on either side. Where the directive is missing, the guard says so.
import { Vector } from "./lib/vector.js";

function move(position, speed) {
  "use operators { vectors } from './lib/vector.js'";
  position += 2 * speed;
  return "now at " + position + ", going back by " + -speed;
}

console.log(move(new Vector(0, 1), new Vector(3, 4)));

try {
  // @ts-expect-error -- out of scope
  console.log(2 * new Vector(3, 4));
} catch (error) {
  console.log(error.message);
}

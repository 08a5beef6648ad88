"use operators { vectors }";
import { on, operators } from "overlit";

class Vec {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
}

const add = (a, b) => new Vec(a.x + b.x, a.y + b.y);
const scale = (k, v) => new Vec(k * v.x, k * v.y);

const vectors = operators(
  Vec,
  {
    "+": on(Vec, Vec, add),
    "*": on(Number, Vec, scale),
    "-x": on(Vec, (v) => scale(-1, v)),
  },
  { strict: true },
);

const position = new Vec(1, 2);
const speed = new Vec(3, 4);
console.log(position + 2 * speed);
console.log(-speed);

// A strict table refuses the rest. Try: position + 1

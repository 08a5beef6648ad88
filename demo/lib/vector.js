import { operators } from "overlit";

export class Vector {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  toString() {
    return `(${this.x}, ${this.y})`;
  }
}

const scale = (v, k) => (typeof k === "number" ? new Vector(v.x * k, v.y * k) : undefined);

export const vectors = operators(
  Vector,
  {
    "+": (a, b) =>
      a instanceof Vector && b instanceof Vector ? new Vector(a.x + b.x, a.y + b.y) : undefined,
    "*": (a, b) => scale(a, b) ?? scale(b, a),
    "-x": (v) => scale(v, -1),
  },
  { guard: true },
);

import { on, operators } from "overlit";

export class Vector {
  constructor(x, y, z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  plus(other) {
    return new Vector(this.x + other.x, this.y + other.y, this.z + other.z);
  }

  minus(other) {
    return new Vector(this.x - other.x, this.y - other.y, this.z - other.z);
  }

  times(factor) {
    return new Vector(this.x * factor, this.y * factor, this.z * factor);
  }
}

export class Complex {
  constructor(re, im) {
    this.re = re;
    this.im = im;
  }

  plus(other) {
    return new Complex(this.re + other.re, this.im + other.im);
  }

  times({ re, im }) {
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re);
  }
}

export const vectors = operators(Vector, {
  "+": (a, b) => (a instanceof Vector && b instanceof Vector ? a.plus(b) : undefined),
  "-": (a, b) => (a instanceof Vector && b instanceof Vector ? a.minus(b) : undefined),
  "*": (a, b) =>
    typeof b === "number" ? a.times(b) : typeof a === "number" ? b.times(a) : undefined,
});

export const complexes = operators(Complex, {
  "+": (a, b) => (a instanceof Complex && b instanceof Complex ? a.plus(b) : undefined),
  "*": (a, b) => (a instanceof Complex && b instanceof Complex ? a.times(b) : undefined),
});

export const strictVectors = operators(
  Vector,
  {
    "+": on(Vector, Vector, (a, b) => a.plus(b)),
    "-": on(Vector, Vector, (a, b) => a.minus(b)),
    "*": [on(Vector, Number, (v, k) => v.times(k)), on(Number, Vector, (k, v) => v.times(k))],
  },
  { strict: true },
);

// A matrix product, by index and by method.
import { indexing, on } from "overlit";

const SIZE = 16;

class Grid {
  cells = Float64Array.from({ length: SIZE * SIZE }, (_, i) => i + 0.5);

  at(i, j) {
    return this.cells[i * SIZE + j];
  }

  put(i, j, value) {
    this.cells[i * SIZE + j] = value;
  }
}

export const cells = indexing(Grid, {
  get: on(Grid, Number, Number, (grid, i, j) => grid.at(i, j)),
  set: on(Grid, Number, Number, Number, (grid, i, j, value) => grid.put(i, j, value)),
});

const [a, b, product] = [new Grid(), new Grid(), new Grid()];

export function multiplyByIndex() {
  "use indexing { cells }";
  for (let i = 0; i < SIZE; i++) {
    for (let j = 0; j < SIZE; j++) {
      let sum = 0;
      for (let k = 0; k < SIZE; k++) sum += a[(i, k)] * b[(k, j)];
      product[(i, j)] = sum;
    }
  }
  return product.at(3, 5);
}

export function multiplyByMethods() {
  for (let i = 0; i < SIZE; i++) {
    for (let j = 0; j < SIZE; j++) {
      let sum = 0;
      for (let k = 0; k < SIZE; k++) sum += a.at(i, k) * b.at(k, j);
      product.put(i, j, sum);
    }
  }
  return product.at(3, 5);
}

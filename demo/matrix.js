// A matrix with two keys. Formatters write `m[i, j]` as `m[(i, j)]`, which means the same.
"use indexing { cells }";
import { indexing, on } from "overlit";

class Matrix {
  rows = [
    [0, 0],
    [0, 0],
  ];
}

const cells = indexing(Matrix, {
  get: [
    on(Matrix, Number, Number, (m, i, j) => m.rows[i][j]),
    on(Matrix, Number, (m, i) => m.rows[i]),
  ],
  set: on(Matrix, Number, Number, Number, (m, i, j, value) => (m.rows[i][j] = value)),
});

const m = new Matrix();
m[(0, 0)] = 1;
m[(0, 1)] += 2;
[m[(0, 1)], m[(1, 0)]] = [m[(1, 0)], m[(0, 1)]];
console.log(m[0], m[1]);

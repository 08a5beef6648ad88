"use indexing { cells }";
import { indexing, on } from "overlit";

class Grid {
  rows = [
    [1, 2],
    [3, 4],
  ];
}

const cells = indexing(Grid, {
  get: on(Grid, Number, Number, (g, i, j) => g.rows[i][j]),
  set: on(Grid, Number, Number, Number, (g, i, j, n) => {
    g.rows[i][j] = n;
  }),
});

const grid = new Grid();
grid[1, 0] += 10;
console.log(grid[1, 0], grid.rows);

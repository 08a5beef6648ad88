// Counts visits to the cells of a grid, with compound keys. The first visit to a cell makes its key,
// and three more find it. Each call has a new grid, since earlier keys may still be alive.
import { Record, Tuple } from "@bloomberg/record-tuple-polyfill";

function cellsVisited(keyAt, grid) {
  const visits = new Map();
  for (let i = 0; i < 256; i++) {
    const key = keyAt(grid + (i & 7), (i >> 3) & 7);
    visits.set(key, (visits.get(key) ?? 0) + 1);
  }
  return visits.size;
}

function onNewGrids(keyAt) {
  let grid = 0;
  return () => cellsVisited(keyAt, (grid += 8));
}

export const records = onNewGrids((x, y) => {
  "use dialect records";
  return { x, y, layer: "ground" };
});

export const tuples = onNewGrids((x, y) => {
  "use dialect records";
  return [x, y];
});

export const polyfillRecords = onNewGrids((x, y) => Record({ x, y, layer: "ground" }));

export const polyfillTuples = onNewGrids((x, y) => Tuple(x, y));

// Which lines allocate most? perSite gives each literal a counter of its own.
import { report } from "./lib/counted.js";

function pairs(count) {
  "use literals { counted as object, counted as array } from './lib/counted.js'";
  const all = [];
  for (let i = 0; i < count; i++) {
    const row = { i };
    for (let j = 0; j < i; j++) all.push([row, j]);
  }
  return all;
}

pairs(100);
report();

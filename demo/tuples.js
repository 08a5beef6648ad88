// A directive in a function reaches that function, and nothing else.
function corner() {
  "use literals { Tuple as array } from './lib/tuple.js'";
  return [3, [4, 5]];
}

console.log(`${corner()}`, Object.isFrozen(corner()));
console.log([3, [4, 5]]);

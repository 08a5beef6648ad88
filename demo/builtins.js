// A name that needs no import, and is no global either.
"use builtins { range } from './lib/prelude.js'";

console.log(range(4));
console.log(typeof globalThis.range);

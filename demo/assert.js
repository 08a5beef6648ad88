// An assert that shows the value of each part when it fails.
"use macros { assert } from './lib/assert.js'";

const cart = { items: ["tea", "milk"], limit: 3 };

assert(cart.items.includes("tea"));
try {
  assert(cart.items.length * 2 <= cart.limit);
} catch (error) {
  console.log(error.message);
}

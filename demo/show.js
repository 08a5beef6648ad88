// A macro sees the code itself, so it can print an expression's text beside its value.
"use macros { show } from './lib/show.js'";

const prices = [3, 4, 5];
const total = show(prices.length) * show(Math.max(...prices) + 1);
show(total);

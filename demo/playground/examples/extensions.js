"use extensions { seconds, sum }";
import { getter, method } from "overlit";

const seconds = getter(Number, (n) => n * 1000);
const sum = method(Array, (xs) => xs.reduce((a, b) => a + b));

console.log([1, 2, 3].sum());
await new Promise((done) => setTimeout(done, 0.25.seconds));
console.log("a quarter of a second later");

// No prototype was touched.
console.log("sum" in Array.prototype);

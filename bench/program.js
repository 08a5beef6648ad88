// Races two copies of one program for programs.js, in a process of their own, and prints the ratio.
import assert from "node:assert";
import { createRequire } from "node:module";
import { race } from "./measure.js";

const [size, ...files] = process.argv.slice(2);
const [ours, native] = files.map((file) => {
  const program = createRequire(file)(file).newInstance();
  return () => assert(program.innerBenchmarkLoop(Number(size)), `${file} gave a wrong result`);
});

// About two seconds in all, unless the program is too slow for that.
const trial = race({ ours, native }, 2);
const rounds = Math.min(Math.max(2000 / (trial.ours + trial.native), 9), 600);
const times = race({ ours, native }, rounds);
console.log(times.ours / times.native);

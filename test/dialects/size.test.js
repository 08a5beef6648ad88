import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import overlit from "overlit/esbuild";
import t from "tap";
import { installed, node, prints, write } from "../helpers/process.js";

const SOURCE =
  "const d = { a: [1] } + { b: 2 }; console.log(d.subset(['a']), d.intersect(['b']), d.len());";

const PROGRAMS = [
  ["dict", 9216, "Dict { a: List(1) [ 1 ] } Dict { b: 2 } 2"],
  ["collections", 6144, "{ a: [ 1 ] } { b: 2 } 2"],
];

for (const [dialect, limit, output] of PROGRAMS) {
  t.test(`a program in ${dialect} bundles small`, async (t) => {
    const dir = installed({ "main.js": `"use dialect ${dialect}"; ${SOURCE}` });
    const options = {
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
      plugins: [overlit()],
    };
    const { outputFiles } = await build({
      absWorkingDir: dir,
      entryPoints: ["main.js"],
      ...options,
    });
    const [{ text }] = outputFiles;
    const { length } = gzipSync(text);
    t.ok(length <= limit, `it is ${length} bytes of ${limit}, minified and gzipped`);
    t.equal(/extends Array/.test(text), dialect === "dict", "only dict brings the classes");
    t.notMatch(text, /isVector3|isNode|Temporal/, "it holds no dialect for a library");
    prints(t, await node(write(dir, { "out.js": text }), ["out.js"]), output);
  });
}

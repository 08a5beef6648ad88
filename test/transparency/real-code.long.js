import { readFileSync } from "node:fs";
import * as acorn from "acorn";
import t from "tap";
import * as identity from "../helpers/identity.js";
import { run } from "../helpers/run.js";

const read = (url) => readFileSync(new URL(url), "utf8");
const parser = read(import.meta.resolve("acorn").replace(/\.mjs$/, ".js"));
const sample = read(import.meta.resolve("magic-string"));
const members = ["length", "value", "push", "next", "name", "type", "call", "prototype", "start"];

const describe = ({ parse }, text) => {
  try {
    return JSON.stringify(
      parse(text, { ecmaVersion: "latest", sourceType: "module", locations: true }),
    );
  } catch (error) {
    return error.message;
  }
};

for (const keyword of ["operators", "primitives"]) {
  t.test(`acorn, compiled under use ${keyword}, parses as before`, async (t) => {
    const module = { exports: {} };
    const scope = { module, exports: module.exports };
    run(parser, {
      directives: identity.clauses(keyword, "declining", members),
      exports: identity,
      scope,
    });
    t.ok(describe(module.exports, sample) === describe(acorn, sample), "the same tree");
    t.equal(describe(module.exports, "let a = /(/;"), describe(acorn, "let a = /(/;"));
  });
}

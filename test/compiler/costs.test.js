// What compiling costs follows the size of the text.
import { transform } from "overlit/compiler";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { NODE_MAJOR, installed, node, prints } from "../helpers/process.js";

const OPTIONS = { directives: ["use dialect exact"], erase: false };
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

longTest(t, "no ordinary file needs a trial process, which --permission forbids", async (t) => {
  const texts = {
    "flat.ts": lines(3000, (i) => `export const p${i}: number = ${i} + 0.1`),
    "functions.ts": lines(3000, (i) => `function f${i}(a: number) { return a + 1 }`),
    "calls.ts": lines(3000, (i) => `use(${i}).then(() => done = true)`),
    "fields.ts": `class A {\n${lines(3000, (i) => `p${i}: Map<string, number> = new Map()`)}\n}`,
    "union.ts": `type A =\n${lines(3000, (i) => `| "name${i}"`)}`,
    "string.ts": `const query = "${"(a + [b]) - ".repeat(2000)}"`,
    "tags.tsx": `const list = <ul>\n${lines(3000, (i) => `<li key={${i}}>it's {a + 1}</li>`)}\n</ul>`,
    "deep.ts": `const a = ${"-".repeat(3000).replaceAll("-", "- ")}1`,
  };
  const dir = installed({
    "texts.json": texts,
    "main.js": `import { readFileSync } from "node:fs"; import { transform } from "overlit/compiler";
      for (const [filename, text] of Object.entries(JSON.parse(readFileSync("texts.json", "utf8")))) {
        try { transform(text, { ...${JSON.stringify(OPTIONS)}, filename }); }
        catch (error) { console.log(filename, error.code); }
      }`,
  });
  const permission = NODE_MAJOR > 20 ? "--permission" : "--experimental-permission";
  const flags = [permission, "--allow-fs-read=*", "--allow-addons", "--no-warnings"];
  prints(t, await node(dir, [...flags, "main.js"]), "deep.ts OVERLIT_NO_TRIAL");
});

t.test(
  "the first TypeScript text and the later ones, which oxc sends another way, agree",
  async (t) => {
    const text = `/* é😀 */ const a: bigint = -1n + /* @native */ 0.1; (a) += <T,>(x = "é😀") => /[😀]/u.test(x) + 1`;
    const compile = () => transform(text, { ...OPTIONS, filename: "a.tsx" });
    const first = compile();
    transform("a + 1;\n".repeat(20_000), { ...OPTIONS, filename: "large.ts" });
    t.strictSame(compile(), first);
  },
);

t.test("a name that is declared twice is found among many", async (t) => {
  const compile = (text) => transform(text, { ...OPTIONS, filename: "a.js" });
  for (const declare of [(i) => `let p${i};`, (i) => `var p${i};`, (i) => `function p${i}() {}`]) {
    const many = lines(300, declare);
    t.ok(compile(`${many} let other;`));
    for (const name of ["p0", "p299"])
      t.throws(() => compile(`${many} let ${name};`), { message: /already been declared/ });
  }
});

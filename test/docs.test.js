import { existsSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { install } from "./helpers/install.js";
import { LOADER, ROOT, folder, node, prints } from "./helpers/process.js";

t.jobs = 2;

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const below = (dir, extension) =>
  readdirSync(join(ROOT, dir), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(dir, name));
const pages = ["README.md", "demo/README.md", ...below("docs", ".md")];

t.test("the list of errors is whole", async (t) => {
  const source = below("lib", ".ts").map(read).join("");
  const codes = [...source.matchAll(/"OVERLIT_(\w+)"|: Mistake = \[\s*"(\w+)"/g)].map(
    ([, a, b]) => `OVERLIT_${a ?? b}`,
  );
  t.strictSame(new Set(read("docs/errors.md").match(/OVERLIT_\w+/g)), new Set(codes));
});

t.test("links lead somewhere", async (t) => {
  const links = pages.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\(([^)#:]+)[)#]/g), ([, target]) =>
      join(dirname(page), target),
    ),
  );
  t.strictSame(
    links.filter((path) => !existsSync(join(ROOT, path))),
    [],
  );
});

function withLibraries(dir) {
  const libraries = install(
    "big.js@7.0.1",
    "drizzle-orm@0.45.4",
    "numpy-ts@1.4.0",
    "three@0.187.0",
    "temporal-polyfill@1.0.9",
  );
  symlinkSync(libraries, join(dir, "node_modules"), "junction");
  return dir;
}

// A code block that opens with a file's name is that file. Each `// →` in it is a line of its output.
for (const page of pages) {
  const blocks = read(page).matchAll(/^```\w+\n(\/\/ (\S+\.\w+)\n[^]*?)^```/gm);
  const files = Object.fromEntries(Array.from(blocks, ([, text, name]) => [name, text]));
  for (const [name, text] of Object.entries(files)) {
    const output = text.match(/(?<=\/\/ → ).*/g);
    if (output)
      t.test(`${page}: ${name}`, async (t) =>
        prints(
          t,
          await node(withLibraries(folder(files)), ["--import", LOADER, name]),
          output.join("\n"),
          "its output",
        ),
      );
  }
}

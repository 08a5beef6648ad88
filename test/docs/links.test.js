// What the manual points to is there, and so is what points to the manual.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import t from "tap";
import { ROOT } from "../helpers/process.js";
import { PAGES, below, read, withoutBlocks } from "./pages.js";

/** The ids that GitHub gives a page's headings. "Next.js" is nextjs, and a second one is nextjs-1. */
function idsIn(markdown) {
  const ids = new Set();
  for (const [, heading] of withoutBlocks(markdown).matchAll(/^#{1,6} +(.*?)[ #]*$/gm)) {
    const slug = heading
      .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
      .replace(/(`.*?`)|\b_(.+?)_\b/g, "$1$2")
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{Nd}_ -]/gu, "")
      .replaceAll(" ", "-");
    let id = slug;
    for (let repeat = 1; ids.has(id); repeat++) id = `${slug}-${repeat}`;
    ids.add(id);
  }
  return ids;
}

/** Where a page's links lead within the project, each as a path from its root. */
function linksOf(page) {
  const prose = withoutBlocks(read(page)).replace(/(`+).+?\1(?!`)/g, "code");
  const targets = prose.match(/(?<=\]\()[^)\s]+|(?<=^\[[^\]]+\]: +)\S+/gm) ?? [];
  return targets
    .filter((target) => !/^\w+:/.test(target))
    .map((target) => (target[0] === "#" ? page + target : posix.join(page, "..", target)));
}

function isDead(link) {
  const [path, id] = decodeURIComponent(link).split("#");
  if (!existsSync(join(ROOT, path))) return true;
  return id !== undefined && path.endsWith(".md") && !idsIn(read(path)).has(id);
}

t.test("headings get GitHub's ids", async (t) => {
  const markdown = [
    "# Next.js",
    "## A clause without `from`",
    "## 2. Test, and _then_ [build](command.md)",
    "## `+=` and OVERLIT_CACHE",
    "```sh\n# a comment\n```",
    "### Next.js",
  ].join("\n");
  t.strictSame(
    [...idsIn(markdown)],
    ["nextjs", "a-clause-without-from", "2-test-and-then-build", "-and-overlit_cache", "nextjs-1"],
  );
});

t.test("links lead to a file, and to a heading in it", async (t) => {
  for (const page of PAGES) t.strictSame(linksOf(page).filter(isDead), [], page);
});

t.test("docs/README.md lists every page", async (t) => {
  const listed = new Set(["docs/README.md", ...linksOf("docs/README.md")]);
  const unlisted = below("docs", /\.md$/).filter((page) => !listed.has(page));
  t.strictSame(unlisted, []);
});

const source = below("lib", /\.ts$/).map(read).join("");

t.test("the pages that lib/ names exist", async (t) => {
  const named = source.match(/\bdocs\/[\w/-]+\.md(#[\w-]+)?/g);
  t.strictSame(named.filter(isDead), []);
});

t.test("docs/errors.md lists the codes that lib/ has", async (t) => {
  const codes = [...source.matchAll(/"OVERLIT_(\w+)"|: Mistake = \[\s*"(\w+)"/g)].map(
    ([, a, b]) => `OVERLIT_${a ?? b}`,
  );
  t.strictSame(new Set(read("docs/errors.md").match(/OVERLIT_\w+/g)), new Set(codes));
});

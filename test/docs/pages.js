// The manual's pages, and the code blocks in them.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../helpers/process.js";

export const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** The files below a folder of the project whose paths match, leaving out installed packages. */
export function below(dir, pattern) {
  return readdirSync(join(ROOT, dir), { withFileTypes: true }).flatMap((entry) => {
    const path = `${dir}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : below(path, pattern);
    return pattern.test(path) ? [path] : [];
  });
}

export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "bench/README.md",
  ...below("docs", /\.md$/),
  ...below("demo", /\/README\.md$/),
];

const BLOCK = /^ *```(\w*)\n([^]*?)^ *```$/gm;

export const withoutBlocks = (markdown) => markdown.replace(BLOCK, "");

/**
 * A page's code blocks. A block is a file if its first line is a comment such as `// cart.js`. JSON
 * has no comments, so there the sentence before the block ends in the name and a colon. Each `// →`,
 * or `# →` among commands, gives a line of the block's output.
 */
export function blocksOf(page) {
  const markdown = read(page);
  return Array.from(markdown.matchAll(BLOCK), ({ 1: language, 2: text, index }) => {
    const named =
      language === "json"
        ? /`(\S+\.json)`:\n\n$/.exec(markdown.slice(0, index))
        : /^\/\/ (\S+\.\w+)\n/.exec(text);
    return { language, text, name: named?.[1], output: text.match(/(?<=(?:\/\/|#) → ).*/g) ?? [] };
  });
}

export const filesIn = (blocks) =>
  Object.fromEntries(blocks.filter(({ name }) => name).map(({ name, text }) => [name, text]));

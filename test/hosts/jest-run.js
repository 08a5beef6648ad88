// What the checks of Jest share.
import { join } from "node:path";
import { read } from "../docs/pages.js";
import { succeeds, tool } from "./tools.js";

export const ES_MODULES = { flags: ["--experimental-vm-modules"] };

export const manifest = (config, rest) => ({ jest: { preset: "overlit", ...config }, ...rest });

export const jest = (dir, args = [], options) =>
  tool(
    dir,
    ["jest", "--runInBand", "--no-watchman", `--cacheDirectory=${join(dir, ".cache")}`, ...args],
    options,
  );

export async function passes(t, count, ...args) {
  const result = await jest(...args);
  succeeds(t, result);
  t.match(result.stderr, `Tests:       ${count} passed, ${count} total`);
  return result;
}

/** A test that the stack names the line and column as written. */
export const placed = (name) => `
test("stack", () => { const sum = 1 + [2].length; expect(new Error().stack).toContain("${name}:2:58"); });`;

/** The files that the manual gives under a heading, each in a block that opens with its name. */
export function recipe(heading) {
  const sections = ["docs/jest.md", "docs/limits.md"].map(read).join("\n").split(/^#+ /m);
  const section = sections.find((each) => each.startsWith(heading));
  const blocks = section.matchAll(/^```\w+\n\/\/ (\S+)\n([^]*?)^```/gm);
  return Object.fromEntries(Array.from(blocks, ([, name, text]) => [name, text]));
}

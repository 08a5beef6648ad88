// What git ignores. git itself answers where it can. An unpacked archive has no repository, and many
// CI images have no git, so there the .gitignore files are read.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import picomatch from "picomatch";
import { readText } from "../project/decode.js";
import { exists, isFile } from "../project/fs.js";
import { slashed } from "../project/paths.js";

export interface Ignoring {
  has(path: string, isFolder: boolean): boolean;
  /** Whether it knows of the .gitignore files further down too. */
  isComplete?: boolean;
}

const NOTHING: Ignoring = { has: () => false };

const isRepository = (folder: string): boolean => exists(join(folder, ".git"));

/** What is ignored in the folder that was asked for. That folder itself is read even if git ignores it. */
export function ignoringAt(root: string): Ignoring {
  const above = [root];
  while (!isRepository(above[0]) && above[0] !== dirname(above[0]))
    above.unshift(dirname(above[0]));
  if (!isRepository(above[0])) return withFileOf(root, NOTHING);
  let outer = NOTHING;
  for (const folder of above) outer = withFileOf(folder, outer.has(folder, true) ? NOTHING : outer);
  return askGit(root) ?? outer;
}

export function ignoringIn(folder: string, outer: Ignoring): Ignoring {
  if (isRepository(folder)) return askGit(folder) ?? withFileOf(folder, NOTHING);
  return outer.isComplete ? outer : withFileOf(folder, outer);
}

/** A file that is committed in spite of a pattern is not ignored, which only git can tell. */
function askGit(folder: string): Ignoring | undefined {
  // A repository's config may name a program as its file monitor.
  const git = (...args: string[]): ReturnType<typeof spawnSync> =>
    spawnSync("git", ["-c", "core.fsmonitor=false", ...args], { cwd: folder, maxBuffer: Infinity });
  const NOT_IGNORED = 1;
  if (git("check-ignore", "--quiet", ".").status !== NOT_IGNORED && !isRepository(folder))
    return undefined;
  const listed = git(
    "ls-files",
    "-z",
    "--others",
    "--ignored",
    "--exclude-standard",
    "--directory",
  );
  if (listed.status !== 0) return undefined;
  const paths = new Set(String(listed.stdout).split("\0"));
  return {
    has: (path, isFolder) => paths.has(slashed(folder, path) + (isFolder ? "/" : "")),
    isComplete: true,
  };
}

function withFileOf(folder: string, outer: Ignoring): Ignoring {
  const file = join(folder, ".gitignore");
  if (!isFile(file)) return outer;
  const rules = readText(file).split(/\r?\n/).flatMap(ruleOf);
  return {
    has(path, isFolder) {
      const name = slashed(folder, path);
      const rule = rules.findLast((each) => (isFolder || !each.wantsFolder) && each.matches(name));
      return rule ? !rule.isException : outer.has(path, isFolder);
    },
  };
}

interface Rule {
  matches(path: string): boolean;
  wantsFolder: boolean;
  isException: boolean;
}

function ruleOf(line: string): Rule[] {
  const [, mark, pattern, slash] = /^([!#]?)(.*?)(\/?)(?<!\\) *$/.exec(line) ?? [];
  if (mark === "#" || !pattern) return [];
  const glob = (pattern.includes("/") ? pattern.replace(/^\//, "") : `**/${pattern}`)
    // To git these are plain text, and "a/**" does not take "a" itself.
    .replace(/\\.|[(){}|+@"]/g, (text) => (text.length > 1 ? text : `\\${text}`))
    .replace(/\/\*\*$/, "/**/*");
  if (!glob) return [];
  const matches = picomatch(glob, {
    dot: true,
    nonegate: true,
    posix: true,
    literalBrackets: false,
  });
  return [{ matches, wantsFolder: slash === "/", isException: mark === "!" }];
}

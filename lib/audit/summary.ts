// The files of each dialect, in few enough lines to read.
import { append } from "../compiler/maps.js";
import type { AuditedFile } from "./index.js";

export interface Group {
  title: string;
  /** How many files it has */
  count: number;
  /** Each is a file, a whole folder as "src/", or some of a folder's own files as "src/*". */
  rows: { path: string; count: number; isPart?: boolean }[];
}

const NATIVE = "native";

/** A folder may have this many files of its most common kind before they too are folded. */
const LISTED = 8;

function titleOf({ whole, inFunctions, optsIn, isBuilt }: AuditedFile): string {
  if (isBuilt) return "compiled already";
  const parts = [
    whole.join(" + "),
    inFunctions.length > 0 ? `${inFunctions.join(", ")} in some functions` : "",
  ];
  return parts.filter(Boolean).join(", with ") || (optsIn ? "clauses of their own" : NATIVE);
}

/** `files` are sorted by path. The native ones come last. */
export function summaryOf(files: readonly AuditedFile[]): Group[] {
  const titles = new Map(files.map((file) => [file.path, titleOf(file)]));
  const rows = new Map<string, Group["rows"]>();

  function fold(folder: string, paths: string[]): void {
    const title = titles.get(paths[0])!;
    if (paths.length > 1 && paths.every((path) => titles.get(path) === title))
      return append(rows, title, { path: folder || "./", count: paths.length });

    const inner = new Map<string, string[]>();
    const own = new Map<string, string[]>();
    for (const path of paths) {
      const end = path.indexOf("/", folder.length);
      if (end < 0) append(own, titles.get(path)!, path);
      else append(inner, path.slice(0, end + 1), path);
    }
    const [most] = [...own.values()].sort((a, b) => b.length - a.length);
    for (const [kind, same] of own) {
      if (same === most && same.length > LISTED)
        append(rows, kind, {
          path: `${folder || "./"}*`,
          count: same.length,
          isPart: own.size > 1,
        });
      else for (const path of same) append(rows, kind, { path, count: 1 });
    }
    for (const [name, below] of inner) fold(name, below);
  }

  if (files.length > 0) fold("", [...titles.keys()]);
  return Array.from(rows, ([title, all]) => ({
    title,
    count: all.reduce((sum, { count }) => sum + count, 0),
    rows: all.sort((a, b) => (a.path < b.path ? -1 : 1)),
  })).sort(
    (a, b) =>
      Number(a.title === NATIVE) - Number(b.title === NATIVE) || (a.title < b.title ? -1 : 1),
  );
}

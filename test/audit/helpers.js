import { folder, overlit } from "../helpers/process.js";

export const MONEY = '"use dialect money"; import "overlit/required";';

/** The JSON report on a folder. */
export async function auditIn(dir, ...args) {
  const { status, stdout, stderr } = await overlit(dir, ["audit", "--json", ...args]);
  if (stderr) throw new Error(stderr);
  return { status, ...JSON.parse(stdout) };
}

export const audit = (files, ...args) => auditIn(folder(files), ...args);

export const placesOf = ({ findings }) => findings.map(({ kind, path }) => `${kind} ${path}`);

/** Asserts that the findings of a kind are on the lines that end in `// !`, and that there is no other. */
export async function findsMarked(t, kind, files, { dir = folder(files), args = [] } = {}) {
  const { findings } = await auditIn(dir, ...args);
  const describe = (path, line) => `${path}:${line} ${files[path]?.split?.("\n")[line - 1].trim()}`;
  const marked = Object.entries(files).flatMap(([path, text]) =>
    String(text)
      .split("\n")
      .flatMap((line, i) => (line.endsWith("// !") ? `${kind} ${describe(path, i + 1)}` : [])),
  );
  const found = findings.map((each) => `${each.kind} ${describe(each.path, each.line)}`);
  t.strictSame(
    {
      missed: marked.filter((each) => !found.includes(each)),
      wrong: found.filter((each, i) => !marked.includes(each) || found.indexOf(each) < i),
    },
    { missed: [], wrong: [] },
    `${marked.length} findings`,
  );
  return findings;
}

// Each line of test/fixtures/types that should be an error says so: `// error CODE… [message]`.
import { readFileSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import t from "tap";
import { matrix } from "../helpers/long.js";
import { ROOT } from "../helpers/process.js";
import { NATIVE, VERSIONS, check, errorsIn, project } from "./projects.js";

const FIXTURES = join(ROOT, "test/fixtures/types");

const marks = readdirSync(FIXTURES, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => join(entry.parentPath, entry.name))
  .flatMap((path) =>
    readFileSync(path, "utf8")
      .split("\n")
      .flatMap((text, index) => {
        const [, codes, message] = /\/\/ error((?: (?:\d+|OVERLIT_\w+))+) ?(.*)/.exec(text) ?? [];
        const place = `${relative(FIXTURES, path).replaceAll("\\", "/")}:${index + 1}`;
        return (codes?.trim().split(" ") ?? []).map((code) => ({
          key: `${place} ${code}`,
          message,
        }));
      }),
  );

for (const version of matrix(VERSIONS, [NATIVE])) {
  t.test(`TypeScript ${version}`, async (t) => {
    const { stdout, stderr, status } = await check(project(version, {}, FIXTURES));
    t.strictSame({ status, stderr }, { status: 1, stderr: "" });
    const found = new Map(
      errorsIn(stdout).map(({ file, line, code, message }) => [`${file}:${line} ${code}`, message]),
    );
    const wrong = marks.filter(
      ({ key, message }) => !found.has(key) || (message && found.get(key) !== message),
    );
    const extra = [...found].filter(([key]) => !marks.some((mark) => mark.key === key));
    t.strictSame(
      wrong.map(({ key }) => `${key} ${found.get(key)}`),
      [],
      `all ${marks.length} errors`,
    );
    t.strictSame(
      extra.map((each) => each.join(" ")),
      [],
      "and no others",
    );
    t.notMatch(stdout, /\$\$|~\w|Receiver|Native<|Holder|\.m[jt]s/, "in the user's own words");
  });
}

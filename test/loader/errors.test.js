import t from "tap";
import { fails, load, prints } from "../helpers/process.js";

t.jobs = 2;

t.test("a mistake is all that is on the screen", async (t) => {
  const { stderr } = await load({ "main.js": '// a comment\n"use dialect decimals";' });
  t.match(
    stderr,
    /^\S*main\.js:2:1: unknown dialect "decimals"\n\n {2}2 \| "use dialect decimals";\n {4}\| \^\n\nDid you mean "decimal"\?[^\n]*\n$/,
  );
});

for (const main of ["main.js", "main.cjs"]) {
  t.test(`a missing module or export is placed at its directive, in ${main}`, async (t) => {
    const naming = (keyword, from) =>
      load({
        [main]: `\n"use ${keyword} { array } from '${from}'";`,
        "x.js": "export const other = 1;",
      });
    for (const keyword of ["literals", "macros"]) {
      fails(
        t,
        await naming(keyword, "./gone.js"),
        /main\.c?js:2:1: .*gone\.js/,
        "OVERLIT_MISSING_MODULE",
      );
      fails(
        t,
        await naming(keyword, "./x.js"),
        /main\.c?js:2:1: .*"array"/,
        "OVERLIT_MISSING_EXPORT",
      );
    }
  });
}

t.test("a factory that needs its own user is named", async (t) => {
  const files = {
    "f.js": 'import "./a.js"; export const array = (x) => x;',
    "a.js": `"use literals { array } from './f.js'"; [];`,
  };
  fails(t, await load(files), /a\.js:1:1: "array"/, "OVERLIT_IMPORT_CYCLE");
});

t.test("a macro's failure shows the user's line, then the macro's", async (t) => {
  const main = `"use macros { m } from './m.js'";\nlet a = [];`;
  const result = await load({
    "main.js": main,
    "m.js": 'export const m = { ArrayExpression() { throw new Error("no arrays"); } };',
  });
  fails(t, result, /main\.js:2:9: .*no arrays/, "OVERLIT_MACRO_THREW");
  t.match(result.stderr, /m\.js:1:46/);
  fails(
    t,
    await load({ "main.js": main, "m.js": "export const m = await {};" }),
    /top-level await/,
    "OVERLIT_BAD_MACRO",
  );
});

t.test("a program may catch a mistake", async (t) => {
  const main = `await import("./bad.jsx2").catch((error) => console.log(error.code, error.line, error.column));
    process.on("uncaughtException", ({ code }) => console.log(code)); import("./bad.jsx2");`;
  prints(
    t,
    await load({ "main.js": main, "bad.jsx2": "a b" }),
    "OVERLIT_SYNTAX 1 3\nOVERLIT_SYNTAX",
  );
});

t.test("the program's own monitors see a mistake first", async (t) => {
  const main =
    'process.on("uncaughtExceptionMonitor", ({ code }) => console.log(code)); require("./bad.jsx2");';
  const result = await load({ "main.cjs": main, "bad.jsx2": "a b" });
  fails(t, result, "bad.jsx2:1:3", "OVERLIT_SYNTAX");
  t.equal(result.stdout, "OVERLIT_SYNTAX\n");
});

t.test("an uncaught error shows the line and column as written", async (t) => {
  const line = "const a = [{ b: 1 + 2 }, 1n + [].len()];";
  const { stderr } = await load({ "main.jsx2": `\n${line}` });
  t.match(stderr, `main.jsx2:2\n${line}\n${" ".repeat(line.lastIndexOf("+"))}^`);
  t.match(stderr, `main.jsx2:2:${line.lastIndexOf("+") + 1}`);
  const later = await load({ "main.jsx2": 'setTimeout(() => ({}).subset(["z"]));' });
  t.match(later.stderr, /^RangeError: .*"z"\n {4}at .*main\.jsx2:1:23/);
});

t.test("OVERLIT_SOURCE_MAPS=0 leaves maps off, and lines right", async (t) => {
  const main = {
    "main.jsx2":
      "[];\nconsole.log(process.sourceMapsEnabled, /jsx2:\\d+/.exec(new Error().stack)[0]);",
  };
  prints(t, await load(main), "true jsx2:2");
  prints(t, await load(main, { env: { OVERLIT_SOURCE_MAPS: "0" } }), "false jsx2:2");
});

import { once } from "node:events";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { CLI, NODE, fails, finish, folder, overlit, prints, start } from "../helpers/process.js";

t.jobs = 2;

const dir = folder({
  "args.jsx2": "console.log({ args: process.argv.slice(2).join() }); process.exitCode = 3;",
  "waits.js":
    'process.once("SIGTERM", () => { console.log("got it"); process.exit(7); }); setInterval(() => {}, 999); console.log("ready");',
  "plain.js": "[];\n",
  "src/a.js": `function f() {\n  "use literals { g as array } from './g.js'";\n}`,
  "package.json": {
    type: "module",
    overlit: { dialects: { mine: ["use dialect frozen"] }, files: { "src/**": "mine" } },
  },
});

longTest(t, "help, version and wrong calls", async (t) => {
  for (const args of [["--help"], ["build", "-h"]])
    t.match(await overlit(dir, args), { status: 0, stdout: /^Usage: overlit/ });
  t.match(await overlit(dir, ["--version"]), { status: 0, stdout: /^\d+\.\d+\.\d+\n$/ });
  const WRONG = [
    [[], "give a command"],
    [["biuld"], '"build"?'],
    [["run"], "missing"],
    [["run", "--x", "a"], "unknown option"],
    [["show", "--explian", "a"], '"--explain"?'],
    [["build", "src"], "--out-dir"],
    [["eval", "1", "2"], "unexpected"],
    [["eval", "--dialect"], "needs a value"],
    [["repl", "--dialect=dcit"], '"dict"?'],
  ];
  for (const [args, hint] of WRONG) {
    const { status, stdout, stderr } = await overlit(dir, args);
    t.ok(
      status === 2 && stdout === "" && stderr.includes(hint) && !stderr.includes("\x1b"),
      `${args.join(" ")}: ${hint}`,
    );
  }
  t.match(await overlit(dir, ["run", "no.jsx2"]), {
    status: 1,
    stderr: 'overlit: there is no file "no.jsx2"\n',
  });
});

t.test("run passes on arguments, signals and the exit status", async (t) => {
  t.match(await overlit(dir, ["run", "args.jsx2", "--help", "--", "a b"]), {
    status: 3,
    stdout: "Dict { args: '--help,--,a b' }\n",
  });
  if (process.platform === "win32") return;
  for (const [signal, expected] of [
    ["SIGTERM", { status: 7, stdout: /got it/ }],
    ["SIGHUP", { signal: "SIGHUP" }],
  ]) {
    const child = start(NODE, [CLI, "run", "waits.js"], { cwd: dir });
    const result = finish(child);
    await once(child.stdout, "data");
    child.kill(signal);
    t.match(await result, expected);
  }
});

t.test("show", async (t) => {
  t.match(await overlit(dir, ["show", "args.jsx2"]), {
    status: 0,
    stdout: /\$\$literal\(0\)\(\{ args: /,
  });
  t.match(await overlit(dir, ["show", "plain.js"]), {
    status: 0,
    stdout: /^\[\];\n$/,
    stderr: /has not opted in/,
  });
  t.match(
    (await overlit(dir, ["show", "--explain", "plain.js"])).stdout,
    /has not opted in[^]*no glob[^]*no directive/,
  );
  const { stdout } = await overlit(dir, ["show", "--explain", "src/a.js"]);
  t.match(
    stdout,
    /the whole file\n {2}literal object +object from "overlit\/frozen" +dialect mine → frozen, by "src\/\*\*" in package.json/,
  );
  t.match(stdout, /function f at line 1\n.*\n {2}literal array +g from ".\/g.js" +line 2\n/);
});

t.test("eval", async (t) => {
  prints(t, await overlit(dir, ["eval", "{ a: 1 } + { b: await 2 }"]), "Dict { a: 1, b: 2 }");
  prints(t, await overlit(dir, ["eval", "--dialect", "decimal", "-0.1 - 0.2"]), "-0.3");
  prints(
    t,
    await overlit(dir, ["eval", "--dialect=dict", "--dialect=decimal", "{ a: 0.1 * 3 }"]),
    "Dict { a: 0.3 }",
  );
  fails(t, await overlit(dir, ["eval", "1 +"]), "[eval]:1:4: ", "OVERLIT_SYNTAX");
  t.match(await overlit(dir, ["eval", "null.a"]), { status: 1, stderr: /^TypeError: Cannot read/ });
});

t.test("repl", async (t) => {
  const CONVERSATION = [
    ["const a = { x: 1 }", "undefined"],
    ["function f(b) {\n  return a + b\n}", "undefined"],
    ["{ y: 2,\n  z: 3,\n}", "Dict { y: 2, z: 3 }"],
    ["const b = await new Promise((done) => setTimeout(done, 50, { y: [] }))", "undefined"],
    ["f(b).len()", "2"],
    ["null.a", /^Uncaught TypeError/],
    ["1 1", /^\[repl\]:1:3: Unexpected token\n\n.*\n.*\n\n.*/],
    [`"use literals { a as array } from './gone.js'"`, /^Uncaught[^]*OVERLIT_MISSING_MODULE/],
    ['"use dialect decimal"', "undefined"],
    ["await 0.1 + [0.2][0]", "0.3"],
    ["let dict = `a\nb`", "undefined"],
    ["dict", "'a\\nb'"],
    ['"text"', "'text'"],
    [".exit"],
  ];
  const { status, stdout } = await overlit(dir, ["repl"], {
    input: `${CONVERSATION.map(([input]) => input).join("\n")}\n"never"\n`,
  });
  const pattern = CONVERSATION.slice(0, -1).map(([, output]) =>
    output.source ? `${output.source.slice(1)}.*` : output.replace(/[\\{}.]/g, "\\$&"),
  );
  t.match(stdout, new RegExp(`^${pattern.join("\n")}\n$`));
  t.equal(status, 0);
});

// The command first leaves a number dialect's arithmetic as written. That must change no error and no type.
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import t from "tap";
import { matrix } from "../helpers/long.js";
import { config, build, contentsOf } from "./building.js";
import { CLASSIC, NATIVE, errorsIn, project } from "./projects.js";

const OPERANDS = ["n", "big", "either", "maybe", "text", "anything", "whole", "flag", "level"];
const VALUES = `export declare let n: number, maybe: number | undefined, text: string, anything: any, whole: bigint, flag: boolean;
export interface Big { plus(other: Big): Big; toExponential(): string }
export declare enum Level { low }
export declare let big: Big, either: number | Big, level: Level;`;

const binary = (operator) => OPERANDS.flatMap((a) => OPERANDS.map((b) => `${a} ${operator} ${b}`));
const EXPRESSIONS = [
  ...matrix(["+", "*", "<", "+="], ["+"]).flatMap(binary),
  ...OPERANDS.flatMap((a) => [
    `-${a}`,
    `+${a}`,
    `~${a}`,
    `${a}++`,
    `(n + 1) == ${a}`,
    `(${a} * 2).round(1)`,
  ]),
];

/** A file for each expression, since one refused operand has the whole file looked at again. */
async function resultsOf(version, ending) {
  const files = EXPRESSIONS.map((expression, i) => [
    `src/e${i}.ts`,
    `"use dialect money";\nimport * as all from "./values.js";\nexport function f({ ${OPERANDS.join(", ")} }: typeof all) {\nreturn ${expression};\n}${ending}`,
  ]);
  const dir = project(version, {
    "tsconfig.json": config({ declaration: true, emitDeclarationOnly: true, noEmitOnError: false }),
    "src/values.ts": VALUES,
    ...Object.fromEntries(files),
  });
  const errors = errorsIn((await build(dir)).stdout);
  const declarations = contentsOf(join(dir, "out"));
  return EXPRESSIONS.map((expression, i) => ({
    expression,
    type: /typeof all\): (.*);/.exec(declarations[`e${i}.d.ts`])[1],
    errors: errors.filter(({ file }) => file === `src/e${i}.ts`),
  }));
}

for (const version of matrix([CLASSIC, NATIVE], [NATIVE])) {
  t.test(`on TypeScript ${version}`, async (t) => {
    // A file that mentions such a comment always gets the helpers' calls.
    const [quick, full] = await Promise.all([
      resultsOf(version, ""),
      resultsOf(version, "\n// no @ts- comment"),
    ]);
    t.strictSame(
      quick.filter((each, i) => !isDeepStrictEqual(each, full[i])),
      [],
    );
    t.match(
      quick.find(({ expression }) => expression === "big + n"),
      { type: "number", errors: { length: 0 } },
    );
  });
}

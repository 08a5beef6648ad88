import { statSync, writeFileSync } from "node:fs";
import { build, type Outcome } from "../../checker/build/index.js";
import { slashed } from "../../project/paths.js";
import { count } from "../terminal.js";
import { PROJECT_OPTIONS, namedConfig, printFindings, warn } from "../typescript.js";
import { parseArguments } from "../usage.js";
import { writeWhole } from "./files.js";

const USAGE = "build -p tsconfig.json";

export function buildProject(args: string[]): number {
  const { options } = parseArguments(args, { usage: USAGE, operands: 0, options: PROJECT_OPTIONS });
  const config = namedConfig(options, USAGE)!;
  return build(config, warn, finish) ? 0 : 1;
}

function finish(config: string, outcome: Outcome): void {
  const name = slashed(".", config);
  if ("findings" in outcome) {
    printFindings(outcome.findings);
    const errors = count(outcome.findings.length, "error");
    console.error(`overlit: ${name} has ${errors}, so nothing was written for it`);
  } else if ("waitsFor" in outcome) {
    console.error(
      `overlit: ${name} was not built, since it needs ${slashed(".", outcome.waitsFor)}`,
    );
  } else {
    for (const [path, text] of outcome.files) {
      // As under tsc, a command that was made executable stays so.
      const mode = statSync(path, { throwIfNoEntry: false })?.mode;
      writeWhole(path, mode, (temporary) => writeFileSync(temporary, text));
    }
    const why = outcome.isNoEmit ? ', since it sets "noEmit"' : "";
    console.log(`Wrote ${count(outcome.files.size, "file")} for ${name}${why}`);
  }
}

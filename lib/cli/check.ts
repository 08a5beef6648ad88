import { PROJECT_OPTIONS, WATCH_OPTIONS, hasAny, namedConfig, runProjects } from "./rounds.js";
import { parseArguments } from "./usage.js";

const USAGE = "check [-b] [-p tsconfig.json] [--watch]";

const WITH_REFERENCES = { "-b": false, "--build": false };

export default function check(args: string[]): Promise<number> {
  const known = { ...PROJECT_OPTIONS, ...WITH_REFERENCES, ...WATCH_OPTIONS };
  const { options } = parseArguments(args, { usage: USAGE, operands: 0, options: known });
  const config = namedConfig(options, USAGE);
  const followsReferences = hasAny(options, WITH_REFERENCES);
  return runProjects(
    { command: "check", config, folder: process.cwd(), followsReferences, isForced: false },
    options,
  );
}

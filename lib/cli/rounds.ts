// What `check` and both builds share: running once or under --watch, and printing how projects fared.
import { join } from "node:path";
import { Projects, type Outcome, type Task } from "../build/projects.js";
import { Round } from "../build/watch.js";
import type { Finding } from "../checker/check/view.js";
import { statOf } from "../project/fs.js";
import { slashed } from "../project/paths.js";
import { count, existing, paint, printError } from "./terminal.js";
import { UsageError, type Given } from "./usage.js";

export const PROJECT_OPTIONS = { "-p": true, "--project": true };
export const WATCH_OPTIONS = { "-w": false, "--watch": false };

export const hasAny = (options: Given, names: object): boolean =>
  Object.keys(names).some((name) => name in options);

/** The tsconfig.json that `-p` names, by itself or by its folder. */
export function namedConfig(options: Given, usage: string): string | undefined {
  const [path, other] = Object.keys(PROJECT_OPTIONS).flatMap((name) => options[name] ?? []);
  if (other) throw new UsageError(`give one project at a time\nUsage: overlit ${usage}`);
  if (!path) return undefined;
  return existing("file", statOf(path)?.isDirectory() ? join(path, "tsconfig.json") : path);
}

/** `run` gives its number of errors. Returns the exit status, which under --watch is never. */
export async function inRounds(
  options: Given,
  run: (round: Round) => Promise<number>,
): Promise<number> {
  if (!hasAny(options, WATCH_OPTIONS)) return Math.min(await run(new Round(true)), 1);
  // The words are tsc's, which editors' problem matchers look for.
  const say = (text: string): void =>
    console.log(`${new Date().toTimeString().slice(0, 8)} - ${text}`);
  say("Starting compilation in watch mode...");
  for (let round = new Round(true); ; round = new Round(false)) {
    const errors = await run(round).catch((error) => (printError(error), 1));
    say(`Found ${count(errors, "error")}. Watching for file changes.\n`);
    await round.untilChanged();
    say("File change detected. Starting incremental compilation...");
  }
}

export async function runProjects(task: Task, options: Given): Promise<number> {
  const projects = new Projects(task);
  try {
    return await inRounds(options, async (round) => {
      // Projects that share a file or a package.json would each report its mistakes.
      const printed = new Set<string>();
      let errors = 0;
      const isNew = (text: string): boolean => !printed.has(text) && Boolean(printed.add(text));
      try {
        await projects.run(round, {
          start: (config, position, total) =>
            showProgress(
              `${task.command === "build" ? "Building" : "Checking"} ${slashed(".", config)} (${position} of ${total})`,
            ),
          warn(message) {
            showProgress("");
            if (isNew(message)) console.error(`overlit: ${message}`);
          },
          finish(config, outcome) {
            showProgress("");
            const lines = outcome.findings.map(lineOf).filter(isNew);
            errors += lines.length;
            for (const line of lines) console.log(line);
            printOutcome(slashed(".", config), outcome, task, round);
          },
        });
      } finally {
        showProgress("");
      }
      return errors;
    });
  } finally {
    projects.close();
  }
}

/** One line on a terminal, which each call replaces. */
function showProgress(text: string): void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return;
  stderr.write(
    `\r\x1b[K${text && paint("dim", text.slice(0, (stderr.columns || 80) - 1), stderr)}`,
  );
}

/** As tsc prints it, which is what problem matchers read. */
function lineOf({ place, code, message }: Finding): string {
  const where = place ? `${slashed(".", place.file)}(${place.line},${place.column}): ` : "";
  return `${where}${paint("red", "error")} ${code}: ${message}`;
}

function printOutcome(name: string, outcome: Outcome, { command }: Task, round: Round): void {
  const { findings, written, waitsFor } = outcome;
  if (waitsFor) {
    const done = command === "build" ? "built" : "checked";
    console.error(`overlit: ${name} was not ${done}, since it needs ${slashed(".", waitsFor)}`);
  }
  if (command === "check") return;
  const errors = count(findings.length, "error");
  if (written !== undefined) {
    const note = outcome.isNoEmit
      ? ', since it sets "noEmit"'
      : findings.length > 0
        ? `, in spite of ${errors}`
        : "";
    console.log(`Wrote ${count(written, "file")} for ${name}${note}`);
  } else if (findings.length > 0) {
    console.error(`overlit: ${name} has ${errors}, so nothing was written for it`);
  } else if (outcome.isUpToDate && round.isFirst) {
    console.log(`${name} is up to date`);
  }
}

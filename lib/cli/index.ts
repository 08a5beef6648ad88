#!/usr/bin/env node
import { didYouMean } from "../compiler/suggest.js";
import { ownManifest } from "../project/entries.js";
import { printError } from "./terminal.js";
import { HELP, HelpWanted, UsageError } from "./usage.js";

/** A command returns its exit status, or nothing if the code that it runs decides that. */
type Command = { default: (args: string[]) => number | void | Promise<number | void> };

const COMMANDS = new Map<string, () => Promise<Command>>([
  ["run", () => import("./run.js")],
  ["show", () => import("./show.js")],
  ["build", () => import("./build.js")],
  ["check", () => import("./check.js")],
  ["audit", () => import("./audit.js")],
  ["eval", () => import("./eval.js")],
  ["repl", () => import("./repl/index.js")],
]);

async function main([name, ...args]: string[]): Promise<number | void> {
  if (name === "--version" || name === "-v") return console.log(ownManifest().version);
  if (name === "--help" || name === "-h" || name === "help") throw new HelpWanted();
  if (name === undefined) throw new UsageError(`give a command\n\n${HELP}`);
  const load = COMMANDS.get(name);
  if (load) return (await load()).default(args);
  const hint = didYouMean(name, [...COMMANDS.keys(), "--help", "--version"]);
  throw new UsageError(`unknown command "${name}". ${hint}See "overlit --help".`);
}

// The reader may stop early, as in `overlit show big.jsx2 | head`.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  process.exitCode = (await main(process.argv.slice(2))) ?? process.exitCode;
} catch (error) {
  if (error instanceof HelpWanted) {
    console.log(HELP);
  } else {
    printError(error);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}

import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Recoverable, start, type REPLEval, type REPLServer } from "node:repl";
import { PassThrough } from "node:stream";
import { ownEntry } from "../../project/entries.js";
import { describeError } from "../../project/errors.js";
import { dialectDirectives } from "../dialect-option.js";
import { printError } from "../terminal.js";
import { parseArguments } from "../usage.js";
import { Conversation } from "./conversation.js";

export default async function repl(args: string[]): Promise<void> {
  const grammar = { usage: "repl [--dialect NAME]", operands: 0, options: { "--dialect": true } };
  const { "--dialect": dialects = ["dict"] } = parseArguments(args, grammar).options;
  const conversation = new Conversation(dialectDirectives(dialects));
  await import(ownEntry("overlit/loader")!);

  const { isTTY } = process.stdin;
  const server = start({
    prompt: isTTY ? `${dialects.join("+")}> ` : "",
    input: isTTY ? process.stdin : new PassThrough(),
    output: process.stdout,
    terminal: Boolean(isTTY && process.stdout.isTTY),
    // One realm, so that `[]` here is the Array that dialects know.
    useGlobal: true,
    // A preview would run the line uncompiled, and show 0.1 + 0.2 wrong.
    preview: false,
    breakEvalOnSigint: true,
  });
  const { writer } = server;
  Object.assign(server, {
    eval: compiling(server.eval, conversation),
    // A place in the compiled input would mean nothing to the user.
    writer: (value: unknown) =>
      value instanceof Error
        ? describeError(value).replace(/\n\s+at .*REPL\d+:.*/g, "")
        : writer.call(server, value),
  });

  if (!isTTY) return feed(server);
  const history = process.env.NODE_REPL_HISTORY === "" ? "" : join(homedir(), ".overlit_history");
  server.setupHistory(history, () => {});
  server.on("exit", () => process.stdin.unref());
}

/** Node's own evaluator does the rest: top-level await, lasting declarations and printing errors. */
function compiling(evaluate: REPLEval, conversation: Conversation): REPLEval {
  return function (input, context, file, done) {
    let line;
    try {
      line = conversation.compile(input);
    } catch (error) {
      if (conversation.isIncomplete(input)) return done(new Recoverable(error as Error), undefined);
      printError(error, process.stdout);
      return (done as (error: null) => void)(null);
    }
    return evaluate.call(this, `${line.code}\n`, context, file, (...outcome) => {
      if (!outcome[0]) line.keep();
      done(...outcome);
    });
  };
}

/** Piped lines arrive at once, and each must wait for an `await` in the one before. */
async function feed(server: REPLServer): Promise<void> {
  let isOpen = true;
  let ready = (): void => {};
  server.displayPrompt = () => ready();
  server.on("exit", () => {
    isOpen = false;
    ready();
  });
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    await new Promise<void>((resolve) => {
      ready = resolve;
      server.write(`${line}\n`);
    });
    if (!isOpen) return;
  }
  server.close();
}

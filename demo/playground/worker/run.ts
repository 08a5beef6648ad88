// Runs one program. It changes this worker's globals, so a worker can do it only once.
import type { Mistake, Program, Report } from "../protocol.js";
import { watchActivity } from "./activity.js";
import { bounded } from "./bounds.js";
import { createConsole } from "./console.js";
import { admitHiddenState } from "./hidden-state.js";
import { link, type Linked } from "./link.js";
import { describeCrash, describeRefusal } from "./mistakes.js";
import { prepare } from "./prepare.js";
import { mapStacks, placeInStack } from "./stacks.js";

/** With these a program could talk to the page, or run on or end without our knowing. */
const HIDDEN = ["postMessage", "close", "requestAnimationFrame"];

export async function run(program: Program, report: (report: Report) => void): Promise<void> {
  const { source } = program;
  let linked: Linked;
  try {
    linked = link(prepare(program), source);
  } catch (error) {
    return report({ type: "refused", mistake: describeRefusal(error, source) });
  }

  function mistakeOf(thrown: unknown): Mistake {
    const place = linked.placeOfThrow(thrown);
    try {
      return describeCrash(thrown, source, placeInStack(Object(thrown).stack, linked) ?? place);
    } catch {
      // Its own getters throw.
      return describeCrash("a value that cannot be shown", source, place);
    }
  }
  function crash(thrown: unknown, event?: Event): void {
    event?.preventDefault();
    report({ type: "crashed", mistake: mistakeOf(thrown) });
  }
  addEventListener("error", (event) => crash(event.error, event));
  addEventListener("unhandledrejection", (event) => crash(event.reason, event));

  mapStacks(linked);
  admitHiddenState();
  for (const name of HIDDEN) Reflect.deleteProperty(globalThis, name);
  const print = bounded((text, tone) => report({ type: "print", text, tone }));
  Object.assign(console, createConsole(print));

  const activity = watchActivity((isBusy) => report({ type: isBusy ? "busy" : "idle" }));
  activity.begin(linked);
  try {
    await import(linked.url);
    activity.end(linked);
  } catch (error) {
    crash(error);
  }
}

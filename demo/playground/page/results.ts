// What the page shows of a program: its compiled code, its run, and its mistakes.
import type { Compilation, Mistake, Program } from "../protocol.js";
import { createCompiler } from "./compiler.js";
import { markRunning } from "./crash-guard.js";
import { byId } from "./dom.js";
import type { Editor } from "./editor.js";
import { highlight } from "./highlight.js";
import { Output } from "./output.js";
import { TIME_LIMIT_SECONDS, startRun, type RunEvent } from "./runner.js";

/** Code is often broken in the middle of a word, so a mistake waits for a pause in the typing. */
const MISTAKE_DELAY_MS = 400;

const STATUS = {
  waiting: "Press Run",
  busy: "Running…",
  idle: "Finished",
  stopped: "Stopped",
  refused: "Not run",
  crashed: "Failed",
};

export class Results {
  readonly #editor: Editor;
  readonly #output: Output;
  readonly #compile = createCompiler((result) => this.#onCompiled(result));
  #program: Program = { source: "", isNative: false };
  /** The program whose run Output shows. */
  #run: { program: Program; end(): void; failure?: Mistake } | undefined;
  #state: keyof typeof STATUS = "waiting";
  /** Why the text in the editor does not compile. */
  #refusal: Mistake | undefined;
  #mistakeDelay: number | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#output = new Output(byId("output"), (place) => editor.goTo(place));
  }

  /** Whether Output is that of the text in the editor. */
  get #isCurrent(): boolean {
    return this.#run?.program.source === this.#program.source;
  }

  /** Takes the program as it now stands, and compiles it. */
  follow(program: Program): void {
    this.#program = program;
    clearTimeout(this.#mistakeDelay);
    this.#markFailure();
    this.#compile(program);
    this.#setState(this.#state);
  }

  /** Ends any run, and forgets it. */
  clear(): void {
    this.#run?.end();
    this.#run = undefined;
    this.#refusal = undefined;
    this.#output.clear();
    this.#editor.mark(undefined);
    this.#setState("waiting");
  }

  run(): void {
    this.clear();
    const program = this.#program;
    this.#run = { program, end: startRun(program, (event) => this.#onRunEvent(event)) };
    this.#setState("busy");
  }

  #onRunEvent(event: RunEvent): void {
    if (event.type === "print") return this.#output.print(event.text, event.tone);
    if (event.type === "stopped")
      this.#output.print(`Stopped after ${TIME_LIMIT_SECONDS} seconds.`, "note");
    if ("mistake" in event) this.#fail(event.mistake);
    this.#setState(event.type);
  }

  #fail(failure: Mistake): void {
    this.#run!.failure = failure;
    this.#output.showMistakes(failure, this.#refusal);
    if (!this.#isCurrent) return;
    this.#markFailure();
    if (failure.place) this.#editor.reveal(failure.place);
  }

  /** After an edit, the failure's place may hold other code. */
  #markFailure(): void {
    this.#editor.mark(this.#isCurrent ? this.#run?.failure : undefined);
  }

  #onCompiled(result: Compilation): void {
    if ("mistake" in result) {
      this.#mistakeDelay = window.setTimeout(() => {
        this.#showCode("", "The code has a mistake");
        this.#setRefusal(result.mistake);
        this.#editor.mark(result.mistake);
      }, MISTAKE_DELAY_MS);
      return;
    }
    const reason = this.#program.isNative ? "Native" : "No directive";
    this.#showCode(result.code, result.isRewritten ? "" : `${reason}, so it runs as written`);
    if (this.#refusal) this.#setRefusal(undefined);
  }

  #showCode(code: string, note: string): void {
    byId("compiled").replaceChildren(highlight(code));
    byId("compiled-note").textContent = note;
  }

  #setRefusal(refusal: Mistake | undefined): void {
    this.#refusal = refusal;
    this.#output.showMistakes(this.#run?.failure, refusal);
  }

  #setState(state: keyof typeof STATUS): void {
    if (state !== this.#state)
      markRunning(state === "busy" ? this.#run?.program.source : undefined);
    this.#state = state;
    const isStale = this.#run !== undefined && !this.#isCurrent && state !== "busy";
    const mode = this.#run?.program.isNative ? " (native)" : "";
    const text = isStale ? "Edited since this run" : STATUS[state] + mode;
    const status = byId("status");
    // A screen reader would say it again at every key.
    if (status.textContent !== text) status.textContent = text;
    status.dataset.state = isStale ? "stale" : state;
    byId("output").classList.toggle("stale", isStale);
  }
}

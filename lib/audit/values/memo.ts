// Works out each value once. Code may refer to itself, and a chain of constants or of re-exports may
// be longer than the stack is deep, so work that gets too deep is put off and started from the top.
import { NOTHING, type Value } from "./shapes.js";

const MAX_DEPTH = 100;

class Task {
  readonly key: object;
  readonly work: () => Value;

  constructor(key: object, work: () => Value) {
    this.key = key;
    this.work = work;
  }
}

export class Memo {
  readonly #known = new Map<object, Value>();
  #depth = 0;

  /** A value that depends on itself finds nothing there. */
  get(key: object, work: () => Value): Value {
    const known = this.#known.get(key);
    if (known) return known;
    if (this.#depth > MAX_DEPTH) throw new Task(key, work);
    if (this.#depth > 0) return this.#run(key, work);

    const waiting = [new Task(key, work)];
    for (let task; (task = waiting.at(-1));) {
      try {
        this.#run(task.key, task.work);
        waiting.pop();
      } catch (error) {
        if (!(error instanceof Task)) throw error;
        this.#known.set(task.key, NOTHING);
        waiting.push(error);
      }
    }
    return this.#known.get(key)!;
  }

  #run(key: object, work: () => Value): Value {
    let value: Value | undefined;
    this.#known.set(key, NOTHING);
    this.#depth++;
    try {
      return (value = work());
    } finally {
      this.#depth--;
      if (value) this.#known.set(key, value);
      else this.#known.delete(key);
    }
  }
}

// Node ends when nothing is left to wait for. A worker never does, so this counts the timers.

type StartTimer = (callback: () => void, delay?: number) => number;

/** The browser's timers. The compiler's source brings in Node's types, whose timers are objects. */
interface Timers {
  setTimeout: StartTimer;
  setInterval: StartTimer;
  clearTimeout: (id?: number) => void;
}

/** Calls `onChange` whenever the program goes from idle to busy, or back. */
export function watchActivity(onChange: (isBusy: boolean) => void) {
  const { setTimeout, setInterval, clearTimeout } = globalThis as unknown as Timers;
  const waiting = new Set<unknown>();
  let isBusy = false;

  function begin(task: unknown): void {
    waiting.add(task);
    if (!isBusy) onChange((isBusy = true));
  }

  function end(task: unknown): void {
    if (!waiting.delete(task) || waiting.size > 0) return;
    // Two turns leave time for promises to go on, and for an unhandled rejection to be reported.
    setTimeout(() =>
      setTimeout(() => {
        if (isBusy && waiting.size === 0) onChange((isBusy = false));
      }),
    );
  }

  const counted =
    (start: StartTimer, repeats: boolean) =>
    (callback: unknown, delay?: number, ...args: unknown[]): number => {
      if (typeof callback !== "function") throw new TypeError("A timer takes a function");
      const id = start(() => {
        if (!repeats) end(id);
        callback(...args);
      }, delay);
      begin(id);
      return id;
    };

  function clear(id?: number): void {
    clearTimeout(id);
    end(id);
  }

  Object.assign(globalThis, {
    setTimeout: counted(setTimeout, false),
    setInterval: counted(setInterval, true),
    clearTimeout: clear,
    clearInterval: clear,
  });
  return { begin, end };
}

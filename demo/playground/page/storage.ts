// What the page keeps in the browser. A worker can reach neither store, so code from a link cannot.

const PREFIX = "overlit.playground.";

/** Values as JSON. Storage may be full, damaged or turned off, so nothing here throws. */
class Store {
  readonly #name: "localStorage" | "sessionStorage";

  constructor(name: "localStorage" | "sessionStorage") {
    this.#name = name;
  }

  keys(): string[] {
    const all = this.#attempt((storage) => Object.keys(storage)) ?? [];
    return all.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
  }

  read(key: string): unknown {
    return this.#attempt((storage) => JSON.parse(storage.getItem(PREFIX + key) ?? "null"));
  }

  /** Returns whether the browser took it. */
  write(key: string, value: unknown): boolean {
    const isWritten = this.#attempt((storage) => {
      storage.setItem(PREFIX + key, JSON.stringify(value));
      return true;
    });
    return isWritten ?? false;
  }

  remove(key: string): void {
    this.#attempt((storage) => storage.removeItem(PREFIX + key));
  }

  #attempt<T>(action: (storage: Storage) => T): T | undefined {
    try {
      return action(window[this.#name]);
    } catch {
      return undefined;
    }
  }
}

export const browserStore = new Store("localStorage");
export const tabStore = new Store("sessionStorage");

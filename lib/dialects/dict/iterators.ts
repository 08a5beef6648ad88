// Array Iterators in all but speed: V8 inlines its own only where the prototype is Array's. Each
// `next` makes its result in one place, so that V8 need not allocate it. They share no code, since
// asking at each step what to give makes a loop half as slow again.

interface Step {
  value: unknown;
  done: boolean;
}

/** An iterator that has ended stays so, even if its list grows. */
const ENDED = -1;

export class Values {
  readonly #list: unknown[];
  #index = 0;

  constructor(list: unknown[]) {
    this.#list = list;
  }

  next(): Step {
    const index = this.#index;
    let value: unknown;
    let done = true;
    if (index !== ENDED && index < this.#list.length) {
      this.#index = index + 1;
      value = this.#list[index];
      done = false;
    } else this.#index = ENDED;
    return { value, done };
  }
}

export class Entries {
  readonly #list: unknown[];
  #index = 0;

  constructor(list: unknown[]) {
    this.#list = list;
  }

  next(): Step {
    const index = this.#index;
    let value: unknown;
    let done = true;
    if (index !== ENDED && index < this.#list.length) {
      this.#index = index + 1;
      value = [index, this.#list[index]];
      done = false;
    } else this.#index = ENDED;
    return { value, done };
  }
}

for (const { prototype } of [Values, Entries]) {
  Object.setPrototypeOf(prototype, Object.getPrototypeOf([].values()));
  Reflect.deleteProperty(prototype, "constructor");
}

export class Tuple {
  constructor(items) {
    Object.freeze(Object.assign(this, items, { length: items.length }));
  }

  *[Symbol.iterator]() {
    yield* Array.prototype.values.call(this);
  }

  toString() {
    return `(${[...this].join(", ")})`;
  }
}

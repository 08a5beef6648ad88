export const callable = (items) => (index) => items.at(index);

/** Makes a factory whose lists call `onWrite` before each change to an item. */
const watching = (onWrite) => (items) =>
  new Proxy(items, {
    set(list, key, value) {
      if (key !== "length") onWrite(Number(key), value);
      return Reflect.set(list, key, value);
    },
  });

// A setting reaches a factory through the function that makes it.
const limitedTo = (max) => (items) => {
  const check = (index) => {
    if (index >= max) throw new RangeError(`at most ${max} items`);
  };
  check(items.length - 1);
  return watching(check)(items);
};

export const upToThree = limitedTo(3);

export const observed = watching((index, value) => console.log(`item ${index} is now ${value}`));

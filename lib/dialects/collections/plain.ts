export type Plain = Record<PropertyKey, any>;

/** `Dict[DATA_CLASS]` is `Dict.prototype`. With it, `collections` can tell a Dict without importing the class. */
export const DATA_CLASS: unique symbol = Symbol.for("overlit.dict");

/** Whether this is the prototype of one of JavaScript's classes, in this realm or another. */
export const isPrototypeOf = (type: Function, prototype: Plain | null): boolean =>
  prototype === type.prototype ||
  (prototype?.constructor?.name === type.name &&
    prototype.constructor.prototype === prototype &&
    String(prototype.constructor) === String(type));

const ENV: unknown = globalThis.process?.env;

/** A plain object or a Dict: data, as opposed to an instance of some class. */
export function isPlain(value: unknown): value is Plain {
  if (typeof value !== "object" || value === null) return false;
  let prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return true;
  const type = prototype?.constructor;
  if (type?.[DATA_CLASS] || value === ENV) return true;
  // Skip empty prototypes. Routers make their query objects with one.
  while (prototype && type?.prototype !== prototype && !Reflect.ownKeys(prototype).length)
    prototype = Object.getPrototypeOf(prototype);
  return !prototype || (!(prototype instanceof Object) && isPrototypeOf(Object, prototype));
}

/** Prototypes, and namespaces such as Math, look like empty objects but are no data. */
export function isData(value: unknown): value is Plain {
  return isPlain(value) && !value[Symbol.toStringTag] && value.constructor?.prototype !== value;
}

/** Data, but no instance of a subclass of Dict, which may have methods of its own. */
export function isClassless(value: unknown): boolean {
  if (!isData(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return (prototype?.constructor?.[DATA_CLASS] ?? prototype) === prototype;
}

/** The keys that a spread would copy. */
export function keysOf(value: object): (string | symbol)[] {
  const keys: (string | symbol)[] = Object.keys(value);
  for (const key of Object.getOwnPropertySymbols(value)) {
    if (Object.prototype.propertyIsEnumerable.call(value, key)) keys.push(key);
  }
  return keys;
}

export function objectOf<K extends PropertyKey>(
  keys: Iterable<K>,
  valueAt: (key: K) => unknown,
): Plain {
  let made: Plain = {};
  for (const key of keys) {
    // Assigning an inherited key may not define it: `__proto__` would change the prototype.
    if (key in Object.prototype) made = { ...made, [key]: valueAt(key) };
    else made[key] = valueAt(key);
  }
  return made;
}

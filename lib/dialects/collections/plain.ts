export type Plain = Record<PropertyKey, any>;

/** Marks the class Dict, so that code which never makes one can tell one without loading it. */
export const DATA_CLASS: unique symbol = Symbol.for("overlit.dict");

/** A plain object or a Dict: data, as opposed to an instance of some class. */
export function isPlain(value: unknown): value is Plain {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !!prototype.constructor?.[DATA_CLASS];
}

/** Prototypes, and namespaces such as Math, look like empty objects but are no data. */
export function isData(value: unknown): value is Plain {
  return isPlain(value) && !value[Symbol.toStringTag] && value.constructor?.prototype !== value;
}

/** Data that inherits no methods of its user's, as an instance of a subclass of Dict may. */
export function isClassless(value: unknown): boolean {
  if (!isData(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || !prototype) return true;
  const type = prototype.constructor;
  return type.prototype === prototype && Object.hasOwn(type, DATA_CLASS);
}

/** The keys that a spread would copy. */
export function keysOf(value: object): (string | symbol)[] {
  return Reflect.ownKeys(value).filter((key) =>
    Object.prototype.propertyIsEnumerable.call(value, key),
  );
}

/** Defines each key, where assigning would let `__proto__` change the prototype. */
export function objectOf<K extends PropertyKey>(keys: K[], valueAt: (key: K) => unknown): Plain {
  return Object.fromEntries(keys.map((key) => [key, valueAt(key)]));
}

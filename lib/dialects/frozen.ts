/** Freezes a literal. The literals inside it were frozen first, and other values are left alone. */
export const object = <T extends object>(value: T): Readonly<T> => Object.freeze(value);

export const array = object;

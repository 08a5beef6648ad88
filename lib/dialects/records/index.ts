import { refuse } from "../refuse.js";
import { intern, keyOf } from "./table.js";

/** The one frozen object with these entries. */
export function object<T extends object>(value: T): Readonly<T> {
  if (Object.getPrototypeOf(value) !== Object.prototype) {
    refuseRecord("A record has no prototype of its own");
  }
  const entries = sortedKeys(value).map((key) => {
    const descriptor = Object.getOwnPropertyDescriptor(value, key)!;
    if (!("value" in descriptor))
      refuseRecord(`A record cannot have the accessor "${String(key)}"`);
    return [key, normalize(descriptor.value)];
  });
  let identity = "{";
  for (const [key, member] of entries) identity += `${keyOf(key)}:${keyOf(member)},`;
  return intern(identity, () => Object.fromEntries(entries));
}

/** The one frozen array with these items. A hole is undefined. */
export function array<T extends readonly unknown[]>(items: T): Readonly<T>;
export function array<T>(items: readonly T[]): readonly T[];
export function array<T>(items: readonly T[]): readonly T[] {
  const members = Array.from(items, normalize);
  return intern(`[${members.map(keyOf).join()}`, () => members);
}

const normalize = <T>(member: T): T => (member === 0 ? (0 as T) : member);

function sortedKeys(value: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(value);
  symbols.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return [...Object.keys(value).toSorted(), ...symbols];
}

function refuseRecord(problem: string): never {
  const message = `${problem}. Mark the literal /* @native */ to keep it an object.`;
  return refuse(new TypeError(message), object, "OVERLIT_BAD_RECORD");
}

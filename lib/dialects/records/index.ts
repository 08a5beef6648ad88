import { isPrototypeOf, objectOf } from "../collections/plain.js";
import type { Expecting, OrExpected } from "../expecting.js";
import { refuse } from "../refuse.js";
import { find, keep, keyOf } from "./table.js";

/** The one frozen object with these entries. */
export function object<T extends object, Expected = never>(
  value: OrExpected<T, Expected>,
): Readonly<T> & Expecting<Expected>;
export function object<T extends object>(value: T): Readonly<T> {
  if (!isPrototypeOf(Object, Object.getPrototypeOf(value))) {
    refuseRecord("A record has no prototype of its own");
  }
  const members = value as Record<PropertyKey, unknown>;
  const keys = sortedKeys(value);
  let identity = "{";
  for (const key of keys) {
    const descriptor = Object.getOwnPropertyDescriptor(value, key)!;
    if (!("value" in descriptor))
      refuseRecord(`A record cannot have the accessor "${String(key)}"`);
    identity += `${keyOf(key)}:${keyOf(descriptor.value)},`;
  }
  const known = find(identity);
  return (known ??
    keep(
      identity,
      objectOf(keys, (key) => normalize(members[key])),
    )) as T;
}

/** The one frozen array with these items. A hole is undefined. */
export function array<T extends readonly unknown[], Expected = never>(
  items: OrExpected<T, Expected>,
): Readonly<T> & Expecting<Expected>;
export function array<T>(items: readonly T[]): readonly T[];
export function array<T>(items: readonly T[]): readonly T[] {
  const members = [...items];
  let identity = "[";
  for (const member of members) identity += `${keyOf(member)},`;
  return (find(identity) ?? keep(identity, members.map(normalize))) as T[];
}

const normalize = <T>(member: T): T => (member === 0 ? (0 as T) : member);

function sortedKeys(value: object): PropertyKey[] {
  const keys = Object.keys(value);
  // For a literal's few keys, this is several times as quick as `sort`.
  if (keys.length > 8) keys.sort();
  else {
    for (let i = 1; i < keys.length; i++) {
      const key = keys[i];
      let at = i;
      for (; at > 0 && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
      keys[at] = key;
    }
  }
  const symbols = Object.getOwnPropertySymbols(value);
  if (symbols.length === 0) return keys;
  return [...keys, ...symbols.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))];
}

function refuseRecord(problem: string): never {
  const message = `${problem}. Mark the literal /* @native */ to keep it an object.`;
  return refuse(new TypeError(message), object, "OVERLIT_BAD_RECORD");
}

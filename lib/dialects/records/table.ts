// Equal records are one object. A table finds it by a text that spells out its members, and holds
// it weakly, so that a record nobody uses is collected and its entry goes with it.

const table = new Map<string, WeakRef<object>>();
const collected = new FinalizationRegistry<string>((identity) => {
  // An equal record may have taken the entry since.
  if (!find(identity)) table.delete(identity);
});

export const find = (identity: string): object | undefined => table.get(identity)?.deref();

/** Makes a new object the record of this identity. */
export function keep(identity: string, record: object): object {
  idOf(record); // gives it an id before it is frozen
  table.set(identity, new WeakRef(Object.freeze(record)));
  collected.register(record, identity);
  return record;
}

/** A text that is the same for two members exactly when they are equal. */
export function keyOf(member: unknown): string {
  switch (typeof member) {
    case "string":
      return `${member.length}"${member}`;
    case "bigint":
      return `${member}n`;
    case "symbol": {
      const registered = Symbol.keyFor(member);
      return registered === undefined ? `#${idOf(member)}` : `@${keyOf(registered)}`;
    }
    case "object":
    case "function":
      return member === null ? "null" : `#${idOf(member)}`;
    default:
      return String(member);
  }
}

/** Its constructor hands `target` to a subclass as `this`, which puts private fields on it. */
const Stampable = function (target: object): object {
  return target;
} as unknown as new (target: object) => object;

let lastId = 0;

// An id lives in a private field where it can: a WeakMap keeps its largest size after its keys die.
class Stamp extends Stampable {
  readonly #id = ++lastId;

  static read(target: object): number | undefined {
    if (#id in target) return target.#id;
    return Object.isExtensible(target) ? new Stamp(target).#id : undefined;
  }
}

const unstampable = new WeakMap<WeakKey, number>();

function idOf(member: object | symbol): number {
  const id =
    (typeof member === "symbol" ? undefined : Stamp.read(member)) ?? unstampable.get(member);
  if (id !== undefined) return id;
  unstampable.set(member, ++lastId);
  return lastId;
}

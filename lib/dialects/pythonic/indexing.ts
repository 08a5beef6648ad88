import { indexing, on } from "../../runtime/api.js";
import { objectOf } from "../collections/plain.js";
import { refuse } from "../refuse.js";
import { AnyArray, AnyIterator, AnyMap, AnySet, PlainObject, TypedArray } from "./classes.js";
import { hasKey, holds, keyIn, yields } from "./content.js";
import {
  chosenKeys,
  chosenPositions,
  refuseBoolean,
  setChosen,
  setChosenEntries,
} from "./masks.js";
import * as slices from "./slices.js";
import type { Items } from "./types.js";

const SEQUENCES = [AnyArray, TypedArray];
const UNORDERED = [AnySet, AnyIterator];

function deleteEntry(map: Map<unknown, unknown>, key: unknown): void {
  if (map.delete(keyIn(map, key))) return;
  const message =
    "This Map has no such key to delete. Test with `in` first, or call its delete method.";
  refuse(new RangeError(message), deleteEntry, "OVERLIT_MISSING_KEY");
}

function holdsText(string: string, part: unknown): boolean {
  if (typeof part === "string") return string.includes(part);
  return refuse(new TypeError("Only a string can be in a string"), holdsText, "OVERLIT_UNHANDLED");
}

function refusePosition(): never {
  const message = "A Set or an iterator has no positions. Write [...items][0].";
  return refuse(new TypeError(message), refusePosition, "OVERLIT_UNHANDLED");
}

/** Positions from the end, slices, masks, a Map's entries, and membership. */
export const items = /* @__PURE__ */ indexing(
  [...SEQUENCES, String, AnyMap, ...UNORDERED, PlainObject, WeakMap, WeakSet],
  {
    get: [
      on([...SEQUENCES, String], Number, slices.itemAt),
      on([...SEQUENCES, String], BigInt, (all, index) => slices.itemAt(all, Number(index))),
      on(SEQUENCES, String, slices.getSlice),
      on(String, String, (string, text) =>
        text.includes(":") ? slices.getSubstring(string, text) : string[text as any],
      ),
      on(SEQUENCES, AnyArray, (all, mask) => slices.itemsAt(all, chosenPositions(all, mask))),
      on([...SEQUENCES, String], Boolean, refuseBoolean),
      on(AnyMap, Object, (map, key) => map.get(keyIn(map, key))),
      on(UNORDERED, [Number, BigInt], refusePosition),
      on(UNORDERED, String, (all: any, text) =>
        text.includes(":") ? refusePosition() : all[text],
      ),
      on(PlainObject, PlainObject, (data, mask) =>
        objectOf(chosenKeys(data, mask), (key) => data[key]),
      ),
    ],
    set: [
      on(SEQUENCES, Number, Object, (all, index, value) => {
        all[slices.positionInside(index, all.length)] = value;
      }),
      on(SEQUENCES, BigInt, Object, (all, index, value) => {
        all[index < 0n ? slices.positionInside(Number(index), all.length) : Number(index)] = value;
      }),
      on(AnyArray, String, Object, slices.setSlice),
      on(SEQUENCES, AnyArray, Object, setChosen),
      on(SEQUENCES, Boolean, Object, refuseBoolean),
      on(AnyMap, Object, Object, (map, key, value) => map.set(keyIn(map, key), value)),
      on(PlainObject, PlainObject, Object, setChosenEntries),
    ],
    has: [
      on(AnyArray, Object, holds),
      // A Buffer's own `includes` looks for text, and cuts a number to a byte.
      on(TypedArray, Object, (all, wanted) => Array.prototype.includes.call(all, wanted)),
      on([AnyMap, AnySet], Object, hasKey),
      on(String, Object, holdsText),
      on(AnyIterator, Object, yields),
      on([WeakMap, WeakSet], Object, (holder, key) => holder.has(key as object)),
    ],
    delete: [
      on(AnyArray, Number, (all, index) => all.splice(slices.positionInside(index, all.length), 1)),
      on(AnyArray, String, slices.deleteSlice),
      on(AnyArray, AnyArray, (all, mask) => slices.deleteAt(all, chosenPositions(all, mask))),
      on(AnyMap, Object, deleteEntry),
      on(PlainObject, PlainObject, (data, mask) => {
        for (const key of chosenKeys(data, mask)) delete data[key];
      }),
    ],
  },
  { conservative: true },
) as Items;

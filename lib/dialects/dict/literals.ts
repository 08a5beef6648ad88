// Changing an object's prototype is slow, so a literal that runs often gets a constructor written for
// its shape. V8 inlines it and never builds the native literal, which makes a Dict cost the same.
import { perSite, whenHot } from "../../runtime/api.js";
import { isPrototypeOf } from "../collections/plain.js";
import { Dict, List, adoptObject } from "./classes.js";
import { blank, toList } from "./list.js";

type Build<T, R> = (value: T) => R;

const MAX_SIZE = 64;
/** Up to here, copying keys that are not known beforehand is quicker than changing a prototype. */
const FEW_KEYS = 8;

/** Makes an object literal a Dict, unless it names a prototype of its own. */
export const object = /* @__PURE__ */ perSite(({ keys, proto, data }): Build<object, object> => {
  if (proto) return (value) => value;
  if (data) {
    return whenHot(adoptObject, (sample) =>
      Object.keys(sample).length > FEW_KEYS ? undefined : copierFor(sample),
    );
  }
  if (!keys) {
    return (value) =>
      isPrototypeOf(Object, Object.getPrototypeOf(value)) ? adoptObject(value) : value;
  }
  return whenHot(adoptObject, (sample: object) => {
    if (keys.length > MAX_SIZE || keys.some((key) => needsOriginal(sample, key))) return undefined;
    const copies = keys.map((key) => JSON.stringify(key)).map((key) => `this[${key}] = v[${key}];`);
    return generate(
      Dict,
      `function Dict(v) { ${copies.join(" ")} } Dict.prototype = C.prototype; return (v) => new Dict(v);`,
    );
  });
});

/** Makes an array literal a List. */
export const array = /* @__PURE__ */ perSite(({ size, unpacked }): Build<unknown[], unknown[]> => {
  if (unpacked) return (value) => value;
  if (size === 0) return () => blank(0);
  if (size === undefined || size > MAX_SIZE) return toList;
  return whenHot(toList<unknown>, () => {
    const copies = Array.from({ length: size }, (_, i) => `l[${i}] = v[${i}];`);
    return generate(
      List,
      `return (v) => { const l = new C(${size}); ${copies.join(" ")} return l; };`,
    );
  });
});

const EmptyDict = function () {} as unknown as new () => object;
EmptyDict.prototype = Dict.prototype;

function copierFor(sample: object): Build<object, object> {
  // Assigning an inherited key may not define it: `__proto__` would change the prototype. Looking
  // for one is slow, and most objects have the sample's keys, so those are looked for once.
  const safe = Object.keys(sample).filter((key) => !(key in Dict.prototype));
  return (value) => {
    let i = 0;
    for (const key in value) {
      const isSafe = (i < safe.length && key === safe[i++]) || !(key in Dict.prototype);
      if (!isSafe) return adoptObject(value);
    }
    return Object.assign(new EmptyDict(), value);
  };
}

/** Whether a copy would be wrong: an inherited key may be a setter, and `super` is tied to the original. */
function needsOriginal(sample: object, key: string): boolean {
  const value: unknown = Reflect.get(sample, key);
  if (key in Dict.prototype) return true;
  return typeof value === "function" && /super|eval/.test(Function.prototype.toString.call(value));
}

// Literals of one shape share a constructor, so that the code reading them sees one hidden class.
const generated = new Map<string, Build<any, any>>();

function generate<T, R>(type: Function, body: string): Build<T, R> {
  // oxlint-disable-next-line no-implied-eval -- the keys in it are quoted
  if (!generated.has(body)) generated.set(body, new Function("C", body)(type));
  return generated.get(body)!;
}

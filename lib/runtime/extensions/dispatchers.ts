// `x.name(a)` compiles to `swap(x).name(a)`. Where no extension applies, the swap gives x back, so
// `this`, the order of evaluation and every error are native. Otherwise it gives a stand-in whose
// `name` runs the extension on x. V8 inlines the lot and never allocates the stand-in.
import {
  WRAPPERS,
  classTest,
  isLongNumber,
  isObject,
  type Class,
  type Test,
} from "../core/match.js";
import { misuse, readBinding, type Mistake, type Unit } from "../core/unit.js";
import { EXTENSION, type ExtensionParts, type Implementation } from "./define.js";

type Use = "read" | "call" | "optionalCall";
type Swap = (receiver: unknown) => unknown;
/** `name in object`, written out in the compiled file so that V8 can specialize it. */
type Has = (object: object) => boolean;

/** An export that a directive named. A plain function has no parts. */
interface Loaded {
  exported: Implementation;
  parts: ExtensionParts | undefined;
}

const NOT_AN_EXTENSION: Mistake = [
  "NOT_AN_EXTENSION",
  "is not a function",
  "Export a function of the receiver.",
];

/** A class such as List sets this, so that its methods give way to extensions of its parents. */
const YIELDS = Symbol.for("overlit.yields");

const keep: Swap = (receiver) => receiver;

/** Chooses the swap for a receiver. `extensions` are in the order to try. */
export function member(
  unit: Unit,
  name: string,
  use: Use,
  extensions: number[],
  has: Has,
): (receiver: unknown) => Swap {
  let choose = (_receiver: unknown): Swap => keep;
  const prefer = (applies: Test, swap: Swap): void => {
    const otherwise = choose;
    choose = (receiver) => (applies(receiver) ? swap : otherwise(receiver));
  };

  const load = (index: number): Loaded => {
    const exported = readBinding(unit, index) as Implementation;
    if (typeof exported !== "function") throw misuse(NOT_AN_EXTENSION, unit, index);
    return { exported, parts: Reflect.get(exported, EXTENSION) };
  };

  const add = ({ exported, parts }: Loaded): void => {
    if (!parts) {
      if (use === "call") prefer((value) => lacks(value, has), methodSwap(name, exported));
    } else if (parts.owner) {
      const standIn = { [name]: exported };
      prefer(
        (value) => value === parts.owner,
        () => standIn,
      );
    } else if (parts.isGetter || use === "call" || (use === "optionalCall" && !parts.fallback)) {
      const { classes, isGetter, run, when } = parts;
      let swap = isGetter ? getterSwap(name, run, use) : methodSwap(name, run);
      // A fallback takes a real method's place, so its errors should start at the call too. A bound
      // function is slower, but adds no frame to the stack.
      if (parts.fallback)
        swap = getterSwap(name, (receiver) => run.bind(undefined, receiver), "read");
      classes.forEach((type) => prefer(appliesTest(type, name, has, when), swap));
    }
  };

  // What is added last is tried first.
  const loaded = extensions.map(load).reverse();
  loaded.filter(({ parts }) => parts?.fallback).forEach(add);
  loaded.filter(({ parts }) => !parts?.fallback).forEach(add);
  return choose;
}

/** Tests whether a receiver would find the extension, if that were on the class's prototype. */
function appliesTest(type: Class, name: string, has: Has, when?: Test): Test {
  const isOfClass = classTest(type);
  const { prototype } = type;
  // With `when`, only an own property wins over the extension, or a long number's method.
  if (when) {
    const isHidden = (value: {}): boolean =>
      Object.hasOwn(value, name) || (type === Number && hasLongMember(value, name));
    return (value) => value != null && isOfClass(value) && when(value) && !isHidden(value);
  }
  if (type === Object) {
    return (value) =>
      lacks(value, has) || (value != null && !isShadowed(holderOf(value), prototype, name));
  }
  const isHidden = (value: object): boolean =>
    type === Number && isLongNumber(value)
      ? hasLongMember(value, name)
      : isShadowed(value, prototype, name);
  const reachesObject: Test = (value) =>
    isOfClass(value) && (!has(value as object) || !isHidden(value as object));
  if (!WRAPPERS.includes(type)) return reachesObject;
  // Of all primitives, only a string has a property of its own.
  if (type === String && name === "length") return () => false;
  return (value) => (typeof value === "object" ? reachesObject(value) : isOfClass(value));
}

/** A long number does not inherit from Number.prototype, which would come just before Object's. */
const hasLongMember = (value: unknown, name: string): boolean =>
  isLongNumber(value) && isShadowed(value, Object.prototype, name);

function lacks(value: unknown, has: Has): boolean {
  if (value === undefined || value === null) return false;
  return typeof value === "object" ? !has(value) : !has(holderOf(value));
}

/** Whether the member is on the object, or on its chain before `prototype`. */
function isShadowed(object: object, prototype: object, name: string): boolean {
  for (let at = object; at && at !== prototype; at = Object.getPrototypeOf(at)) {
    if (Object.hasOwn(at, name) && !yields(at)) return true;
  }
  return false;
}

function yields(holder: object): boolean {
  const type: unknown = Object.getOwnPropertyDescriptor(holder, "constructor")?.value;
  return typeof type === "function" && type.prototype === holder && Object.hasOwn(type, YIELDS);
}

/** Where the lookup of a value's members starts. */
function holderOf(value: unknown): object {
  if (isObject(value)) return value;
  if (typeof value === "string") return String.prototype;
  return typeof value === "number" ? Number.prototype : Object.getPrototypeOf(value);
}

// A stand-in's field is public: V8 inlines no private field of a class that is made many times.
function methodSwap(name: string, run: Implementation): Swap {
  class StandIn {
    declare readonly " receiver": unknown;
    constructor(receiver: unknown) {
      this[" receiver"] = receiver;
    }
    [name](...args: unknown[]): unknown {
      return run(this[" receiver"], ...args);
    }
  }
  return (receiver) => new StandIn(receiver);
}

function getterSwap(name: string, run: Implementation, use: Use): Swap {
  class StandIn {
    declare readonly " receiver": unknown;
    constructor(receiver: unknown) {
      this[" receiver"] = receiver;
    }
    get [name](): unknown {
      const value = run(this[" receiver"]);
      return use !== "read" && typeof value === "function" ? value.bind(this[" receiver"]) : value;
    }
  }
  return (receiver) => new StandIn(receiver);
}

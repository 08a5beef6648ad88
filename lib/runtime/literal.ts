import { isBuiltIn, sourceOf } from "./classes.js";
import { NOT_A_FACTORY, NOT_PREPARED, misuse } from "./errors.js";
import { preparerOf, type Factory, type Site } from "./per-site.js";
import { readBinding, type SiteRow, type Unit } from "./unit.js";

/** The function to call each time a literal runs. */
export function literal(unit: Unit, index: number): Factory {
  const row = unit.sites[index];
  const factory = readBinding(unit, row[0]);
  if (typeof factory !== "function") throw misuse(NOT_A_FACTORY, unit, row[0]);
  const prepare = preparerOf(factory);
  if (!prepare) return callable(factory);

  // Preparing waits for the first call, so inner literals come first.
  const site = new PendingSite(() => {
    const prepared = prepare(toSite(unit.file, row));
    if (typeof prepared === "function") return callable(prepared);
    throw misuse(NOT_PREPARED, unit, row[0]);
  });
  return (...args) => site.run(...args);
}

/**
 * The prepared function shadows `run`. V8 treats a property that was written once as a constant
 * and inlines through it, which it does not do for a variable that is assigned again.
 */
class PendingSite {
  readonly #prepare: () => Factory;

  constructor(prepare: () => Factory) {
    this.#prepare = prepare;
  }

  run(...args: unknown[]): unknown {
    const prepared = this.#prepare();
    this.run = (...later) => prepared(...later);
    return prepared(...args);
  }
}

function toSite(file: string, [, kind, line, column, detail, hint]: SiteRow): Site {
  const site: Site = {
    kind,
    raw: typeof detail === "string" ? detail : undefined,
    file,
    line,
    column,
    keys: typeof detail === "object" ? detail : undefined,
    size: typeof detail === "number" ? detail : undefined,
  };
  if (detail === true) site.proto = true;
  if (hint) site[kind === "array" ? "unpacked" : "data"] = true;
  return site;
}

function callable(factory: Function): Factory {
  return needsNew(factory) ? (...args) => Reflect.construct(factory, args) : (factory as Factory);
}

/** True of a `class`, and of built-ins such as Set. String, Number and their like are called. */
function needsNew(factory: Function): boolean {
  if (Object.getOwnPropertyDescriptor(factory, "prototype")?.writable !== false) return false;
  if (!isBuiltIn(factory)) return /^class\b/.test(sourceOf(factory));
  return !/^(String|Number|Boolean|BigInt|Symbol)$/.test(factory.name);
}

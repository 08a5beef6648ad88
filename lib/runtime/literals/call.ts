import { Replaceable } from "../core/hot.js";
import { WRAPPERS, hasClassSyntax, isBuiltIn } from "../core/match.js";
import { misuse, readBinding, type Mistake, type SiteRow, type Unit } from "../core/unit.js";
import { PREPARE, type Factory, type Site } from "./per-site.js";

const NOT_A_FACTORY: Mistake = [
  "NOT_A_FACTORY",
  "is not a function",
  "Export a function of the value.",
];
const NOT_PREPARED: Mistake = [
  "NOT_PREPARED",
  "prepared no function",
  "Use perSite((site) => (value) => ...).",
];

/** The function to call each time a literal runs. */
export function literal(unit: Unit, index: number): Factory {
  const row = unit.sites[index];
  const factory = readBinding(unit, row[0]);
  if (typeof factory !== "function") throw misuse(NOT_A_FACTORY, unit, row[0]);
  const prepare = Reflect.get(factory, PREPARE);
  if (!prepare) return callable(factory);

  // Preparing waits for the first call, so inner literals come first.
  const current = new Replaceable((...args) => {
    const prepared = prepare(toSite(unit.file, row));
    if (typeof prepared !== "function") throw misuse(NOT_PREPARED, unit, row[0]);
    const build = callable(prepared);
    // The arrow keeps `current` from being the factory's `this`.
    current.run = (...later) => build(...later);
    return build(...args);
  });
  return (...args) => current.run(...args);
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
  if (!isBuiltIn(factory)) return hasClassSyntax(factory);
  return !WRAPPERS.some(({ name }) => name === factory.name);
}

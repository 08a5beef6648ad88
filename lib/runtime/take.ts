import { MISSING_EXPORT, MISSING_MODULE, misuse } from "./errors.js";
import type { Unit } from "./unit.js";

/** CommonJS's `import { name }`: a missing module or export is an error at once, not undefined. */
export function take(unit: Unit, index: number, load: () => unknown): unknown {
  const { name, from } = unit.bindings[index];
  let loaded: unknown;
  try {
    loaded = load();
  } catch (error) {
    throw isMissing(error, from) ? misuse(MISSING_MODULE, unit, index) : error;
  }
  const exports: Record<PropertyKey, unknown> = Object(loaded);
  if (name === "default" && exports[Symbol.toStringTag] !== "Module") return loaded;
  if (!(name in exports)) throw misuse(MISSING_EXPORT, unit, index);
  return exports[name];
}

function isMissing(error: unknown, specifier: string): boolean {
  const { code, message }: NodeJS.ErrnoException = Object(error);
  return code === "MODULE_NOT_FOUND" && message.startsWith(`Cannot find module '${specifier}'`);
}

import type { Binding, Step } from "./expand.js";
import type { LITERAL_KINDS } from "./syntax.js";

export type LiteralKind = Exclude<(typeof LITERAL_KINDS)[number], "number" | "long">;

/** What is bound in one scope. Each list is in the order to try: the later clause first. */
export interface Environment {
  readonly literals: ReadonlyMap<string, Binding>;
  /** From `use operators` and `use primitives`. */
  readonly tables: readonly Binding[];
  readonly hasPrimitives: boolean;
  readonly indexing: readonly Binding[];
  readonly extensions: ReadonlyMap<string, readonly Binding[]>;
  readonly builtins: ReadonlyMap<string, Binding>;
  /** The builtins for `name()` alone, and for `typeof`, by the name. */
  readonly hooks: ReadonlyMap<string, Binding>;
  readonly macros: readonly Binding[];
}

export const NATIVE: Environment = {
  literals: new Map(),
  tables: [],
  hasPrimitives: false,
  indexing: [],
  extensions: new Map(),
  builtins: new Map(),
  hooks: new Map(),
  macros: [],
};

/** `use literals { object } from 'overlit/native'` gives a kind back to JavaScript. Nothing is imported. */
const NO_FACTORY = "overlit/native";

/** The environment after some more clauses. */
export function layer(outer: Environment, steps: readonly Step[]): Environment {
  if (steps.length === 0) return outer;
  const cleared = steps.lastIndexOf("clear");
  const base = cleared < 0 ? outer : NATIVE;
  const literals = new Map(base.literals);
  const extensions = new Map(base.extensions);
  const builtins = new Map(base.builtins);
  const hooks = new Map(base.hooks);
  let { tables, indexing, macros } = base;

  for (const binding of steps.slice(cleared + 1) as Binding[]) {
    const { keyword, alias } = binding;
    if (keyword === "literals") {
      bindLiterals(binding, literals);
    } else if (keyword === "builtins") {
      const name = alias.replace("()", "");
      hooks.delete(name);
      (name !== alias || name === "typeof" ? hooks : builtins).set(name, binding);
    } else if (keyword === "extensions")
      extensions.set(alias, putFirst(binding, extensions.get(alias)));
    else if (keyword === "macros") macros = putFirst(binding, macros);
    else if (keyword === "indexing") indexing = putFirst(binding, indexing);
    else tables = putFirst(binding, tables);
  }
  const hasPrimitives = tables.some(({ keyword }) => keyword === "primitives");
  return { literals, tables, hasPrimitives, indexing, extensions, builtins, hooks, macros };
}

/** "long integer" and "long float" are the narrowest kinds, which a later `integer` or `float` replaces too. */
function bindLiterals(binding: Binding, literals: Map<string, Binding>): void {
  const { alias, from } = binding;
  const kinds = alias === "number" || alias === "long" ? ["integer", "float"] : [alias];
  for (const kind of kinds) {
    literals.delete(`long ${kind}`);
    const key = alias === "long" ? `long ${kind}` : kind;
    if (from === NO_FACTORY) literals.delete(key);
    else literals.set(key, binding);
  }
}

/** An export that is named again moves to the front, and so runs once. */
function putFirst(binding: Binding, list: readonly Binding[] = []): Binding[] {
  const { keyword, name, from } = binding;
  const differs = (other: Binding): boolean =>
    other.keyword !== keyword || other.name !== name || other.from !== from;
  return [binding, ...list.filter(differs)];
}

export function bindingsOf(environment: Environment): Binding[] {
  const { literals, tables, indexing, extensions, builtins, hooks, macros } = environment;
  const all = [...literals.values(), ...tables, ...indexing, ...[...extensions.values()].flat()];
  return [...new Set([...all, ...builtins.values(), ...hooks.values(), ...macros])];
}

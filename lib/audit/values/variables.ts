// A variable holds what is written to it, and what is stored in that.
import type { AnyNode } from "acorn";
import type { Scope, Variable } from "../../compiler/analyze/scopes.js";
import type { Code } from "./code.js";
import type { Store, Write } from "./facts.js";
import { OTHER, TEXT, UNKNOWN, isText, union, type Value } from "./shapes.js";
import type { Tracer } from "./tracer.js";

/** `use` is the place that reads it. For an export that is the program. */
export function ofVariable(name: string, use: Code, tracer: Tracer): Value {
  const variable = use.scope.find(name);
  if (!variable) return name === "undefined" ? OTHER : UNKNOWN;
  const facts = tracer.factsOf(use.module);
  if (facts.strings.has(variable)) return TEXT;
  const writes = facts.writes.get(variable);
  const { from, name: exported } = variable.origin;
  if (!writes && from !== undefined) return tracer.imported(from, exported, use.module);

  const written = writes ? ofWrites(writes, variable, use, tracer) : UNKNOWN;
  const stores = facts.stores.get(variable);
  if (!stores) return written;
  const member = (key: string | undefined): Value => stored(stores, key, tracer);
  return union([written, tracer.memo.get(stores, () => [{ sort: "list", member }])]);
}

/** What some stores may have put under a name. */
export function stored(
  stores: readonly Store[] = [],
  name: string | undefined,
  tracer: Tracer,
): Value {
  const fits = (store: Store): boolean =>
    name === undefined ? !store.name?.startsWith("#") : (store.name ?? name) === name;
  return union(stores.filter(fits).map(({ value }) => tracer.handedOn(value)));
}

/** Beyond this many, a variable's writes are not told apart, which keeps the work linear. */
const MANY = 50;

function ofWrites(writes: Write[], variable: Variable, use: Code, tracer: Tracer): Value {
  const valueOf = (write: Write): Value =>
    tracer.memo.get(write, () => write.path.reduce(step, tracer.handedOn(write.value)));
  const step = (value: Value, key: string | undefined): Value => tracer.member(value, key);
  if (writes.length > MANY) return tracer.memo.get(writes, () => union(writes.map(valueOf)));
  const [first, ...others] = reaching(writes, variable, use);
  if (!first) return UNKNOWN;
  // In `let text = ""; text = text + x`, the second write is text because the first is.
  const adds = ({ value }: Write): boolean => /^\+=?$/.test(Object(value.node).operator);
  if (others.every(adds) && isText(valueOf(first))) return TEXT;
  return union([first, ...others].map(valueOf));
}

/** In `let x = a * b; x = x.round(2); return x`, only the second write reaches the `return`. */
function reaching(writes: Write[], variable: Variable, { node, scope }: Code): Write[] {
  if (writes.length === 1) return writes;
  const around: Scope[] = [];
  for (let at: Scope | undefined = scope; at && at !== variable.scope.parent; at = at.parent)
    around.push(at);
  const isExport = node.type === "Program";
  const isHere = ({ value }: Write): boolean => value.scope.owner === scope.owner;
  const isEarlier = ({ value }: Write): boolean => isExport || value.node.end <= node.start;

  const last = writes.findLastIndex(
    (write) =>
      write.isSure && isHere(write) && isEarlier(write) && around.includes(write.value.scope),
  );
  // A later write comes first if the code between them runs again.
  const since = last < 0 ? around : around.slice(0, around.indexOf(writes[last].value.scope));
  const repeats =
    since.some((at) => isLoop(at.node)) || (last < 0 && scope.owner !== variable.scope.owner);
  return writes.filter(
    (write, i) => !isHere(write) || (i >= last && (repeats || isEarlier(write))),
  );
}

const isLoop = ({ type }: AnyNode): boolean => /^(For|While|DoWhile)/.test(type);

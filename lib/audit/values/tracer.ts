import type { Module } from "../modules.js";
import type { Code } from "./code.js";
import type { Facts } from "./facts.js";
import type { Memo } from "./memo.js";
import type { Value } from "./shapes.js";

/** What the rule for one construct may ask about the others. */
export interface Tracer {
  readonly memo: Memo;
  factsOf(module: Module): Facts;
  of(code: Code): Value;
  /** `of`, for an expression that is returned or stored. */
  handedOn(code: Code): Value;
  /** An export, or with no name the whole module. */
  imported(specifier: string | undefined, name: string | undefined, importer: Module): Value;
  member(value: Value, name: string | undefined): Value;
  call(value: Value, argument?: () => Value): Value;
}

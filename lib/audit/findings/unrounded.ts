// A product, a quotient or a power that leaves its dialect with all its digits.
import type { AnyNode } from "acorn";
import { unwrap } from "../../compiler/ast.js";
import { foundAt, quote, type Audit, type Found } from "../context.js";
import { hasNumbers } from "../modules.js";
import type { Code } from "../values/code.js";
import type { Shape } from "../values/shapes.js";

export function findUnrounded({ modules, values, pathOf }: Audit): Found[] {
  const covered = new Set(modules);
  const found = new Map<AnyNode, Found>();
  function report(product: Code, exit: Code, how: string): void {
    if (found.has(exit.node) || !covered.has(exit.module)) return;
    const { file, source } = product.module;
    const { line } = source.position(product.node.start);
    const place = product.module === exit.module ? `line ${line}` : `${pathOf(file)}:${line}`;
    const isElsewhere =
      product.module !== exit.module ||
      product.node.start < exit.node.start ||
      product.node.end > exit.node.end;
    const what = quote(unwrap(product.node), source) + (isElsewhere ? `, from ${place},` : "");
    const message = `${what} ${how} unrounded, so it may have many digits, and be an object to other code. Round it here, as with .round(2), or convert it with Number() or String().`;
    found.set(exit.node, foundAt(exit.module.source, exit.node.start, message));
  }

  const seen = new Set<unknown>();
  /** All that a holder of some values can get at: their members, and what their functions return. */
  function reach(pending: Shape[]): void {
    for (let shape; (shape = pending.pop());) {
      const { product, exit } = shape;
      if (product) report(product, exit ?? product, "leaves this module");
      const identity = shape.member ?? shape.call;
      if (!identity || seen.has(identity)) continue;
      seen.add(identity);
      for (const inner of values.within(shape)) pending.push(inner);
    }
  }

  for (const module of modules.filter(hasNumbers)) {
    for (const code of values.factsOf(module).shown) {
      const value = values.of(code);
      const items = value.flatMap((shape) => (shape.sort === "list" ? values.within(shape) : []));
      for (const { product } of [...value, ...items])
        if (product) report(product, code, "is shown");
    }
    reach([...values.ofModule(module)]);
  }
  return [...found.values()];
}

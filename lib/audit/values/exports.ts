// What a module gives to those that import or require it.
import type { AnyNode } from "acorn";
import { declare } from "../../compiler/analyze/declared-names.js";
import { findSpecifiers } from "../../compiler/analyze/specifiers.js";
import { isTypeOnly, nameOf, stringOf } from "../../compiler/ast.js";
import { obtain } from "../../compiler/maps.js";
import { isNumbers } from "../../compiler/shortcuts.js";
import type { Imports } from "../imports.js";
import { isBuilt, isInNumbers, type Module } from "../modules.js";
import { ofPlainFunction } from "./calls.js";
import { codeAt, type Code } from "./code.js";
import { NOTHING, UNKNOWN, through, union, type Value } from "./shapes.js";
import type { Tracer } from "./tracer.js";
import { ofVariable, stored } from "./variables.js";

interface Table {
  named: Map<string, () => Value>;
  /** The specifiers of `export *` */
  stars: string[];
}

interface PassedOn {
  named: Table["named"];
  /** The modules whose names cannot be listed, such as CommonJS */
  others: (() => Value)[];
}

export class Exports {
  readonly #imports: Imports;
  readonly #tracer: Tracer;
  readonly #tables = new Map<Module, Table>();
  readonly #passedOn = new Map<Module, PassedOn>();
  readonly #own = new Map<string, Value>();

  constructor(imports: Imports, tracer: Tracer) {
    this.#imports = imports;
    this.#tracer = tracer;
  }

  imported(specifier: string, name: string | undefined, importer: Module): Value {
    const tracer = this.#tracer;
    const module = this.#imports.sourceFor(specifier, importer.file);
    const whole = module ? this.of(module) : this.#ofOverlit(specifier);
    // The default export of CommonJS is all of it, unless it was an ES module once.
    const isCommonJs = module?.analysis?.format === "commonjs";
    if (name === undefined) return whole;
    const member = tracer.member(whole, name);
    if (name === "default" && isCommonJs) return this.#storesDefault(module) ? member : whole;
    return member.length > 0 ? member : UNKNOWN;
  }

  of(module: Module): Value {
    const tracer = this.#tracer;
    if (!module.analysis) return UNKNOWN;
    return tracer.memo.get(module, () => {
      // Compiled code shows only that it is in a number dialect, by what it imports.
      if (isBuilt(module)) {
        const specifiers = findSpecifiers(module.analysis!.program);
        return specifiers.some(({ value }) => isNumbers({ from: value }))
          ? through(module, UNKNOWN)
          : UNKNOWN;
      }
      const namespace: Value = [{ sort: "object", member: (name) => this.#named(module, name) }];
      const { wholeExports } = tracer.factsOf(module);
      return union([namespace, ...wholeExports.map((each) => tracer.handedOn(each))]);
    });
  }

  #storesDefault(module: Module): boolean {
    const stores = this.#tracer.factsOf(module).stores.get(module.analysis!.program) ?? [];
    return (
      this.#tableOf(module).named.has("default") || stores.some(({ name }) => name === "default")
    );
  }

  #ofOverlit(specifier: string): Value {
    if (!isNumbers({ from: specifier })) return UNKNOWN;
    return obtain(this.#own, specifier, () => [
      { sort: "object", member: (name) => ofPlainFunction(name, specifier, this.#tracer) },
    ]);
  }

  /** One export, or with no name all that the module makes itself. */
  #named(start: Module, name: string | undefined): Value {
    const tracer = this.#tracer;
    const { program, top, format } = start.analysis!;
    const facts = tracer.factsOf(start);
    const found = [stored(facts.stores.get(program), name, tracer)];
    if (name === undefined)
      return union([...found, ...Array.from(this.#tableOf(start).named.values(), (get) => get())]);

    const own = this.#tableOf(start).named.get(name);
    const passedOn = own || name === "default" ? undefined : this.#passedOnBy(start);
    const get = own ?? passedOn?.named.get(name);
    if (get) return tracer.memo.get(get, get);
    for (const whole of passedOn?.others ?? []) found.push(tracer.member(whole(), name));
    // CommonJS has more ways to export than can be listed, such as Object.defineProperty.
    const isOpen = format === "commonjs" && facts.wholeExports.length === 0 && isInNumbers(top);
    return union([...found, isOpen && found[0].length === 0 ? through(start, UNKNOWN) : NOTHING]);
  }

  /** All that a module's `export *` reach. A barrel may have thousands, so they are followed once. */
  #passedOnBy(start: Module): PassedOn {
    return obtain(this.#passedOn, start, () => {
      const all: PassedOn = { named: new Map(), others: [] };
      const reached = new Set([start]);
      for (const module of reached) {
        const { named, stars } = this.#tableOf(module);
        for (const [name, get] of named) if (!all.named.has(name)) all.named.set(name, get);
        for (const specifier of stars) {
          const next = this.#imports.sourceFor(specifier, module.file);
          if (next?.analysis?.format === "module" && !isBuilt(next)) reached.add(next);
          else all.others.push(() => (next ? this.of(next) : this.#ofOverlit(specifier)));
        }
      }
      return all;
    });
  }

  #tableOf(module: Module): Table {
    return obtain(this.#tables, module, () => {
      const { program, top } = module.analysis!;
      const table: Table = { named: new Map(), stars: [] };
      for (const node of program.body)
        if (!isTypeOnly(node)) this.#add(node, { node: program, scope: top, module }, table);
      return table;
    });
  }

  #add(node: AnyNode, program: Code, { named, stars }: Table): void {
    const tracer = this.#tracer;
    const specifier = "source" in node ? stringOf(node.source ?? undefined) : undefined;
    const add = (exported: string, local: string | undefined): void =>
      void named.set(exported, () =>
        specifier === undefined
          ? ofVariable(local!, program, tracer)
          : this.imported(specifier, local, program.module),
      );
    if (node.type === "ExportDefaultDeclaration") {
      named.set("default", () => tracer.handedOn(codeAt(node.declaration, program)));
    } else if (node.type === "ExportAllDeclaration") {
      if (node.exported) add(nameOf(node.exported)!, undefined);
      else stars.push(specifier!);
    } else if (node.type === "ExportNamedDeclaration") {
      declare(node, (name) => add(name, name));
      for (const { exported, local } of node.specifiers ?? [])
        add(nameOf(exported)!, nameOf(local));
    }
  }
}

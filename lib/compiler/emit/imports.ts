// Imports go before the first statement, on its line, so that they run first and no line moves.
import { isFileVariable } from "../analyze/file-variables.js";
import { quoted } from "../ast.js";
import type { Binding, Span } from "../directives/expand.js";
import { isIdentifierName } from "../directives/syntax.js";
import { append, obtain } from "../maps.js";
import type { Source } from "../source.js";
import type { CompileOptions, Format } from "../types.js";
import { capitalize, type Names } from "./names.js";

interface Import {
  binding: Binding;
  index: number;
  local: string;
}

/** After the prefix: the object that holds a component's variables, for its clauses without `from`. */
export const VARIABLES = "variables_";

export class Imports {
  /** The name of the function that describes the file to the runtime. */
  readonly unit: string;
  readonly #names: Names;
  readonly #options: CompileOptions;
  readonly #format: Format;
  readonly #imports = new Map<string, Import>();
  readonly #importOf = new Map<Binding, Import>();
  readonly #byDirective = new Map<Span | undefined, Import[]>();
  readonly #runtime = new Map<string, string>();

  constructor(names: Names, options: CompileOptions, format: Format) {
    this.#names = names;
    this.#options = options;
    this.#format = format;
    this.unit = names.fresh("unit");
  }

  get usesRuntime(): boolean {
    return this.#runtime.size > 0;
  }

  /** Imports a binding's export, once. */
  add(binding: Binding): Import {
    return obtain(this.#importOf, binding, () =>
      obtain(this.#imports, `${binding.from}\0${binding.name}`, () => {
        const local = isFileVariable(binding)
          ? this.variable(binding.name)
          : this.#names.fresh(binding.name);
        const added = { binding, index: this.#imports.size, local };
        if (!isFileVariable(binding)) append(this.#byDirective, binding.directive, added);
        return added;
      }),
    );
  }

  /** The code for a variable of the file. A component's helpers leave it, so its host provides them. */
  variable(name: string): string {
    return this.#options.embedding ? `${this.#names.prefix}${VARIABLES}.${name}` : name;
  }

  /** The runtime's import, which comes first. */
  forRuntime(): string {
    if (this.#format === "commonjs" && this.bindings.length > 0) this.runtimeName("take");
    if (this.#runtime.size === 0) return "";
    const from = this.#specifier("overlit/runtime");
    const pairs = (between: string): string =>
      [...this.#runtime].map((pair) => pair.join(between)).join(", ");
    if (this.#format === "module") return `import { ${pairs(" as ")} } from ${from}; `;
    return `const { ${pairs(": ")} } = ${this.#names.require}(${from}); `;
  }

  /** The import statements for one directive, or with none, for the clauses that the file starts in. */
  forDirective(directive: Span | undefined): string {
    const own = this.#byDirective.get(directive) ?? [];
    if (this.#format === "commonjs") {
      const take = ({ binding, index, local }: Import): string => {
        const load = `() => ${this.#names.require}(${this.#specifier(binding.from)})`;
        return `const ${local} = ${this.callRuntime("take", `${index}, ${load}`)}; `;
      };
      return own.map(take).join("");
    }
    const modules = [...new Set(own.map(({ binding }) => binding.from))];
    const statement = (from: string): string => {
      const names = own
        .filter(({ binding }) => binding.from === from)
        .map(
          ({ binding: { name }, local }) =>
            `${isIdentifierName(name) ? name : quoted(name)} as ${local}`,
        );
      return `import { ${names.join(", ")} } from ${this.#specifier(from)}; `;
    };
    return modules.map(statement).join("");
  }

  /** Those that come from other modules. */
  get bindings(): Binding[] {
    return [...this.#imports.values()]
      .map(({ binding }) => binding)
      .filter((each) => !isFileVariable(each));
  }

  /** The unit's `bindings`, a line each. */
  describe(source: Source): string[] {
    return [...this.#imports.values()].map((each) => `    { ${this.#describe(each, source)} },`);
  }

  #describe({ binding, local }: Import, source: Source): string {
    const { name, from, directive, isBuiltIn } = binding;
    const written =
      isBuiltIn || isFileVariable(binding)
        ? from
        : (this.#options.mapSpecifier?.(from, this.#format) ?? from);
    const fields = `read: () => ${local}, name: ${quoted(name)}, from: ${quoted(written)}`;
    if (isBuiltIn || !directive) return fields;
    const { line, column, excerpt } = source.place(directive.start);
    return `${fields}, line: ${line}, column: ${column}, excerpt: ${quoted(excerpt)}`;
  }

  indexes(bindings: readonly Binding[]): string {
    return `[${[...new Set(bindings.map((binding) => this.add(binding).index))].join(", ")}]`;
  }

  runtimeName(name: string): string {
    return obtain(this.#runtime, name, () => this.#names.fresh(`runtime${capitalize(name)}`));
  }

  callRuntime(name: string, args: string): string {
    return `${this.runtimeName(name)}(${this.unit}(), ${args})`;
  }

  #specifier(specifier: string): string {
    return quoted(this.#options.mapSpecifier?.(specifier, this.#format) ?? specifier);
  }
}

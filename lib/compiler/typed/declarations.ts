// What the checker's text declares. It all goes after the last line, so that nothing above moves
// and the file's own imports stay the only ones. One hoisted function holds it, out of sight of
// completion, with a getter for each part, so that an import cycle meets only the types it needs.
// In the examples beside each rewrite, `$$().` stands for the way to those parts.
import type { Analysis } from "../analyze/index.js";
import { isFileVariable } from "../analyze/file-variables.js";
import { quoted } from "../ast.js";
import type { Binding, Span } from "../directives/expand.js";
import type { Environment } from "../directives/environment.js";
import { THIS_FILE, isIdentifierName } from "../directives/syntax.js";
import { freePrefix } from "../emit/names.js";
import { obtain } from "../maps.js";
import { IN_SCOPE, keepsNativeType, typesOf } from "../shortcuts.js";
import type { TypedOptions } from "../types.js";
import { addCheck, addSpecifier } from "./clauses.js";
import type { Edit } from "./edits.js";

const HELPERS = [
  "op",
  "opBelow",
  "update",
  "updateMember",
  "first",
  "second",
  "anything",
  "index",
  "slot",
  "stored",
  "anyKey",
  "there",
  "unlessCut",
  "own",
  "narrow",
  "rest",
];

export class Declarations {
  /** The function's name, which starts every other generated name. */
  readonly name: string;
  /** The code that every helper is a member of. It starts with a space, to part it from the word before. */
  readonly call: string;
  /** The parameters that stand for an operator's operands. */
  readonly left: string;
  readonly right: string;
  /** The helpers' name inside the function, where it must hide none of the file's own. */
  readonly #h: string;
  readonly #file: Analysis;
  readonly #options: TypedOptions;
  readonly #modules = new Map<string, string>();
  /** Each getter's name, by its body. */
  readonly #getters = new Map<string, string>();
  /** Code that only lets an editor find an export's uses. */
  readonly #mentions: ((edit: Edit) => void)[] = [];
  /** A cache, since every operator of a scope asks for the same tables. */
  #lastTables: { all: readonly Binding[]; getter: string } | undefined;
  #hasVariable = false;

  constructor(file: Analysis, options: TypedOptions) {
    this.#file = file;
    this.#options = options;
    this.name = nameFor(file, options);
    this.call = ` ${this.name}()._`;
    this.#h = `${this.name}h`;
    this.left = `${this.name}l`;
    this.right = `${this.name}r`;
  }

  tables(all: readonly Binding[]): string {
    if (this.#lastTables?.all === all) return this.#lastTables.getter;
    const tables = all.filter((each) => !keepsNativeType(each));
    const primitives = tables.filter(({ keyword }) => keyword === "primitives");
    const getter = this.#getter(
      "tables",
      `return ${this.#h}.tables(${this.#list(tables)}, ${this.#list(primitives)});`,
    );
    this.#lastTables = { all, getter };
    return getter;
  }

  indexes(tables: readonly Binding[]): string {
    return this.#getter("indexes", `return ${this.#h}.indexes(${this.#list(tables)});`);
  }

  factory(binding: Binding): string {
    return this.#getter("factory", `return ${this.#h}.factory(${this.#export(binding)});`);
  }

  /** The extensions of one name, which is written at `use`. */
  member(extensions: readonly Binding[], use: Span): string {
    const alias = quoted(extensions[0].alias);
    const kits = extensions.map((binding, i) => {
      const value = this.#export(binding);
      const isRenamed = binding.name !== binding.alias || isFileVariable(binding);
      if (isRenamed)
        this.#mentions.push((edit) =>
          this.#addExport(edit, binding, use, isFileVariable(binding)).hide(";\n"),
        );
      const module = isRenamed ? "{}" : this.#moduleOf(binding);
      return `const k${i} = ${this.#h}.kit(${value}, ${module}, ${alias}, ${this.#h}.toMethod(${this.#h}.run(${value})));`;
    });
    const swaps = extensions.map(
      (_, i) => `k${i}.swap(k${i}.present(k${i}.taker), k${i}.optional(k${i}.taker))`,
    );
    return this.#getter(
      "member",
      `${kits.join(" ")} return ${this.#h}.member(${alias}, [${swaps.join(", ")}]);`,
    );
  }

  completions(extensions: Environment["extensions"]): string {
    const entries = [...extensions].map(([name, all]) => `${name}: ${this.#list(all)}[0]`);
    return this.#getter("completions", `return ${this.#h}.completions({ ${entries.join(", ")} });`);
  }

  /** The builtins, as the parameters of a function. */
  parameters(builtins: Environment["builtins"]): string {
    const each = ([alias, binding]: [string, Binding]): string =>
      `${alias} =${this.call}.${this.#moduleOf(binding)}[${quoted(binding.name)}]`;
    return [...builtins].map(each).join(", ");
  }

  /** TypeScript heeds an assertion, and JSX takes a tag, only by a dotted name. Those get a variable. */
  addBuiltin(edit: Edit, binding: Binding, isDotted: boolean): void {
    if (binding.name === "default") {
      edit.glue(this.#getter("builtin", `return ${this.#export(binding)};`), edit);
      return;
    }
    this.#hasVariable ||= isDotted;
    if (isDotted) edit.hide(` ${this.name}b.`);
    else edit.glue(`${this.call}.`);
    this.#addExport(edit, binding, edit);
  }

  writeTo(edit: Edit): void {
    const { bindings } = this.#file.directives;
    const named = bindings.filter(({ isBuiltIn, from }) => !isBuiltIn && from !== "overlit/native");
    for (const { from } of named) this.#module(from);
    const { source, hasTypes } = this.#file;
    const [open, close] = hasTypes
      ? ["null as any as ", ""]
      : ["/** @type {", "} */ (/** @type {any} */ (null))"];

    // In a script the function is global, and TypeScript would try to declare it, unless it has a label.
    const label = isScript(this.#file, this.#options) ? `${this.name}:` : "";
    edit.hide(`\n;${label}function ${this.name}() {\n`);
    edit.hide(
      `const ${this.#h} = ${open}import(${this.#specifier("overlit/typed")}).Helpers${close};\n`,
    );
    for (const [from, module] of this.#modules) {
      if (from === THIS_FILE) {
        edit.hide(`const ${module} = ${open}${this.#typeOf(from)}${close};\n`);
        continue;
      }
      // This import lets rename find an export's uses here, and lets declarations name the module.
      if (from !== IN_SCOPE) edit.hide(`import(${quoted(from)}); `);
      edit.hide(`const ${module} = ${open}typeof import(`);
      const binding = named.find((each) => each.from === from);
      if (binding) addSpecifier(edit, binding, this.#specifier(from), source.text);
      else edit.hide(this.#specifier(from));
      edit.hide(`)${close};\n`);
    }
    for (const each of named.filter((one) => !isFileVariable(one) || this.#file.top.find(one.name)))
      addCheck(edit, each, this.#module(each.from), this.#export(each), this.#h, source.text);
    for (const mention of this.#mentions) mention(edit);
    const getters = [...this.#getters].map(([body, name]) => `get ${name}() { ${body} }`);
    const members = [
      ...HELPERS.map((name) => `${name}: ${this.#h}.${name}`),
      ...this.#modules.values(),
      ...getters,
    ];
    edit.hide(`return ${this.#h}.hoist({\n${members.join(",\n")}\n});\n}\n`);

    if (!this.#hasVariable) return;
    const modules = [...this.#modules].map(([from, module]) => `${module}: ${this.#typeOf(from)}`);
    const type = `{ ${modules.join(", ")} }`;
    edit.hide(
      hasTypes
        ? `declare var ${this.name}b: ${type};\n`
        : `/** @type {${type}} */\nvar ${this.name}b;\n`,
    );
  }

  /** An export, in place of the name that the source gives it. */
  #addExport(edit: Edit, binding: Binding, { start, end }: Span, isInSight = false): Edit {
    const { name } = binding;
    const module = this.#moduleOf(binding);
    const isSame = this.#file.source.text.slice(start, end) === name;
    if (!isIdentifierName(name)) return edit.glue(`${module}[${quoted(name)}]`, { start, end });
    return edit
      .hide(isInSight ? "" : `${module}.`)
      .add(isSame ? "copy" : "link", name, { start, end });
  }

  #getter(hint: string, body: string): string {
    return `${this.call}.${obtain(this.#getters, body, () => hint + this.#getters.size)}`;
  }

  #list(bindings: readonly Binding[]): string {
    return `[${bindings.map((each) => this.#export(each)).join(", ")}]`;
  }

  #export(binding: Binding): string {
    const { name } = binding;
    const module = this.#moduleOf(binding);
    return name === "default" ? `${this.#h}.defaultOf(${module})` : `${module}[${quoted(name)}]`;
  }

  #moduleOf(binding: Binding): string {
    this.#module(binding.from); // so that it is imported, wherever the types come from
    return this.#module(typesOf(binding));
  }

  #module(from: string): string {
    return obtain(this.#modules, from, () => `module${this.#modules.size}`);
  }

  #typeOf(from: string): string {
    if (from !== THIS_FILE) return `typeof import(${this.#specifier(from)})`;
    const names = new Set(
      this.#file.directives.bindings.filter(isFileVariable).map(({ name }) => name),
    );
    const declared = [...names].filter((name) => this.#file.top.find(name));
    return `{ ${declared.map((name) => `${name}: typeof ${name}`).join(", ")} }`;
  }

  #specifier(from: string): string {
    const mapped = this.#options.mapSpecifier?.(from, this.#file.format);
    // It may stand in a comment.
    return quoted(mapped ?? from).replaceAll("*/", "*\\/");
  }
}

/** What a script declares is global, so there the name holds a hash of the file's path. */
function nameFor(analysis: Analysis, options: TypedOptions): string {
  const { file, text } = analysis.source;
  const prefix = freePrefix(text);
  if (!isScript(analysis, options)) return prefix;
  let hash = 0;
  for (let i = 0; i < file.length; i++) hash = (Math.imul(hash, 31) + file.charCodeAt(i)) >>> 0;
  return `${prefix}${hash.toString(36)}_`;
}

const isScript = ({ program }: Analysis, { isModule }: TypedOptions): boolean =>
  !isModule && !program.body.some(({ type }) => /^(Import|Export)/.test(type));

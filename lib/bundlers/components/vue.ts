// Where a Vue component has code, by Vue's own parser, and how compiled code goes back there.
import { quoted } from "../../compiler/ast.js";
import { problems } from "../../compiler/errors.js";
import type { Helpers } from "./helpers.js";
import {
  CONDITION,
  KEY,
  STATEMENTS,
  VALUE,
  declaredBy,
  expressionsIn,
  type Node,
  type Part,
  type Reader,
  type Script,
  type Template,
} from "./parts.js";

/** Vue's numbers for the types of node, and for a tag that is plain HTML. */
const [ELEMENT, INTERPOLATION, DIRECTIVE, HTML_TAG] = [1, 5, 7, 0];

const READ_CALLS = [
  ..."Props Emits Model Options Slots Component".split(" ").map((name) => `define${name}`),
  "withDefaults",
  // Nuxt's and the router's
  ..."PageMeta RouteRules Page".split(" ").map((name) => `define${name}`),
];

/** `settings` are the options of @vitejs/plugin-vue. */
export const readVue: Reader = ({ text }, load, refuse, settings) => {
  const compiler = settings?.compiler ?? load("vue/compiler-sfc");
  // Vue need not parse the expressions, which overlit is about to.
  const templateParseOptions = { ...settings?.template?.compilerOptions, prefixIdentifiers: false };
  const { descriptor, errors } = compiler.parse(text, { sourceMap: false, templateParseOptions });
  if (errors.length > 0) refuse(errors[0].message, errors[0].loc?.start.offset ?? 0);
  const { script, scriptSetup, template, styles, cssVars } = descriptor;

  function parse(code: string, offset: number, lang = "ts"): Node[] {
    const plugins = [
      lang.startsWith("ts") && "typescript",
      lang.endsWith("x") && "jsx",
      "decorators-legacy",
    ];
    try {
      return compiler.babelParse(code, { sourceType: "module", plugins: plugins.filter(Boolean) })
        .program.body;
    } catch (error) {
      return refuse((error as Error).message, offset + (Object(error).pos ?? 0));
    }
  }

  // With no <script setup>, a template sees only its instance, so the helpers go into its options.
  const needsOption = script && !scriptSetup;
  const scripts: Script[] = [];
  if (script?.src) scripts.push(inPlaceOfSrc(script, text));
  else if (script)
    scripts.push(
      optionsScript(
        script,
        parse(script.content, script.loc.start.offset, script.lang),
        needsOption,
      ),
    );
  if (scriptSetup) scripts.push({ ...spanOf(scriptSetup), lang: scriptSetup.lang });
  if (scripts.length === 0)
    scripts.push({ start: text.length, end: text.length, tags: ["<script setup>", "</script>"] });

  const reach = (code: string, helpers: Helpers): string =>
    needsOption ? helpers.qualify(code, `$options.${optionOf(helpers)}.`) : code;

  return {
    scripts,
    prefix: "$$",
    readCalls: READ_CALLS,
    instance: "$.proxy",
    helpers: ownHelpers,
    readTemplate(found) {
      const reader = new TemplateReader(text, found, parse, reach);
      if (template?.src || (template?.lang ?? "html") !== "html") {
        const what = template.src ? "a template in another file" : `a template in ${template.lang}`;
        const wayOut = "Write it here in HTML, or move the directive into the script's functions.";
        found.unreadable(problems.inComponent(what, wayOut), template.loc.start.offset);
      } else {
        template?.ast.children.forEach((child: Node) => reader.visit(child));
      }
      for (const variable of cssVars) reader.visitStyles(styles, variable);
    },
  };
};

const spanOf = ({ loc }: Node): Part => ({ start: loc.start.offset, end: loc.end.offset });

const optionOf = ({ hash }: Helpers): string => `overlit_${hash}`;

const give = ({ prefix }: Helpers, options: string): string => `${prefix}give_(${options})`;

/**
 * On a server Vue drops an attribute that is an object, so there a long number becomes text. In
 * development it must be text in the browser too, where Vue compares the two. A `value` is the
 * exception, since `v-model` hands it back to the program.
 */
function ownHelpers(helpers: Helpers): string {
  const { prefix, used } = helpers;
  const getters = used.map((name) => `get ${name}() { return ${name}; }`);
  const giving = `function ${prefix}give_(component) {
  (component.__vccOpts ?? component).${optionOf(helpers)} = { ${getters.join(", ")} };
  return component;
}\n`;
  const showing = `import { isLongNumber as ${prefix}isLong_ } from "overlit";
function ${prefix}shown_(value, isHandedBack) {
  const isText = import.meta.env.SSR || (import.meta.env.DEV && !isHandedBack);
  return isText && ${prefix}isLong_(value) ? String(value) : value;
}
function ${prefix}allShown_(all) {
  if (!(import.meta.env.SSR || import.meta.env.DEV) || typeof all !== "object" || all === null) return all;
  if (Array.isArray(all)) return all.map(${prefix}allShown_);
  return Object.fromEntries(Object.entries(all).map(([key, value]) => [key, ${prefix}shown_(value, /^[.]|value$/.test(key))]));
}\n`;
  return (used.includes(`${prefix}give_`) ? giving : "") + (helpers.hasPrimitives ? showing : "");
}

/** export default { … }   →   export default $$give({ … }) */
function optionsScript(block: Node, body: Node[], needsOption: boolean): Script {
  const script: Script = { ...spanOf(block), lang: block.lang };
  const declared = body.find(({ type }) => type === "ExportDefaultDeclaration")?.declaration;
  if (declared && !declared.id) {
    const [start, end] = [script.start + declared.start, script.start + declared.end];
    const write: Part["write"] = (code, _, helpers) => (needsOption ? give(helpers, code) : code);
    // Vue reads the options at compile time, as it does those of this call.
    return { ...script, inner: { start, end, write, form: ["defineOptions(", ")"] } };
  }
  if (!needsOption) return script;

  // export { options as default } from "./options.js"
  const isDefault = ({ exported }: Node): boolean =>
    (exported.name ?? exported.value) === "default";
  const list = body.find(
    ({ type, specifiers }) => type === "ExportNamedDeclaration" && specifiers.some(isDefault),
  );
  const name = (declared?.id ?? list?.specifiers.find(isDefault).local)?.name;
  const ending = (helpers: Helpers): string => {
    if (!name) return `\n;export default ${give(helpers, "{}")};`;
    if (!list?.source) return `\n;${give(helpers, name)};`;
    return `\n;import { ${name} as ${optionOf(helpers)} } from ${quoted(list.source.value)}; ${give(helpers, optionOf(helpers))};`;
  };
  return { ...script, ending };
}

/** <script src="./a.js"></script>   →   <script>export * from "./a.js"; export default $$give(…)</script> */
function inPlaceOfSrc({ src, loc }: Node, text: string): Script {
  const start = text.lastIndexOf("<script", loc.start.offset - 1);
  const closing = /^<\/script\s*>/.exec(text.slice(loc.end.offset))?.[0] ?? "";
  const from = quoted(src);
  const ending = (helpers: Helpers): string =>
    `import options from ${from}; export * from ${from}; export default ${give(helpers, "options")};`;
  return { start, end: loc.end.offset + closing.length, tags: ["<script>", "</script>"], ending };
}

/** Changes compiled code before it is escaped. It gives nothing to leave the expression as written. */
type Adapt = (code: string, isChanged: boolean, helpers: Helpers) => string | undefined;

const ifChanged: Adapt = (code, isChanged) => (isChanged ? code : undefined);

class TemplateReader {
  readonly #text: string;
  readonly #found: Template;
  readonly #parse: (code: string, offset: number) => Node[];
  /** Makes the helpers' names in some code work in this template. */
  readonly #reach: (code: string, helpers: Helpers) => string;

  constructor(
    text: string,
    found: Template,
    parse: (code: string, offset: number) => Node[],
    reach: (code: string, helpers: Helpers) => string,
  ) {
    this.#text = text;
    this.#found = found;
    this.#parse = parse;
    this.#reach = reach;
  }

  visit(node: Node): void {
    if (node.type === INTERPOLATION) {
      const part = { ...spanOf(node.content), text: node.content.content };
      return this.#add(part, VALUE, ifChanged, (code) => escaped(code, /\}(?=\})/g));
    }
    if (node.type !== ELEMENT) return;
    const directives: Node[] = node.props.filter(({ type }: Node) => type === DIRECTIVE);
    const named = (wanted: RegExp): Node[] => directives.filter(({ name }) => wanted.test(name));
    // A `v-if` does not see the variables of the `v-for` beside it.
    for (const each of named(/^(else-)?if$/)) this.#directive(each, node);
    this.#found.scope(
      named(/^for$/).flatMap((each) => this.#loop(each)),
      () => {
        for (const each of named(/^(?!((else-)?if|for)$)/)) this.#directive(each, node);
        const slot = named(/^slot$/)[0]?.exp;
        this.#found.scope(slot ? this.#parameters(slot, slot) : [], () =>
          node.children.forEach((child: Node) => this.visit(child)),
        );
      },
    );
  }

  /** width: v-bind("size * 2") */
  visitStyles(styles: Node[], code: string): void {
    const pattern = new RegExp(
      `(v-bind\\s*\\(\\s*)((["']?)${code.replace(/\W/g, "\\$&")}\\3)\\s*\\)`,
      "g",
    );
    const uses = styles.flatMap((style) =>
      [...style.content.matchAll(pattern)].map(({ 1: opening, 2: written, index }) => {
        const start = style.loc.start.offset + index + opening.length;
        return { start, end: start + written.length, text: code };
      }),
    );
    const problem = problems.inComponent(
      "this v-bind() in a style",
      "Bind a computed value by its name.",
    );
    if (uses.length === 0) this.#found.unreadable(problem, styles[0].loc.start.offset);
    for (const part of uses) {
      // Vue takes the quotes off, and knows no escapes there.
      this.#add(part, VALUE, ifChanged, (compiled) => {
        const quote = ['"', "'"].find((each) => !compiled.includes(each));
        return quote ? quote + compiled + quote : this.#found.refuse(problem, part.start);
      });
    }
  }

  #directive({ name, arg, exp, modifiers }: Node, element: Node): void {
    if (arg && !arg.isStatic) {
      const wayOut = "An attribute's name has no room for the code. Use a computed value's name.";
      const refuse = (): never =>
        this.#found.refuse(
          problems.inComponent("this dynamic argument", wayOut),
          arg.loc.start.offset,
        );
      this.#add({ ...spanOf(arg), text: arg.content }, KEY, ifChanged, refuse);
    }
    // The target of `v-model` stays as written, and `v-slot` has parameters.
    if (!exp?.content.trim() || name === "model" || name === "slot") return;
    if (name === "on" && arg) return this.#handler(exp);
    const isAttribute =
      name === "bind" &&
      element.tagType === HTML_TAG &&
      !modifiers.some((each: Node) => (each.content ?? each) === "prop") &&
      !/^(key|ref|is|class|on[A-Z].*)$/.test(arg?.content);
    const mayBeValue = arg && (!arg.isStatic || arg.content.endsWith("value"));
    const [helper, flag] =
      !arg || arg.content === "style" ? ["allShown_", ""] : ["shown_", mayBeValue ? ", true" : ""];
    const shown: Adapt = (code, isChanged, helpers) =>
      isAttribute && helpers.hasPrimitives
        ? `${helpers.prefix}${helper}((${code})${flag})`
        : ifChanged(code, isChanged, helpers);
    this.#inAttribute(exp, exp, /^(if|else-if|show)$/.test(name) ? CONDITION : VALUE, shown);
  }

  /** Vue tells a handler's name from a statement by its shape, and several statements by a ";". */
  #handler(exp: Node): void {
    const hasStatements = exp.content.includes(";");
    this.#inAttribute(exp, exp, hasStatements ? STATEMENTS : VALUE, (code, isChanged, helpers) => {
      if (!isChanged) return undefined;
      const [first, ...rest] = this.#parse(
        hasStatements ? exp.content : `(${exp.content})`,
        exp.loc.start.offset,
      );
      let { expression } = first;
      while (expression?.type.startsWith("TS")) ({ expression } = expression);
      const type = rest.length === 0 ? (expression?.type ?? "") : "";
      if (type.endsWith("FunctionExpression")) return code;
      if (!hasStatements && /^Identifier$|MemberExpression$/.test(type))
        return `(...$args) => (${code})?.(...$args)`;
      return hasStatements
        ? `$event => { ${helpers.temporariesIn(code)}${code} }`
        : `$event => (${code})`;
    });
  }

  /** Gives the names that a `v-for` declares. */
  #loop({ exp, forParseResult }: Node): string[] {
    if (!forParseResult) return []; // Vue reports it
    const { source, value, key, index } = forParseResult;
    // Vue counts the offsets in the attribute after its entities are decoded.
    const extra = exp.loc.source.length - exp.content.length;
    const end = { offset: source.loc.end.offset + extra };
    this.#inAttribute({ ...source, loc: { ...source.loc, end } }, exp);
    return [value, key, index].flatMap((each) => (each ? this.#parameters(each, exp) : []));
  }

  /** Gives the names that they declare. */
  #parameters({ content, loc }: Node, attribute: Node): string[] {
    if (/^[\w$]*$/.test(content)) return content ? [content] : [];
    const offset = loc.start.offset - "(".length;
    const [{ expression: arrow }] = this.#parse(`(${content}) => {}`, offset);
    for (const { start, end } of arrow.params.flatMap(expressionsIn)) {
      const part = { start: { offset: offset + start }, end: { offset: offset + end } };
      const code = content.slice(start - 1, end - 1);
      if (this.#text.slice(offset + start, offset + end) === code)
        this.#inAttribute({ content: code, loc: part }, attribute);
      else
        this.#found.unreadable(
          problems.inComponent("a default after an entity", "Write the character itself."),
          offset,
        );
    }
    return arrow.params.flatMap(declaredBy);
  }

  /** `exp` is the value of the attribute, or a part of it. */
  #inAttribute(exp: Node, value: Node, form = VALUE, adapt = ifChanged): void {
    const quote = /["']/.exec(this.#text[value.loc.start.offset - 1])?.[0];
    const unsafe = quote ? new RegExp(quote, "g") : /[\s"'`=<>]/g;
    this.#add({ ...spanOf(exp), text: exp.content }, form, adapt, (code) => escaped(code, unsafe));
  }

  #add(part: Part, form: typeof VALUE, adapt: Adapt, escape: (code: string) => string): void {
    const write: Adapt = (code, isChanged, helpers) => {
      const adapted = adapt(code, isChanged, helpers);
      return adapted && escape(this.#reach(adapted, helpers));
    };
    if (part.text!.trim()) this.#found.expression({ ...part, write }, form);
  }
}

/** Vue decodes entities in an expression, so they can stand for what would end it. */
const escaped = (code: string, unsafe: RegExp): string =>
  code
    .replace(/&(?=[\w#])/g, "&amp;")
    .replace(unsafe, (character) => `&#${character.charCodeAt(0)};`);

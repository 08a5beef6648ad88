import type { Source } from "./source.js";
import type { Syntax } from "./syntax.js";

export type Format = "module" | "commonjs";

/** The dialects that one package.json defines. */
export interface DialectDefinitions {
  /** The package.json's path. */
  file: string;
  dialects: Record<string, readonly string[]>;
}

/** Finds the dialects and macros that directives name. The compiler itself reads no file. */
export interface Lookup {
  /** The dialects of a package as `importer` finds it, or with no name, of `importer`'s own. */
  dialects(packageName: string | undefined, importer: string): DialectDefinitions | undefined;
  /** Respells a relative specifier written in the file `from`, for use in the file `to`. */
  relocate(specifier: string, from: string, to: string): string;
  /** The exports of a macro's module. */
  load(specifier: string, importer: string): Record<string, unknown>;
}

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface TransformOptions {
  filename: string;
  /** CommonJS output reaches its factories through `require()`. */
  format?: Format;
  /** The starting clauses, such as `["use dialect dict"]`. */
  directives?: readonly string[];
  /** True by default. */
  sourceMap?: boolean;
  /** `false` leaves TypeScript's types in, for the tool that comes next. A `.js` file may then hold JSX. */
  erase?: boolean;
  /** Finds macros and users' dialects. The default reads the disk. */
  host?: Lookup;
}

/** Code for `evaluate` or the REPL, which becomes part of something larger. */
export interface Snippet {
  /** Starts every generated name. Modules come from `<prefix>load(specifier)`. */
  prefix: string;
  /** Names declared outside the snippet, which win over builtins. */
  declared: ReadonlySet<string>;
  /** Makes the code a function body that returns the last expression's value. */
  returnsValue: boolean;
}

/**
 * For a text that is joined from the scripts and the template of a component. The template's
 * expressions are in its last block. The host moves each part back afterwards, so no part may rely on
 * another's temporaries. This is plain data, so that it can cross threads.
 */
export interface Embedding {
  /** The component's text, which errors and the map refer to. */
  original: string;
  /** Where each part starts in the joined text, and where in the component. */
  starts: readonly number[];
  origins: readonly number[];
  /** The functions whose arguments the framework reads at compile time. Their shape stays as written. */
  readCalls: readonly string[];
  /** The variables for which the framework sees `x.a = 1` by its text. A rewrite must keep the `x.a`. */
  watched?: RegExp;
  /** If the template's variables are the properties of an object: the code for that object. */
  instance?: string;
}

/** The parser of TypeScript and JSX. It throws for a text that is too large or too deep. */
export type Oxc = (
  source: Source,
  options: { lang: Syntax },
) => { program: object; comments: Comment[]; errors: OxcError[] };

interface Comment {
  type: string;
  value: string;
  start: number;
  end: number;
}

interface OxcError {
  severity: string;
  message: string;
  labels: { start: number }[];
}

export interface CompileOptions extends Omit<TransformOptions, "host"> {
  lookup?: Lookup;
  /** Called only for TypeScript and JSX, so that JavaScript loads no second parser. */
  oxc?: () => Oxc;
  /** What the text is, if not what its name says. */
  syntax?: Syntax;
  /** The dialects of the file's own package, so that "use billing" can be told for a slip. */
  ownDialects?: readonly string[];
  /** Makes CommonJS output load its modules with this expression, even beside `import` syntax. */
  require?: string;
  /** Gives `import`s to a script that makes no use of CommonJS, for a host that has no `require`. */
  prefersImport?: boolean;
  /** The offsets of the names that TypeScript knows for const enums, whose members it will inline. */
  constEnums?: ReadonlySet<number>;
  /** What generated names start with, where a tool has rules for that. */
  prefix?: string;
  /** The offsets at which decoding met bytes that were not valid. */
  undecodable?: readonly number[];
  /** The file's name in the output, where `filename` would give away a path. */
  publicName?: string;
  /** Respells the specifiers in the output. */
  mapSpecifier?: (specifier: string, format: Format) => string;
  snippet?: Snippet;
  embedding?: Embedding;
}

export interface TypedOptions extends CompileOptions {
  /** Whether the file is a module, even with no import or export. */
  isModule?: boolean;
  /**
   * Leaves arithmetic as written where only a number dialect's tables are in scope. They differ from
   * TypeScript only for operands that it refuses, so the caller asks again without this if it does.
   */
  assumesNumbers?: boolean;
}

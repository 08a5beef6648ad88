export type Format = "module" | "commonjs";

/** The dialects that one package.json defines. */
export interface DialectDefinitions {
  /** The package.json's path. */
  file: string;
  dialects: Record<string, readonly string[]>;
}

/** The compiler's window on the world: it reads no file and runs no module itself. */
export interface Host {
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
  /** Finds macros and users' dialects. The default reads the disk. */
  host?: Host;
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

export interface CompileOptions extends TransformOptions {
  /** The file as written, when types were erased from the text. Every offset is the same. */
  original?: string;
  /** The offsets at which decoding met bytes that were not valid. */
  undecodable?: readonly number[];
  /** The file's name in the output, where `filename` would give away a path. */
  publicName?: string;
  /** Respells the specifiers in the output. */
  mapSpecifier?: (specifier: string, format: Format) => string;
  snippet?: Snippet;
}

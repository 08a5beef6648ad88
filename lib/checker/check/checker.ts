import type { Diagnostic, View } from "./view.js";

/** A project that some version of TypeScript has loaded. */
export interface Checker {
  hasFiles: boolean;
  options: Options;
  /** What is wrong in tsconfig.json. */
  settings(): Diagnostic[];
  /** As in tsc, each runs only if those before it found nothing. */
  stages: Record<"syntax" | "options" | "types" | "declarations", () => Diagnostic[]>;
  /** For each offset of a name in a file, whether it names a const enum. */
  areConstEnums(file: string, offsets: number[]): boolean[];
  /** What tsc would write. With `compiled`, the JavaScript is made from that view's texts. */
  emit(compiled?: View): Emitted[] | Promise<Emitted[]>;
  emitDeclarations(): Emitted[] | Promise<Emitted[]>;
}

/** How a project is to be loaded. */
export interface Opening {
  config: string;
  /** If not, it takes no notice of where output would go, as under --noEmit. */
  willEmit: boolean;
  /** The configs that it refers to, at any depth, if it is to read their declarations and not their source. */
  references?: readonly string[];
}

/** The compiler options that overlit itself reads. Paths are absolute. */
export interface Options {
  noEmit?: boolean;
  noEmitOnError?: boolean;
  noCheck?: boolean;
  declaration?: boolean;
  composite?: boolean;
  emitDeclarationOnly?: boolean;
  rewriteRelativeImportExtensions?: boolean;
  module?: number;
  target?: number;
  outFile?: string;
  rootDir?: string;
  outDir?: string;
  declarationDir?: string;
  tsBuildInfoFile?: string;
}

/** A file of output, and the one that it was made from. Both have TypeScript's names. */
export interface Emitted {
  path: string;
  source: string;
  text: string;
}

export const hasDeclarations = ({ declaration, composite }: Options): boolean =>
  Boolean(declaration || composite);

/** `SymbolFlags`, which are the same in every version. */
const [CONST_ENUM, ALIAS] = [1 << 7, 1 << 21];

export function isConstEnum<Named extends { flags: number }>(
  symbol: Named | undefined,
  checker: { getAliasedSymbol(alias: Named): Named },
): boolean {
  const target = symbol && symbol.flags & ALIAS ? checker.getAliasedSymbol(symbol) : symbol;
  return Boolean(target && target.flags & CONST_ENUM);
}

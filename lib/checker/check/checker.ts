import type { Diagnostic, View } from "./view.js";

/** A project that some version of TypeScript has loaded. */
export interface Checker {
  hasFiles: boolean;
  options: Options;
  /** What is wrong in tsconfig.json. */
  settings(): Diagnostic[];
  /** As in tsc, each runs only if those before it found nothing. */
  stages: (() => Diagnostic[])[];
  /** What tsc would write. With `compiled`, the JavaScript is made from that view's texts. */
  emit(compiled?: View): Emitted[];
}

/** A check takes no notice of where output would go. */
export type Purpose = "check" | "build";

/** The compiler options that overlit itself reads. Paths are absolute. */
export interface Options {
  noEmit?: boolean;
  emitDeclarationOnly?: boolean;
  module?: number;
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

import type { Diagnostic } from "./view.js";

/** A project that some version of TypeScript has loaded. */
export interface Checker {
  hasFiles: boolean;
  /** What is wrong in tsconfig.json. */
  settings(): Diagnostic[];
  /** As in tsc, each runs only if those before it found nothing. */
  stages: (() => Diagnostic[])[];
  close(): void;
}

/** The check could not be made. */
export class CheckError extends Error {}

// What the page and its workers say to each other.

export interface Program {
  source: string;
  /** Whether to ignore the directives, as an engine without overlit does. */
  isNative: boolean;
}

/** A place in the source. Both count from 1. */
export interface Place {
  line: number;
  column: number;
}

export interface Mistake {
  /** The whole report, for Output. */
  text: string;
  /** The same without its excerpt or stack, for the editor. */
  summary: string;
  place: Place | undefined;
}

export interface Request extends Program {
  task: "compile" | "run";
}

/** The answer to "compile". */
export type Compilation = { code: string; isRewritten: boolean } | { mistake: Mistake };

export type Tone = "plain" | "table" | "warning" | "error" | "note";

/** The answers to "run". A program is idle when its last line has run and no timer is waiting. */
export type Report =
  | { type: "busy" }
  | { type: "idle" }
  | { type: "print"; text: string; tone: Tone }
  | { type: "refused" | "crashed"; mistake: Mistake };

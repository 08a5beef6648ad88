// What every kind of finding is given, and what it gives back.
import type { AnyNode } from "acorn";
import type { OverlitError } from "../compiler/errors.js";
import type { Source } from "../compiler/source.js";
import { sentencesOf } from "../project/errors.js";
import type { Package } from "../project/packages.js";
import type { Project } from "../project/project.js";
import type { Imports } from "./imports.js";
import type { Module } from "./modules.js";
import type { Values } from "./values/index.js";

export interface Audit {
  readonly root: string;
  readonly project: Project;
  /** The real path of every file that is covered, source or not */
  readonly files: readonly string[];
  /** Those that hold code */
  readonly modules: readonly Module[];
  /** The same, by the package that they belong to */
  readonly byPackage: ReadonlyMap<Package | undefined, readonly Module[]>;
  /** The packages whose package.json is covered */
  readonly packages: readonly Package[];
  /** What is wrong with each package.json that is covered, or that a covered file belongs to */
  readonly wrongSettings: ReadonlyMap<string, OverlitError>;
  readonly imports: Imports;
  readonly values: Values;
  /** A path as the report spells it */
  readonly pathOf: (file: string) => string;
}

export interface Found {
  file: string;
  line: number;
  column: number;
  /** What would go wrong, and what to write. */
  message: string;
}

export const foundAt = (source: Source, offset: number, message: string): Found => ({
  file: source.file,
  ...source.position(offset),
  message,
});

export function foundIn(error: OverlitError): Found {
  const { file, line, column } = error;
  return { file, line, column, message: sentencesOf(error).join(". ") };
}

/** Some code, short enough for a message. */
export function quote(node: AnyNode, source: Source): string {
  const text = source.slice(node).replace(/\s+/g, " ");
  return `\`${text.length > 50 ? `${text.slice(0, 49).toWellFormed()}…` : text}\``;
}

// Which files a check is about, beyond those that TypeScript would find by itself.
import { extname } from "node:path";
import { mayHoldDirective } from "../../compiler/directives/sniff.js";
import { OWN_EXTENSIONS, hasExtension, isScript, isTypeScript } from "../../project/kinds.js";
import type { Project } from "../../project/project.js";

const isLeftOut = (file: string, project: Project): boolean =>
  /\snative\s*$/.test(project.globFor(file)?.directive ?? "");

/** The extensions that opt in and that TypeScript does not know. A glob may name any. */
export function extensionsAmong(files: readonly string[], project: Project): string[] {
  const taken = files.filter(
    (file) => !isScript(file) && project.mayOptIn(file) && !isLeftOut(file, project),
  );
  const upperCase = OWN_EXTENSIONS.map((each) => each.toUpperCase());
  return [...new Set([...OWN_EXTENSIONS, ...upperCase, ...taken.map((file) => extname(file))])];
}

/** A file with no extension does not count, since TypeScript would not read it. */
export function optsIn(file: string, project: Project): boolean {
  const candidate = hasExtension(file) ? project.candidate(file) : undefined;
  if (!candidate) return false;
  return !isLeftOut(file, project) || (isScript(file) && mayHoldDirective(candidate.text));
}

/** The tsconfig.json for a project without one. It is `strict` only if there is TypeScript. */
export function settingsFor(files: string[], major: number): object {
  const compilerOptions = {
    strict: files.some(isTypeScript),
    target: "esnext",
    module: "preserve",
    moduleDetection: "force",
    jsx: "preserve",
    allowJs: true,
    checkJs: true,
    allowImportingTsExtensions: true,
    noEmit: true,
    skipLibCheck: true,
    types: major > 5 ? ["*"] : undefined,
  };
  return { compilerOptions, files };
}

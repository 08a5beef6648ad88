// What the compiler or the settings would refuse, and what cannot be read.
import { isPlaced, problems } from "../../compiler/errors.js";
import { isRelative } from "../../project/paths.js";
import { foundIn, type Audit, type Found } from "../context.js";
import type { Module } from "../modules.js";

export function findErrors(audit: Audit, unreadable: ReadonlyMap<string, Error>): Found[] {
  const inModules = audit.modules.flatMap((module) => {
    const { file, analysis, failure } = module;
    if (failure) return isPlaced(failure) ? foundIn(failure) : cannotRead(file, failure);
    return [...(analysis?.errors ?? []).map(foundIn), ...missingMacros(module, audit)];
  });
  return [
    ...inModules,
    ...Array.from(unreadable, ([folder, error]) => cannotRead(folder, error)),
    ...Array.from(audit.wrongSettings.values(), foundIn),
  ];
}

function cannotRead(file: string, { code }: NodeJS.ErrnoException): Found {
  const message = `cannot read this (${code}), so it was not audited. Allow it to be read, or have git ignore it.`;
  return { file, line: 1, column: 1, message };
}

/** Of all that a macro can get wrong, this much shows without running it. */
function missingMacros({ file, source, analysis }: Module, { imports }: Audit): Found[] {
  return (analysis?.directives.bindings ?? [])
    .filter(({ keyword, from }) => keyword === "macros" && isRelative(from))
    .filter(({ from }) => !imports.sourceFor(from, file))
    .map(({ from, directive }) =>
      foundIn(source.error(problems.missingModule(from), directive?.start ?? 0)),
    );
}

// A tripwire that would always throw, and a package that has none.
import { dirname } from "node:path";
import { Source } from "../../compiler/source.js";
import { readText } from "../../project/decode.js";
import type { Package } from "../../project/packages.js";
import { isInside } from "../../project/paths.js";
import { offsetOf } from "../../project/settings.js";
import { mayHoldTripwire, strayTripwires, tripwiresIn } from "../../project/survey.js";
import { foundAt, foundIn, type Audit, type Found } from "../context.js";
import { listingOf } from "../listing.js";
import { Modules, hasNumbers, type Module } from "../modules.js";

export function findTripwires(audit: Audit): Found[] {
  return [...audit.byPackage].flatMap(([owner, modules]) => {
    // With its settings wrong, there is no telling which files were meant to opt in.
    if (owner && audit.wrongSettings.has(owner.file)) return [];
    const stray = modules.flatMap(({ analysis }) => (analysis ? strayTripwires(analysis) : []));
    return [...stray.map(foundIn), ...missingIn(owner, modules, audit)];
  });
}

/** A broken file gets the benefit of the doubt, since it is a finding already. */
const hasTripwire = ({ analysis, failure, source }: Module): boolean =>
  analysis ? tripwiresIn(analysis).length > 0 : !!failure && mayHoldTripwire(source.text);

function missingIn(owner: Package | undefined, modules: readonly Module[], audit: Audit): Found[] {
  const first = modules.find(hasNumbers);
  if (!first || modules.some(hasTripwire) || (owner && hasOneOutside(owner, audit))) return [];
  const line =
    first.analysis!.format === "module"
      ? 'import "overlit/required"'
      : 'require("overlit/required")';
  const message = `this package has code in a number dialect, and no tripwire: a tool that is not set up for overlit would run it as floats, with no error. Add ${line} to ${audit.pathOf(first.file)}, below any directive.`;
  if (!owner) return [foundAt(first.source, 0, message)];
  const text = readText(owner.file);
  return [foundAt(new Source(owner.file, text), offsetOf(text, ["overlit"]), message)];
}

/** `overlit audit src` covers only a part of a package. */
function hasOneOutside(owner: Package, { root, project }: Audit): boolean {
  if (isInside(root, owner.file)) return false;
  const reader = new Modules(project);
  return [...listingOf(dirname(owner.file)).files.keys()].some((file) => {
    const module = project.packages.nearest(file) === owner && reader.at(file);
    return module && hasTripwire(module);
  });
}

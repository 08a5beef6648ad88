// `overlit build -p`: what `tsc -b` would write if it knew dialects.
//
// TypeScript reads a project that opts in twice. The checker's text gives the errors and the
// declarations. The compiled text, with its types still in it, gives the JavaScript. So a dialect
// reaches what the user wrote, and never the code that TypeScript makes of an enum or a tag.
// Nothing is kept between builds, so no edit can be missed.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import * as compiler from "../../compiler/index.js";
import { CommandError } from "../../project/errors.js";
import { slashed } from "../../project/paths.js";
import { Project } from "../../project/project.js";
import { ConfigFile } from "../check/config-file.js";
import { typeScriptFor, type TypeScript } from "../check/find-typescript.js";
import { examine } from "../check/index.js";
import type { Finding } from "../check/view.js";
import { filesToWrite } from "./output.js";

export type Outcome =
  /** Each text by its path. They must be on the disk before the next project is checked. */
  | { files: Map<string, string>; isNoEmit: boolean }
  | { findings: Finding[] }
  /** A reference of the project failed. */
  | { waitsFor: string };

type Warn = (message: string) => void;
type Finish = (config: string, outcome: Outcome) => void;

/** Hands each project to `finish`, its references first. Returns whether all were built. */
export function build(root: string, warn: Warn, finish: Finish): boolean {
  const typescript = typeScriptFor(root, "build");
  try {
    return buildAll(inOrder(root), typescript, warn, finish);
  } finally {
    typescript.close();
  }
}

function buildAll(
  projects: ReadonlyMap<string, string[]>,
  typescript: TypeScript,
  warn: Warn,
  finish: Finish,
): boolean {
  const project = new Project({ compiler });
  const built = new Map<string, string>();
  const redirects = new Map<string, string>();
  const failed = new Set<string>();

  for (const [config, references] of projects) {
    const waitsFor = references.find((each) => failed.has(each));
    if (waitsFor) {
      failed.add(config);
      finish(config, { waitsFor });
      continue;
    }
    const request = { warn, config, folder: dirname(config), texts: redirects };
    const findings = examine(request, typescript, project, (checker, view) => {
      if (!checker.hasFiles) return; // it only lists other projects
      const isNoEmit = checker.options.noEmit === true;
      const files = isNoEmit
        ? new Map()
        : filesToWrite({ config, checker, view, project, built, redirects });
      finish(config, { files, isNoEmit });
    });
    if (findings.length === 0) continue;
    failed.add(config);
    finish(config, { findings });
  }
  return failed.size === 0;
}

/** Each config with its references, which stand before it. */
function inOrder(root: string): Map<string, string[]> {
  const order = new Map<string, string[]>();
  const visit = (config: string, above: readonly string[]): void => {
    if (order.has(config)) return;
    const way = [...above, config].map((each) => slashed(".", each));
    if (above.includes(config))
      throw new CommandError(`the references go in a circle: ${way.join(" → ")}. Remove one.`);
    if (!existsSync(config))
      throw new CommandError(`${way.at(-2)} refers to ${way.at(-1)}, which is not there`);
    const { references } = new ConfigFile(config);
    for (const each of references) visit(each, [...above, config]);
    order.set(config, references);
  };
  visit(resolve(root), []);
  return order;
}

// The order in which projects are built.
import { ConfigFile } from "../checker/check/config-file.js";
import type { Inputs } from "../live/inputs.js";
import { CommandError } from "../project/errors.js";
import { slashed } from "../project/paths.js";

export interface Planned {
  config: string;
  /** The configs that it refers to, at any depth. */
  references: string[];
  /** Whether a project with files of its own refers to it, and so reads its declarations. */
  isNeeded: boolean;
}

/** A config and all that it refers to, each after its references. */
export function inOrder(root: string, inputs: Inputs): Planned[] {
  const files = new Map<string, ConfigFile>();
  const order: string[] = [];
  const visit = (config: string, above: readonly string[], mayCircle: boolean): void => {
    const way = (): string[] => [...above, config].map((each) => slashed(".", each));
    if (above.includes(config) && !mayCircle)
      throw new CommandError(`the references go in a circle: ${way().join(" → ")}. Remove one.`);
    if (files.has(config)) return;
    if (!inputs.isFile(config)) {
      const [name, referrer] = way().reverse();
      throw new CommandError(
        referrer
          ? `${referrer} refers to ${name}, which is not there`
          : `there is no file "${name}"`,
      );
    }
    files.set(config, new ConfigFile(config, inputs.read(config)));
    for (const each of files.get(config)!.references)
      visit(each.config, [...above, config], mayCircle || each.isCircular);
    order.push(config);
  };
  visit(root, [], false);

  const direct = new Map([...files].map(([config, file]) => [config, file.references]));
  const below = order.map((config) => {
    const reached = new Set([config]);
    for (const each of reached) for (const next of direct.get(each)!) reached.add(next.config);
    return [...reached].slice(1);
  });
  const needed = new Set(
    order.flatMap((config, i) => (files.get(config)!.isEmpty ? [] : below[i])),
  );
  return order.map((config, i) => ({ config, references: below[i], isNeeded: needed.has(config) }));
}

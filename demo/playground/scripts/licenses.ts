import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** The licences of the packages that these bundled files came from. They ask to go with a copy. */
export function licensesOf(files: readonly string[]): string {
  const packages = new Map<string, string>();
  for (const file of files) {
    const match = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.replaceAll("\\", "/"));
    if (match) packages.set(match[1], match[0]);
  }
  const sections = [...packages].map(([name, folder]) => {
    const license = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (!license) throw new Error(`${name} has no licence file`);
    return `${name}\n\n${readFileSync(join(folder, license), "utf8").trim()}\n`;
  });
  return sections.toSorted().join(`\n${"-".repeat(80)}\n\n`);
}

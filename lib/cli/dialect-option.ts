import { resolve } from "node:path";
import { expandDirective } from "../compiler/directives/expand.js";
import { Project } from "../project/project.js";
import { UsageError } from "./usage.js";

/** The directives for `--dialect`, checked now so that a wrong name is a wrong call. */
export function dialectDirectives(names: string[] = ["dict"]): string[] {
  const directives = names.map((name) => `use dialect ${name}`);
  for (const directive of directives) {
    expandDirective(directive, {
      filename: resolve("[dialect]"),
      lookup: new Project().lookup,
      fail({ message, wayOut }) {
        throw new UsageError(`${message}\n${wayOut}`);
      },
    });
  }
  return directives;
}

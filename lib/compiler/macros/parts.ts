import type { State } from "astring";
import type { LooseNode } from "./tree.js";

/** Prints one node, whose children are holes. */
export type Print = (node: LooseNode, state: State) => void;

export type Part = string | LooseNode | false | null | undefined | Part[];

export function write(state: State, ...parts: Part[]): void {
  for (const part of parts) {
    if (Array.isArray(part)) write(state, ...part);
    else if (typeof part === "string") state.write(part);
    else if (part) part.fill();
  }
}

export const commas = (nodes: LooseNode[]): Part[] => nodes.map((node, i) => [i > 0 && ", ", node]);

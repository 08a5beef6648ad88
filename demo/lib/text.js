import { operators } from "overlit";

export class Text extends String {
  get words() {
    return this.split(" ");
  }

  get title() {
    return this.words.map((word) => word[0].toUpperCase() + word.slice(1)).join(" ");
  }
}

export const strings = operators(String, {
  "*": (a, b) => (typeof a === "string" && typeof b === "number" ? a.repeat(b) : undefined),
});

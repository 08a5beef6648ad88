const PARTS = 5;

/** For a full build, with maps and declarations. */
export const compilerOptions = {
  strict: true,
  module: "nodenext",
  target: "es2023",
  composite: true,
  sourceMap: true,
  skipLibCheck: true,
  types: [],
  outDir: "out",
};

/** Forty lines of plain TypeScript, with 18 operators. */
const part = (n) => `export interface Line${n} {
  name: string;
  price: number;
  count: number;
  tags: string[];
  discount?: number;
}

export class Order${n} {
  readonly lines: Line${n}[] = [];
  #changes = 0;

  add(name: string, price: number, count = 1): this {
    this.lines.push({ name, price, count, tags: [name.toLowerCase(), "new"] });
    this.#changes++;
    return this;
  }

  total(taxRate: number): number {
    let sum = 0;
    for (let i = 0; i < this.lines.length; i++) {
      const { price, count, discount = 0 } = this.lines[i];
      sum += price * count * (1 - discount / 100);
    }
    return Math.round(sum * (1 + taxRate) * 100) / 100;
  }

  describe(): string {
    const large = this.lines.filter((line) => line.price * line.count > 50);
    const names = large.map(({ name, count }) => name + " x " + count).join(", ");
    return this.#changes > 0 ? \`\${names}: \${this.total(0.2).toFixed(2)}\` : "empty";
  }
}

export function byTag${n}(order: Order${n}): Map<string, Line${n}[]> {
  const groups = new Map<string, Line${n}[]>();
  for (const line of order.lines) for (const tag of line.tags) groups.set(tag, [...(groups.get(tag) ?? []), line]);
  return groups;
}

`;

/** Files of 200 lines each, in a folder. */
export function orders(folder, count) {
  const files = {};
  for (let i = 0; i < count; i++) {
    const head = i > 0 ? `export { Order0 as Earlier } from "./orders${i - 1}.js";\n` : "";
    files[`${folder}/orders${i}.ts`] =
      head + Array.from({ length: PARTS }, (_, n) => part(n)).join("");
  }
  return files;
}

// `overlit check` on 50,000 lines that have all opted in, against `tsc --noEmit` on the same lines.
// It takes minutes. ROUNDS=3 halves that.
import { execFileSync } from "node:child_process";
import { CLI, write } from "../test/helpers/process.js";
import { CLASSIC, NATIVE, STRICT, project } from "../test/types/projects.js";
import { race, report } from "./measure.js";

const FILES = 250;
const PARTS = 5;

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

const files = {
  "tsconfig.json": { compilerOptions: STRICT },
  "vector.ts": `import { operators } from "overlit";
export class Vector { norm() { return 0; } }
const add = (a: Vector, _b: Vector) => a;
function times(a: Vector, b: number): Vector;
function times(a: number, b: Vector): Vector;
function times(_a: unknown, _b: unknown) { return new Vector(); }
export const vectors = operators(Vector, { "+": add, "-": add, "*": times, "/": (a: Vector, _b: number) => a });`,
};
for (let i = 0; i < FILES; i++) {
  const head = i > 0 ? `export { Order0 as Earlier } from "./orders${i - 1}.ts";\n` : "";
  files[`src/orders${i}.ts`] = head + Array.from({ length: PARTS }, (_, n) => part(n)).join("");
}
const dialects = { vectors: ["use operators { vectors } from './vector.ts'"] };

for (const version of [NATIVE, CLASSIC]) {
  const cwd = project(version, files);
  const run = (...args) => execFileSync(process.execPath, args, { cwd, stdio: "inherit" });
  const checkIn = (dialect) => () => {
    write(cwd, {
      "package.json": { type: "module", overlit: { dialects, files: { "src/**": dialect } } },
    });
    run(CLI, "check");
  };
  const { tsc, ...checks } = race(
    {
      tsc: () => run("node_modules/typescript/bin/tsc"),
      dict: checkIn("dict"),
      exact: checkIn("exact"),
      "a table of one's own": checkIn("vectors"),
    },
    Number(process.env.ROUNDS ?? 6),
  );
  for (const [dialect, time] of Object.entries(checks)) {
    const what = `check ${(time / 1000).toFixed(1)} s, ${dialect}, TS ${version}`;
    // The target is twice tsc's time, plus a second.
    report(
      what,
      `tsc, ${(tsc / 1000).toFixed(1)} s`,
      time / tsc,
      Number((2 + 1000 / tsc).toFixed(2)),
    );
  }
}

// The text of `console.table`.
import { inspect } from "node-inspect-extracted";

/** A heading, and its cells by row. A row may lack one. */
type Column = [heading: string, cells: string[]];

export function tableOf(data: object, chosen?: readonly string[]): string {
  if (!(data instanceof Map || data instanceof Set)) return draw(columnsOf(data, chosen));
  const keys: Column[] = data instanceof Map ? [["Key", Array.from(data.keys(), cellOf)]] : [];
  const values = Array.from(data.values(), cellOf);
  return draw([["(iteration index)", Object.keys(values)], ...keys, ["Values", values]]);
}

function columnsOf(data: object, chosen?: readonly string[]): Column[] {
  const named: Record<string, string[]> = Object.create(null);
  for (const name of chosen ?? []) named[name] = [];
  const primitives: string[] = [];
  Object.values(data).forEach((row, i) => {
    if (Object(row) !== row) {
      if (!chosen) primitives[i] = cellOf(row);
      return;
    }
    for (const name of chosen ?? Object.keys(row))
      if (Object.hasOwn(row, name)) (named[name] ??= [])[i] = cellOf(row[name]);
  });
  const last: Column[] = primitives.length > 0 ? [["Values", primitives]] : [];
  return [["(index)", Object.keys(data)], ...Object.entries(named), ...last];
}

function cellOf(value: unknown): string {
  const isWide = Object(value) === value && !Array.isArray(value) && Object.keys(value!).length > 2;
  return inspect(value, { depth: isWide ? -1 : 0, maxArrayLength: 3, breakLength: Infinity });
}

function draw(columns: Column[]): string {
  const widths = columns.map(([heading, cells]) =>
    cells.reduce((widest, cell) => Math.max(widest, cell.length), heading.length),
  );
  const rule = (left: string, middle: string, right: string): string =>
    left + widths.map((width) => "─".repeat(width + 2)).join(middle) + right;
  const row = (pick: (column: Column) => string | undefined): string =>
    `│ ${columns.map((column, i) => (pick(column) ?? "").padEnd(widths[i])).join(" │ ")} │`;
  return [
    rule("┌", "┬", "┐"),
    row(([heading]) => heading),
    rule("├", "┼", "┤"),
    ...columns[0][1].map((_, i) => row(([, cells]) => cells[i])),
    rule("└", "┴", "┘"),
  ].join("\n");
}

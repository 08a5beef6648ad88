import { audit, type Report } from "../audit/index.js";
import { summaryOf } from "../audit/summary.js";
import { fs, statOf } from "../project/fs.js";
import { count, paint } from "./terminal.js";
import { UsageError, parseArguments } from "./usage.js";

export default function auditCommand(args: string[]): number {
  const {
    operands: [folder = "."],
    options,
  } = parseArguments(args, {
    usage: "audit [DIR] [--rounding] [--json]",
    operands: 0,
    optional: 1,
    options: { "--rounding": false, "--json": false },
  });
  const stats = statOf(folder);
  if (!stats) throw new UsageError(`there is no folder "${asText(folder)}"`);
  if (!stats.isDirectory()) throw new UsageError(`"${asText(folder)}" is not a folder`);

  const report = audit(fs.realpathSync.native(folder), { rounding: "--rounding" in options });
  process.stdout.write(`${"--json" in options ? asJson(report) : linesOf(report).join("\n")}\n`);
  return report.findings.length > 0 ? 1 : 0;
}

/** What could drive a terminal, start a line of its own, or turn the text around. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

const escape = (control: string): string =>
  `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;

const asText = (text: string): string => text.replace(CONTROLS, escape);

function asJson({ files, findings }: Report): string {
  const listed = files.map(({ path, whole, inFunctions }) => ({
    path,
    dialects: [...whole, ...inFunctions],
  }));
  const lines = JSON.stringify({ files: listed, findings }, null, 2).split("\n");
  return lines.map(asText).join("\n");
}

function linesOf({ files, findings }: Report): string[] {
  const groups = summaryOf(files).flatMap(({ title, count: total, rows }) => [
    `${paint("bold", asText(title))} ${paint("dim", `(${count(total, "file")})`)}`,
    ...rows.map(({ path, count: size, isPart }) => {
      const note = `(${count(size, isPart ? "other file" : "file")})`;
      return `  ${asText(path)}${size > 1 ? ` ${paint("dim", note)}` : ""}`;
    }),
    "",
  ]);
  const found = findings.map(
    ({ kind, path, line, column, message }) =>
      `${paint("bold", `${asText(path)}:${line}:${column}`)} ${paint("red", `${kind}:`)} ${asText(message)}`,
  );
  const verdict = findings.length > 0 ? count(findings.length, "finding") : "No findings";
  return [
    ...groups,
    ...found,
    ...(found.length > 0 ? [""] : []),
    `${verdict} in ${count(files.length, "file")}.`,
  ];
}

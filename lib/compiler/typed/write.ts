import { writeSite, type Site, type Writers } from "../analyze/sites.js";
import { writeAssignment, writeUpdate } from "./assignments.js";
import { startOf, type Context } from "./context.js";
import { writeHas, writeIndex, writeStore } from "./indexes.js";
import { writeBuiltin, writeConstant, writeLiteral } from "./values.js";
import { writeMember } from "./members.js";
import { writeNarrowing, writeSwitch } from "./narrowing.js";
import { writeMemberCompletion, writeNameCompletion } from "./completions.js";
import { writeBinary, writeCondition, writeUnary } from "./operators.js";

/** The other sites are about temporaries, and this text has none. */
const WRITERS: Writers<Context> = {
  literal: writeLiteral,
  builtin: writeBuiltin,
  member: writeMember,
  index: writeIndex,
  has: writeHas,
  store: writeStore,
  binary: writeBinary,
  unary: writeUnary,
  assignment: writeAssignment,
  update: writeUpdate,
  switch: writeSwitch,
  condition: writeCondition,
  statement: writeStatement,
  restricted: writeRestricted,
  narrowing: writeNarrowing,
  constant: writeConstant,
  nameCompletion: writeNameCompletion,
  memberCompletion: writeMemberCompletion,
};

export function writeUntil(this: Context, offset: number): void {
  for (let site; (site = this.queue.takeBefore(offset));) writeSite(site, WRITERS, this);
}

/** Where a line break stood for a semicolon, a bracket on the next line must not undo that. */
function writeStatement({ node, previousEnd }: Site<"statement">, cx: Context): void {
  const semicolon = cx.edits.at(previousEnd);
  const mark = cx.edits.length;
  cx.writeUntil(node.end);
  const first = cx.edits.textAt(startOf(node, cx), mark) ?? cx.source.text[node.start];
  if (/^[([`]/.test(first)) semicolon.glue(";");
}

// new [].constructor(2)   →   new ($$().factory0([]).constructor)(2)
function writeRestricted({ node }: Site<"restricted">, cx: Context): void {
  const opening = cx.edits.at(startOf(node, cx));
  const mark = cx.edits.length;
  cx.writeUntil(node.end);
  if (cx.edits.textAt(opening.start, mark) === undefined) return;
  opening.glue("(");
  cx.edits.at(node.end).glue(")");
}

// The code that runs, written from the sites.
import type { Program } from "acorn";
import type { Analysis } from "../analyze/index.js";
import { SiteQueue, writeSite, type Writers } from "../analyze/sites.js";
import { isNamed, traverse } from "../ast.js";
import { Dispatchers } from "../emit/dispatchers.js";
import { Names, freePrefix } from "../emit/names.js";
import { EditList } from "../emit/edit-list.js";
import { Support } from "../emit/support.js";
import { problems } from "../errors.js";
import { MAX_EDITS } from "../limits.js";
import type { Source } from "../source.js";
import { mayHaveRunes } from "../syntax.js";
import type { CompileOptions, Format } from "../types.js";
import { writeAssignment, writeUpdate } from "./assignments.js";
import { writeArrow, writeBody, writeInitializer, writeProgram } from "./bodies.js";
import { writeBuiltin, writeTypeOf } from "./builtins.js";
import type { Context } from "./context.js";
import { writeHas, writeIndex, writeStore } from "./indexes.js";
import { writeCopy, writeLiteral, writeSpread } from "./literals.js";
import { writeMember, writeOptional } from "./members.js";
import { writeBinary, writeCondition, writeSwitch, writeUnary } from "./operators.js";
import {
  writeRestricted,
  writeResult,
  writeStatement,
  writeStep,
  writeTripwire,
} from "./statements.js";

const WRITERS: Writers<Context> = {
  literal: writeLiteral,
  spread: writeSpread,
  copy: writeCopy,
  builtin: writeBuiltin,
  typeof: writeTypeOf,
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
  body: writeBody,
  arrow: writeArrow,
  initializer: writeInitializer,
  statement: writeStatement,
  restricted: writeRestricted,
  step: writeStep,
  optional: writeOptional,
  result: writeResult,
  tripwire: writeTripwire,
};

/** The context that it gives back holds the edits and what they need. */
export function rewrite(analysis: Analysis, options: CompileOptions): Context {
  const { source, program, snippet } = analysis;
  const names = snippet
    ? new Names(snippet.prefix, `${snippet.prefix}load`)
    : new Names(prefixFor(source, options.prefix), requireIn(program, options.require));
  const support = new Support(source, names, options, outputFormatOf(analysis, options));
  const cx: Context = {
    ...analysis,
    queue: new SiteQueue(analysis.sites),
    out: new EditList(),
    names,
    support,
    dispatchers: new Dispatchers(support),
    passed: new Map(),
    frame: { inUse: 0, size: 0 },
    writeUntil,
  };
  writeProgram(cx);
  return cx;
}

function writeUntil(this: Context, offset: number): void {
  const { frame, queue, out } = this;
  const { inUse } = frame;
  for (let site; (site = queue.takeBefore(offset)); frame.inUse = inUse) {
    if (out.edits.length > MAX_EDITS) {
      const problem = problems.tooLarge(MAX_EDITS, "edits, at two to a literal or an operator");
      throw this.source.error(problem, site.node.start);
    }
    writeSite(site, WRITERS, this);
  }
}

function outputFormatOf({ format, program }: Analysis, options: CompileOptions): Format {
  if (options.require && options.format === "commonjs") return "commonjs";
  return format === "commonjs" && options.prefersImport && !usesCommonJs(program)
    ? "module"
    : format;
}

function usesCommonJs(program: Program): boolean {
  let isUsed = false;
  traverse(program, (node) => {
    if (node.type !== "CallExpression" && node.type !== "MemberExpression") return;
    const head = node.type === "CallExpression" ? node.callee : node.object;
    isUsed ||= ["require", "module", "exports"].some((name) => isNamed(head, name));
  });
  return isUsed;
}

/** Svelte keeps the names that start with `$` for itself. */
function prefixFor({ file, text }: Source, wanted = "$$"): string {
  return freePrefix(text, mayHaveRunes(file) ? "_$" : wanted);
}

/** A function declaration is hoisted above the imports, and would hide the name that they use. */
function requireIn({ body }: Program, wanted = "require"): string {
  const [name] = wanted.split(".");
  const isHidden = body.some(
    (node) => node.type === "FunctionDeclaration" && node.id.name === name,
  );
  if (!isHidden) return wanted;
  return name === "require" ? "module.require" : "require";
}

import * as bare from "../../../lib/dialects/bare.js";
import * as collections from "../../../lib/dialects/collections/index.js";
import * as decimal from "../../../lib/dialects/numbers/decimal/index.js";
import * as dict from "../../../lib/dialects/dict/index.js";
import * as exact from "../../../lib/dialects/numbers/exact/index.js";
import * as frozen from "../../../lib/dialects/frozen.js";
import * as money from "../../../lib/dialects/numbers/money/index.js";
import * as pythonic from "../../../lib/dialects/pythonic/index.js";
import * as records from "../../../lib/dialects/records/index.js";
import * as overlit from "../../../lib/index.js";
import * as runtime from "../../../lib/runtime/index.js";

/** The modules that a program can import, by specifier. */
export const LIBRARY: ReadonlyMap<string, object> = new Map<string, object>([
  ["overlit", overlit],
  ["overlit/runtime", runtime],
  ["overlit/bare", bare],
  ["overlit/collections", collections],
  ["overlit/decimal", decimal],
  ["overlit/dict", dict],
  ["overlit/exact", exact],
  ["overlit/frozen", frozen],
  ["overlit/money", money],
  ["overlit/pythonic", pythonic],
  ["overlit/records", records],
]);

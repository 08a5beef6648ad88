import assert from "node:assert";
import { looping, ratioOfLoops, report } from "./measure.js";
import * as keys from "./workloads/keys.js";

function compare(what, ours, theirs) {
  assert.strictEqual(ours(), theirs());
  report(what, "Bloomberg's polyfill", ratioOfLoops(looping(ours), looping(theirs)), 0.7);
}

compare("records as Map keys", keys.records, keys.polyfillRecords);
compare("tuples as Map keys", keys.tuples, keys.polyfillTuples);

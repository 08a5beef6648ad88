import { compare } from "./measure.js";
import * as keys from "./workloads/keys.js";

compare("records as Map keys", keys.records, "Bloomberg's polyfill", keys.polyfillRecords, 0.7, 1);
compare("tuples as Map keys", keys.tuples, "Bloomberg's polyfill", keys.polyfillTuples, 0.7, 1);

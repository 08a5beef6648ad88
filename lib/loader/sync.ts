// The "overlit/loader" entry with no top-level await, which `node --require` can load too.
import { install } from "./install.js";

install();

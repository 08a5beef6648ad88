// Importing node:fs reads all its lazy exports and so loads streams, which slows every start by 7%.
export const fs: typeof import("node:fs") = process.getBuiltinModule("node:fs");

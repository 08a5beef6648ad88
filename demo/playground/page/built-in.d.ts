// scripts/build.ts puts these into the page's script.

/** The whole bundle of worker/main.ts. */
declare const WORKER_SCRIPT: string;

declare const EXAMPLES: readonly { title: string; source: string }[];

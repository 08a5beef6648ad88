// The "overlit/required" entry. The compiler removes its import, so to run is to have been missed.
const code = "OVERLIT_NOT_COMPILED";

// Browsers and test runners show little but the message, so it holds the code too.
const error = Object.assign(
  new Error(`a file that imports "overlit/required" was not compiled by overlit [${code}]

Give the file a directive, or check that a glob in "overlit.files" takes it. Then set overlit up:

  Node       node --import overlit/loader
  Bun        bun --preload overlit/loader
  a bundler  the plugin in overlit/vite, /rollup, /rolldown, /esbuild, /webpack, /rspack or /bun
  Next.js    withOverlit(config), from overlit/next
  Jest       "preset": "overlit", or withOverlit(config), from overlit/jest
  any other  run the output of "overlit build"`),
  { code },
);

// Rolldown drops what follows a `throw` that it is sure of, and the bundle then fails to parse.
if (error.message) throw error;

// Each is above what people write, and below where the parser's stack, V8's or a 1 GB heap gives out.
export const MAX_CHARACTERS = 32_000_000;
export const MAX_TOKENS = 3_000_000;
export const MAX_EDITS = 1_000_000;
export const MAX_DEPTH = 450;
export const MAX_CHAIN = 2_000;

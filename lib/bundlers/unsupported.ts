const code = "OVERLIT_UNSUPPORTED_HOST";

/** Hosts show little but an error's message, so it holds the code too. */
export const unsupportedHost = (message: string): Error =>
  Object.assign(new Error(`${message} [${code}]`), { code });

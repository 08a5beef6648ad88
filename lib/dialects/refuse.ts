/** Throws with a stack that starts at the user's call of `callee`. */
export function refuse(error: Error, callee: Function, code = "OVERLIT_BAD_ARGUMENT"): never {
  Error.captureStackTrace?.(error, callee);
  throw Object.assign(error, { code });
}

const MODES = [
  "ceil",
  "floor",
  "expand",
  "trunc",
  "halfCeil",
  "halfFloor",
  "halfExpand",
  "halfTrunc",
  "halfEven",
] as const;

/** The names that Intl.NumberFormat uses. */
export type RoundingMode = (typeof MODES)[number];

export function problemWithMode(mode: RoundingMode): string | undefined {
  if (mode === "halfExpand" || MODES.includes(mode)) return undefined;
  return `Unknown rounding mode "${mode}". Use ${MODES.join(", ")}`;
}

/**
 * Whether a value between two integers goes to the one further from zero. `pastHalf` is negative,
 * zero or positive as it lies before, on or after their middle, and `isOdd` is of the nearer to zero.
 */
export function roundsAway(
  mode: RoundingMode,
  isNegative: boolean,
  pastHalf: number,
  isOdd: boolean,
): boolean {
  if (pastHalf !== 0 && mode[0] === "h") return pastHalf > 0;
  switch (mode) {
    case "halfExpand":
    case "expand":
      return true;
    case "halfEven":
      return isOdd;
    case "halfCeil":
    case "ceil":
      return !isNegative;
    case "halfFloor":
    case "floor":
      return isNegative;
    default:
      return false;
  }
}

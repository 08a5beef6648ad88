// The oldest version of each host that a plugin can serve. docs/limits.md lists them.

const OLDEST = {
  // Before these, a plugin's hook cannot ask to run first.
  Vite: "3.1",
  Rollup: "2.78",
  // It brought `build.resolve`.
  esbuild: "0.14.8",
  // An older one cannot parse the class fields in overlit's runtime.
  webpack: "5.36",
  // An older one does not read the config's `turbopack` key.
  "Next.js with Turbopack": "15.3",
};

type Host = keyof typeof OLDEST;

export const isOlder = (version: string, than: string): boolean =>
  version.localeCompare(than, "en", { numeric: true }) < 0;

/** `version` is undefined where the host is too old to tell it. */
export function refuseOldHost(host: Host, version: string | undefined, wayOut?: string): void {
  if (version !== undefined && !isOlder(version, OLDEST[host])) return;
  const problem = `overlit needs version ${OLDEST[host]} or later of ${host}, and this is ${version ?? "an older one"}`;
  const other = wayOut ?? 'run "overlit build" first and bundle its output without the plugin';
  throw unsupportedHost(`${problem}. Upgrade it, or ${other}.`);
}

const code = "OVERLIT_UNSUPPORTED_HOST";

/** Hosts show little but an error's message, so it holds the code too. */
export const unsupportedHost = (message: string): Error =>
  Object.assign(new Error(`${message} [${code}]`), { code });

const [major, minor, patch] = process.versions.node.split(".").map(Number);

/**
 * `module.registerHooks` runs in the same thread and covers `require`. It exists from 22.15, but
 * breaks CommonJS modules before these versions, so the version is tested and not the feature.
 */
const isMended =
  major > 25 ||
  (major === 25 && minor >= 1) ||
  (major === 24 && minor * 100 + patch >= 1101) ||
  (major === 22 && minor * 100 + patch >= 2203);

/** Hooks in this thread load the compiler and macros with `require`, which a flag can forbid. */
export const hasSoundHooks = isMended && process.features.require_module;

/** Source maps slow `Error.stack` for the whole process, hence the switch. */
export const wantsSourceMaps = process.env.OVERLIT_SOURCE_MAPS !== "0";

export function enableSourceMaps(): void {
  if (wantsSourceMaps) process.setSourceMapsEnabled(true);
}

/** Whether Node was told to preload more than overlit. Node does not say which hooks it has. */
export function hasOtherPreloads(): boolean {
  const flags = [...process.execArgv, ...(process.env.NODE_OPTIONS ?? "").split(" ")];
  return (
    flags.filter((flag) => /^(-r|--(import|require|(experimental-)?loader))(=|$)/.test(flag))
      .length > 1
  );
}
